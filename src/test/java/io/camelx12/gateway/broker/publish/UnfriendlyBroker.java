package io.camelx12.gateway.broker.publish;

import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.activemq.broker.BrokerPlugin;
import org.apache.activemq.broker.BrokerPluginSupport;
import org.apache.activemq.broker.BrokerService;
import org.apache.activemq.broker.ConnectionContext;
import org.apache.activemq.broker.ProducerBrokerExchange;
import org.apache.activemq.broker.TransportConnection;
import org.apache.activemq.broker.region.Queue;
import org.apache.activemq.broker.region.Subscription;
import org.apache.activemq.command.ActiveMQDestination;
import org.apache.activemq.command.ActiveMQQueue;
import org.apache.activemq.command.ConsumerInfo;
import org.apache.activemq.command.Message;
import org.apache.activemq.command.ProducerInfo;
import org.apache.activemq.command.TransactionId;

/** Someone else's ActiveMQ, which forbids queues, limits a message's size and drops a connection at a commit. */
final class UnfriendlyBroker implements AutoCloseable {
    static final int LARGEST_MESSAGE = 200_000;

    final Set<String> unwritable = ConcurrentHashMap.newKeySet();
    final Set<String> unreadable = ConcurrentHashMap.newKeySet();

    /** What befalls the next transaction that holds an order. */
    final AtomicReference<Fault> nextCommit = new AtomicReference<>();

    /** How many transactions that hold an order have been committed. */
    final AtomicInteger commits = new AtomicInteger();

    private final Path folder;
    private BrokerService service;
    private int port;

    enum Fault {
        COMMIT_IS_LOST,
        ANSWER_IS_LOST
    }

    UnfriendlyBroker(Path folder) throws Exception {
        this.folder = folder;
        start();
    }

    void start() throws Exception {
        service = new BrokerService();
        service.setBrokerName("unfriendly");
        service.setDataDirectoryFile(folder.toFile());
        service.setUseJmx(false);
        service.setUseShutdownHook(false);
        service.setPlugins(new BrokerPlugin[] {new Faults()});
        var connector = service.addConnector("tcp://127.0.0.1:" + port + "?wireFormat.maxFrameSize=" + LARGEST_MESSAGE);
        service.start();
        port = connector.getServer().getSocketAddress().getPort();
    }

    String url() {
        return "tcp://127.0.0.1:" + port;
    }

    long depth(String name) throws Exception {
        return queue(name).getDestinationStatistics().getMessages().getCount();
    }

    void purge(String name) throws Exception {
        queue(name).purge();
    }

    private Queue queue(String name) throws Exception {
        return (Queue) service.getDestination(new ActiveMQQueue(name));
    }

    @Override
    public void close() throws Exception {
        service.stop();
        service.waitUntilStopped();
    }

    private final class Faults extends BrokerPluginSupport {
        private final Set<TransactionId> withOrders = ConcurrentHashMap.newKeySet();

        @Override
        public Subscription addConsumer(ConnectionContext context, ConsumerInfo consumer) throws Exception {
            check(unreadable, consumer.getDestination());
            return super.addConsumer(context, consumer);
        }

        @Override
        public void addProducer(ConnectionContext context, ProducerInfo producer) throws Exception {
            check(unwritable, producer.getDestination());
            super.addProducer(context, producer);
        }

        @Override
        public void send(ProducerBrokerExchange exchange, Message message) throws Exception {
            check(unwritable, message.getDestination());
            if (message.isInTransaction()
                    && message.getDestination().getPhysicalName().startsWith("x12.in.")) {
                withOrders.add(message.getTransactionId());
            }
            super.send(exchange, message);
        }

        private void check(Set<String> forbidden, ActiveMQDestination queue) {
            if (queue != null && forbidden.contains(queue.getPhysicalName())) {
                throw new SecurityException("User edi is not authorized for " + queue);
            }
        }

        @Override
        public void commitTransaction(ConnectionContext context, TransactionId id, boolean onePhase) throws Exception {
            boolean holdsOrders = withOrders.remove(id);
            Fault fault = holdsOrders ? nextCommit.getAndSet(null) : null;
            if (fault != Fault.COMMIT_IS_LOST) {
                commits.addAndGet(holdsOrders ? 1 : 0);
                super.commitTransaction(context, id, onePhase);
            }
            if (fault != null) {
                context.setDontSendReponse(true);
                ((TransportConnection) context.getConnection()).stopAsync();
            }
        }
    }
}
