package io.camelx12.benchmark;

import jakarta.jms.Connection;
import jakarta.jms.JMSException;
import jakarta.jms.MessageConsumer;
import jakarta.jms.Session;
import jakarta.jms.TextMessage;
import java.util.ArrayList;
import java.util.List;

/** Reads a queue as a quick application would, with a commit for many messages. */
final class QueueConsumer implements AutoCloseable {
    private static final long PATIENCE_MILLIS = 60_000;

    private final String queue;
    private final Session session;
    private final MessageConsumer consumer;

    QueueConsumer(Connection connection, String queue) throws JMSException {
        this.queue = queue;
        session = connection.createSession(true, Session.SESSION_TRANSACTED);
        consumer = session.createConsumer(session.createQueue(queue));
        connection.start();
    }

    /** Waits for this many messages. The last of them are committed by {@link #finish}, which need not be timed. */
    List<TextMessage> receive(int count) throws JMSException {
        List<TextMessage> messages = new ArrayList<>();
        while (messages.size() < count) {
            if (!(consumer.receive(PATIENCE_MILLIS) instanceof TextMessage message)) {
                throw new IllegalStateException(queue + " gave " + messages.size() + " messages, not " + count);
            }
            messages.add(message);
            if (messages.size() % LocalBroker.BATCH == 0 && messages.size() < count) {
                session.commit();
            }
        }
        return messages;
    }

    /** Commits, and checks that no more has come than was expected. */
    void finish() throws JMSException {
        session.commit();
        if (consumer.receive(20) != null) {
            throw new IllegalStateException(queue + " gave a message too many");
        }
    }

    @Override
    public void close() throws JMSException {
        session.close();
    }
}
