package io.camelx12.gateway.broker;

import io.camelx12.gateway.runtime.Loop;
import io.camelx12.gateway.runtime.Loops;
import io.camelx12.gateway.runtime.SafeText;
import io.camelx12.gateway.store.partner.PartnerRenamedException;
import jakarta.jms.Connection;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageConsumer;
import jakarta.jms.Session;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.activemq.ActiveMQConnectionFactory;
import org.apache.activemq.MessageAvailableConsumer;
import org.apache.activemq.RedeliveryPolicy;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jms.support.JmsUtils;

/**
 * Consumes a queue that applications send to. Whatever is waiting can share one commit in the ledger and then one in
 * the broker, where Camel's JMS consumer would pay for both with each message.
 * While the ledger is away the messages stay in hand, unacknowledged.
 */
public final class QueueReader<T> implements AutoCloseable {
    private static final int MOST_MESSAGES = 500;
    private static final int MOST_BYTES = 2 << 20;
    private static final int MOST_TRIES_WITHOUT_MEMORY = 10;
    private static final Logger LOG = LoggerFactory.getLogger(QueueReader.class);

    private final ActiveMQConnectionFactory connections;
    private final String queue;
    private final Judge<T> judge;
    private final Consumer<List<T>> store;
    private final Loops loops;
    private final Loop loop;
    private final List<T> inHand = new ArrayList<>();
    private final Map<String, Integer> triesWithoutMemory = new HashMap<>();
    private volatile @Nullable Link link;

    /** Sends one message down its route. */
    public interface Judge<T> {
        /** Returns what is to be stored. Whatever a step or a rule throws is to be passed to {@code causeOf}. */
        T judge(QueueMessage message, Function<Throwable, String> causeOf);
    }

    private record Link(Connection connection, Session session, MessageConsumer consumer) {}

    /**
     * @param judge sees each message once. If it throws, all that are in hand go back to the broker
     * @param store commits what was judged. If it throws, it is called again with the same, unless a partner has been renamed
     */
    public QueueReader(String queue, Broker broker, Loops loops, Judge<T> judge, Consumer<List<T>> store) {
        this.queue = queue;
        this.judge = judge;
        this.store = store;
        this.loops = loops;
        connections = broker.connections();
        connections.getPrefetchPolicy().setQueuePrefetch(20);
        // A message is only ever redelivered through no fault of its own, so none belongs in the broker's DLQ.
        connections.getRedeliveryPolicy().setMaximumRedeliveries(RedeliveryPolicy.NO_MAXIMUM_REDELIVERIES);
        // After a failover the client would put what it has seen before in that DLQ. The ledger knows a repeat better.
        connections.setCheckForDuplicates(false);
        loop = loops.add("Reading " + queue, Loops.IDLE_PAUSE, this::round);
    }

    private boolean round() throws JMSException {
        try {
            Link open = link();
            if (inHand.isEmpty()) {
                take(open.consumer());
            }
            boolean any = !inHand.isEmpty();
            if (any) {
                store.accept(inHand);
                inHand.clear();
                triesWithoutMemory.clear();
                open.session().commit();
            }
            return any;
        } catch (JMSException | PartnerRenamedException e) {
            giveBack();
            throw e;
        }
    }

    private void take(MessageConsumer consumer) throws JMSException {
        try {
            long bytes = 0;
            for (Message next = consumer.receive(250); next != null; ) {
                QueueMessage submission = QueueMessage.of(next);
                inHand.add(judge.judge(submission, failure -> causeOf(submission, failure)));
                // A step may leave its thread interrupted, which would end the loop.
                if (loops.isRunning() && Thread.interrupted()) {
                    LOG.debug("A step interrupted the thread that reads {}", queue);
                }
                bytes += submission.size();
                boolean room = inHand.size() < MOST_MESSAGES && bytes < MOST_BYTES && loops.isRunning();
                // A lone message hardly waits for company.
                next = room ? consumer.receive(inHand.size() == 1 ? 1 : 5) : null;
            }
        } catch (RuntimeException | Error e) {
            giveBack();
            throw e;
        }
    }

    /**
     * The words for a dead letter. Throws instead if the message may not be to blame: the gateway is stopping, or other
     * work may have taken the memory. A step that runs out of memory every time must not block the queue, though.
     */
    private String causeOf(QueueMessage message, Throwable failure) {
        boolean othersTookTheMemory = failure instanceof OutOfMemoryError
                && message.size() < MOST_BYTES
                && triesWithoutMemory.merge(message.fingerprint(queue), 1, Integer::sum) < MOST_TRIES_WITHOUT_MEMORY;
        if (othersTookTheMemory || !loops.isRunning()) {
            throw new IllegalStateException("a message was given back: " + SafeText.cause(failure), failure);
        }
        LOG.debug("A message on {} failed in its route", queue, failure);
        return SafeText.cause(failure);
    }

    private Link link() throws JMSException {
        Link open = link;
        if (open == null) {
            Connection connection = connections.createConnection();
            try {
                Session session = connection.createSession(true, Session.SESSION_TRANSACTED);
                open = new Link(connection, session, session.createConsumer(session.createQueue(queue)));
                ((MessageAvailableConsumer) open.consumer()).setAvailableListener(any -> loop.wake());
                connection.start();
            } catch (JMSException | RuntimeException e) {
                JmsUtils.closeConnection(connection);
                throw e;
            }
            link = open;
        }
        return open;
    }

    private void giveBack() {
        inHand.clear();
        close();
    }

    @Override
    public void close() {
        Link open = link;
        link = null;
        if (open != null) {
            JmsUtils.closeConnection(open.connection());
        }
    }
}
