package io.camelx12.gateway.broker;

import static org.assertj.core.api.Assertions.assertThat;

import io.camelx12.gateway.config.Settings;
import jakarta.jms.Connection;
import jakarta.jms.MessageConsumer;
import jakarta.jms.MessageProducer;
import jakarta.jms.Session;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BrokerTest {
    private static final int BACKLOG = 3_000;

    @Test
    void anApplicationCanReadABacklogInOneTransaction(@TempDir Path folder) throws Exception {
        try (Broker broker = Broker.embedded(new Settings.Broker(null, "127.0.0.1", 0, null, null), 0, folder);
                Connection connection =
                        Broker.connections(broker.url(), null, null).createConnection()) {
            connection.start();
            Session session = connection.createSession(true, Session.SESSION_TRANSACTED);
            MessageProducer producer = session.createProducer(session.createQueue("orders"));
            for (int sent = 0; sent < BACKLOG; sent++) {
                producer.send(session.createTextMessage("{}"));
            }
            session.commit();
            // The sends must have stopped waking the queue.
            Thread.sleep(500);

            MessageConsumer consumer = session.createConsumer(session.createQueue("orders"));
            int read = 0;
            while (read < BACKLOG && consumer.receive(10_000) != null) {
                read++;
            }

            assertThat(read).isEqualTo(BACKLOG);
        }
    }
}
