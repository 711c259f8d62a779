package io.camelx12.gateway.broker.publish;

import io.camelx12.gateway.broker.Broker;
import io.camelx12.gateway.broker.Queues;
import io.camelx12.gateway.broker.TransactedSender;
import io.camelx12.gateway.store.outbox.OutboxMessage;
import jakarta.jms.DeliveryMode;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageConsumer;
import jakarta.jms.Session;
import java.time.Duration;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.apache.activemq.ActiveMQConnection;
import org.apache.activemq.ActiveMQConnectionFactory;
import org.apache.activemq.RedeliveryPolicy;
import org.apache.activemq.command.FlushCommand;
import org.apache.activemq.transport.failover.FailoverTransport;
import org.jspecify.annotations.Nullable;
import org.springframework.jms.support.JmsUtils;

/**
 * One connection that publishes, and the one marker that it keeps on {@link Queues#MARKERS}. Each transaction replaces
 * the marker with one that has its own number, so the marker always tells which batch the broker committed last.
 *
 * <p>The writer's name is its JMS client id, which a broker gives to one connection at a time, and the connection never
 * reconnects. So whoever connects under that name later knows that the writer can commit nothing more, and holds no
 * marker.
 */
final class MarkedWriter implements AutoCloseable {
    static final String WRITER = "X12Writer";
    static final String NODE = "X12Node";
    private static final String BATCH = "X12Batch";
    private static final Duration MARKER_WAIT = Duration.ofSeconds(2);

    private final String name;
    private final long node;
    private final ActiveMQConnection connection;
    private final TransactedSender sender;
    private @Nullable MessageConsumer markers;
    private boolean marking;
    private long committed;

    /** @throws jakarta.jms.InvalidClientIDException while another connection has this name */
    MarkedWriter(Broker broker, String name, long node) throws JMSException {
        this.name = name;
        this.node = node;
        connection = connect(broker, "x12-publisher-" + name);
        try {
            sender = new TransactedSender(connection, DeliveryMode.PERSISTENT);
        } catch (JMSException | RuntimeException e) {
            close();
            throw e;
        }
    }

    /** A started connection that fails with its socket, even if the broker's address is a {@code failover:} one. */
    static ActiveMQConnection connect(Broker broker, @Nullable String clientId) throws JMSException {
        ActiveMQConnectionFactory factory = broker.connections();
        factory.setClientID(clientId);
        // A marker is fetched when it is asked for, and no number of rollbacks sends it to a dead-letter queue.
        factory.getPrefetchPolicy().setQueuePrefetch(0);
        factory.getRedeliveryPolicy().setMaximumRedeliveries(RedeliveryPolicy.NO_MAXIMUM_REDELIVERIES);
        ActiveMQConnection connection = (ActiveMQConnection) factory.createConnection();
        try {
            FailoverTransport failover = connection.getTransport().narrow(FailoverTransport.class);
            if (failover != null) {
                // After a reconnect it would replay an open transaction, which another node may have taken over.
                failover.setMaxReconnectAttempts(0);
                failover.setStartupMaxReconnectAttempts(0);
                failover.setReconnectSupported(false);
                failover.setUpdateURIsSupported(false);
                failover.setPriorityBackup(false);
                failover.setBackup(false);
            }
            connection.start();
            return connection;
        } catch (JMSException | RuntimeException e) {
            JmsUtils.closeConnection(connection);
            throw e;
        }
    }

    /**
     * Leaves the marker of batch 0, by which a first batch that failed can be told from a marker that was purged.
     * Without this call the writer publishes with no marker.
     */
    void startMarking() throws JMSException {
        // First, so that no marker is left on a queue that may be written but not read.
        markers();
        sendMarker(0);
        sender.commit();
        marking = true;
    }

    boolean isMarking() {
        return marking;
    }

    /** Whether the connection is known to have failed, as when the broker was restarted while it was idle. */
    boolean isBroken() {
        return connection.isTransportFailed();
    }

    /** The number of the last batch that the broker is known to have committed. */
    long committed() {
        return committed;
    }

    /** Sends the next batch, short of the commit. Returns false if the marker has gone, and then it must not commit. */
    boolean prepare(List<OutboxMessage> messages) throws JMSException {
        try {
            sender.send(messages);
            if (marking) {
                if (takeMarker().isEmpty()) {
                    return false;
                }
                sendMarker(committed + 1);
            }
            return true;
        } catch (JMSException e) {
            // A failover: connection tells why it broke only to a call that waits for an answer.
            checkConnection(connection);
            throw e;
        }
    }

    /** If this fails, only the marker can tell whether the broker has committed. */
    void commit() throws JMSException {
        sender.commit();
        committed++;
    }

    /** The batch that the marker names, if there is a marker. The next commit removes it. */
    OptionalLong takeMarker() throws JMSException {
        Message marker = markers().receive(MARKER_WAIT.toMillis());
        if (marker == null) {
            // A receive also ends empty when the connection breaks, and that says nothing about the marker.
            checkConnection(connection);
            return OptionalLong.empty();
        }
        return OptionalLong.of(marker.getLongProperty(BATCH));
    }

    /** The batch that the marker names, even if the broker is slow to hand it over or another consumer holds it. */
    OptionalLong browseMarker() throws JMSException {
        List<Message> found = browse(connection, selector());
        return found.isEmpty()
                ? OptionalLong.empty()
                : OptionalLong.of(found.get(0).getLongProperty(BATCH));
    }

    /** The markers that match a selector, or all of them. They stay on their queue. */
    static List<Message> browse(ActiveMQConnection connection, @Nullable String selector) throws JMSException {
        try (Session session = connection.createSession(false, Session.AUTO_ACKNOWLEDGE)) {
            Enumeration<?> found = session.createBrowser(session.createQueue(Queues.MARKERS), selector)
                    .getEnumeration();
            List<Message> markers =
                    Collections.list(found).stream().map(Message.class::cast).toList();
            // A browser also ends early when the connection breaks.
            checkConnection(connection);
            return markers;
        }
    }

    /** Fails unless the broker answers. */
    private static void checkConnection(ActiveMQConnection connection) throws JMSException {
        connection.syncSendPacket(new FlushCommand());
    }

    private String selector() {
        return WRITER + " = '" + name + "'";
    }

    /** Removes the marker. Call it only when the ledger has the outcome of every batch. */
    void finish() throws JMSException {
        if (marking && takeMarker().isPresent()) {
            sender.commit();
        }
    }

    private MessageConsumer markers() throws JMSException {
        if (markers == null) {
            markers = sender.session().createConsumer(sender.session().createQueue(Queues.MARKERS), selector());
        }
        return markers;
    }

    private void sendMarker(long batch) throws JMSException {
        Map<String, String> headers = Map.of(WRITER, name, NODE, Long.toString(node), BATCH, Long.toString(batch));
        sender.send(List.of(new OutboxMessage(Queues.MARKERS, headers, new byte[0])));
    }

    /** Rolls back what was not committed. */
    @Override
    public void close() {
        JmsUtils.closeConnection(connection);
    }
}
