package io.camelx12.gateway.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.camelx12.gateway.store.outbox.OutboxMessage;
import jakarta.jms.Connection;
import jakarta.jms.JMSException;
import jakarta.jms.MessageProducer;
import jakarta.jms.Session;
import jakarta.jms.TextMessage;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.activemq.command.ActiveMQTextMessage;

/** A transacted session with a producer for each queue. It ends with its connection. */
public final class TransactedSender {
    private final Session session;
    private final int deliveryMode;
    private final Map<String, MessageProducer> producers = new HashMap<>();

    public TransactedSender(Connection connection, int deliveryMode) throws JMSException {
        this.session = connection.createSession(true, Session.SESSION_TRANSACTED);
        this.deliveryMode = deliveryMode;
    }

    public Session session() {
        return session;
    }

    public void send(List<OutboxMessage> messages) throws JMSException {
        for (OutboxMessage message : messages) {
            producer(message.queue()).send(text(message));
        }
    }

    private TextMessage text(OutboxMessage message) throws JMSException {
        TextMessage text = session.createTextMessage();
        if (text instanceof ActiveMQTextMessage own
                && !own.getConnection().isUseCompression()
                && AsciiMessages.fill(own, message)) {
            return text;
        }
        text.setText(new String(message.body(), UTF_8));
        for (Map.Entry<String, String> header : message.headers().entrySet()) {
            text.setStringProperty(header.getKey(), header.getValue());
        }
        return text;
    }

    public void commit() throws JMSException {
        session.commit();
    }

    private MessageProducer producer(String queue) throws JMSException {
        MessageProducer producer = producers.get(queue);
        if (producer == null) {
            producer = session.createProducer(session.createQueue(queue));
            producer.setDeliveryMode(deliveryMode);
            producers.put(queue, producer);
        }
        return producer;
    }
}
