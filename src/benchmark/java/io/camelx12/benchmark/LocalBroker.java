package io.camelx12.benchmark;

import io.camelx12.gateway.Gateway;
import jakarta.jms.Connection;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.MessageProducer;
import jakarta.jms.Session;
import jakarta.jms.TextMessage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.activemq.broker.BrokerRegistry;
import org.apache.activemq.broker.BrokerService;
import org.apache.activemq.broker.region.Destination;
import org.apache.activemq.command.ActiveMQMessage;
import org.apache.activemq.command.ActiveMQQueue;

/** The embedded broker of a gateway in this JVM, whose queues can be watched without a consumer. */
final class LocalBroker {
    static final int BATCH = 500;

    private static final String CEILING = "ceiling";
    private static final int MOST_READ = 1000;

    private final BrokerService service = BrokerRegistry.getInstance().findFirst();
    private final Gateway gateway;

    LocalBroker(Gateway gateway) {
        this.gateway = gateway;
    }

    ConnectionFactory connections() {
        return gateway.broker().connections();
    }

    long depth(String name) {
        Destination queue = service.getRegionBroker().getDestinationMap().get(new ActiveMQQueue(name));
        return queue == null
                ? 0
                : queue.getDestinationStatistics().getMessages().getCount();
    }

    /** Checks a queue's depth, gives its first thousand messages, and drops it. */
    List<TextMessage> empty(String name, int expected) throws Exception {
        if (depth(name) != expected) {
            throw new IllegalStateException(name + " holds " + depth(name) + " messages, not " + expected);
        }
        List<TextMessage> first;
        try (Connection connection = connections().createConnection();
                QueueConsumer consumer = new QueueConsumer(connection, name)) {
            first = consumer.receive(Math.min(expected, MOST_READ));
        }
        service.removeDestination(new ActiveMQQueue(name));
        return first;
    }

    /** Times the broker alone, as it takes copies of these messages in transactions like the gateway's. */
    Timing ceiling(int count, List<TextMessage> models, boolean withHeaders) throws Exception {
        List<String> bodies = new ArrayList<>();
        List<Map<String, Object>> headers = new ArrayList<>();
        for (TextMessage model : models) {
            bodies.add(model.getText());
            Map<String, Object> own = new HashMap<>();
            for (String name : ((ActiveMQMessage) model).getProperties().keySet()) {
                if (withHeaders && name.startsWith("X12")) {
                    own.put(name, model.getObjectProperty(name));
                }
            }
            headers.add(own);
        }
        Timing timing;
        try (Connection connection = connections().createConnection()) {
            Session session = connection.createSession(true, Session.SESSION_TRANSACTED);
            MessageProducer producer = session.createProducer(session.createQueue(CEILING));
            timing = Timing.of(ProcessHandle.current(), count, () -> {
                for (int sent = 1; sent <= count; sent++) {
                    TextMessage message = session.createTextMessage(bodies.get(sent % bodies.size()));
                    ((ActiveMQMessage) message).setProperties(headers.get(sent % bodies.size()));
                    producer.send(message);
                    if (sent % BATCH == 0 || sent == count) {
                        session.commit();
                    }
                }
            });
        }
        empty(CEILING, count);
        return timing;
    }
}
