package io.camelx12.gateway.outbound;

import io.camelx12.gateway.background.Loops;
import io.camelx12.gateway.background.Routes;
import io.camelx12.gateway.broker.Broker;
import io.camelx12.gateway.transport.support.Text;
import jakarta.jms.Connection;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageConsumer;
import jakarta.jms.Session;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.activemq.ActiveMQConnectionFactory;
import org.apache.activemq.RedeliveryPolicy;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jms.support.JmsUtils;
import org.springframework.stereotype.Component;

/**
 * Consumes x12.out. Whatever is waiting shares one commit in the ledger and then one in the broker, where Camel's JMS
 * consumer would pay for both with each message. While the ledger is away the messages stay in hand, unacknowledged.
 */
@Component
final class OutQueue implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(OutQueue.class);
    private static final String QUEUE = "x12.out";
    private static final int MOST_MESSAGES = 500;
    private static final int MOST_BYTES = 2 << 20;

    private final ActiveMQConnectionFactory connections;
    private final Routes routes;
    private final Submissions submissions;
    private final Loops loops;
    private final List<Passage> inHand = new ArrayList<>();
    private volatile @Nullable Link link;

    private record Link(Connection connection, Session session, MessageConsumer consumer) {}

    OutQueue(Broker broker, Routes routes, Submissions submissions, Loops loops) {
        this.routes = routes;
        this.submissions = submissions;
        this.loops = loops;
        connections = broker.connections();
        connections.getPrefetchPolicy().setQueuePrefetch(20);
        // A message is only ever redelivered through no fault of its own, so none belongs in the broker's DLQ.
        connections.getRedeliveryPolicy().setMaximumRedeliveries(RedeliveryPolicy.NO_MAXIMUM_REDELIVERIES);
        loops.add("Reading " + QUEUE, Duration.ZERO, this::round);
    }

    private boolean round() throws JMSException {
        try {
            Link open = link();
            if (inHand.isEmpty()) {
                take(open.consumer());
            }
            if (!inHand.isEmpty()) {
                submissions.store(inHand);
                inHand.clear();
                open.session().commit();
            }
            return true;
        } catch (JMSException e) {
            giveBack();
            throw e;
        }
    }

    private void take(MessageConsumer consumer) throws JMSException {
        try {
            long bytes = 0;
            for (Message next = consumer.receive(250); next != null; ) {
                Submission submission = Submission.of(next);
                inHand.add(judge(submission));
                bytes += submission.size();
                boolean room = inHand.size() < MOST_MESSAGES && bytes < MOST_BYTES && loops.isRunning();
                next = room ? consumer.receive(5) : null;
            }
        } catch (RuntimeException | OutOfMemoryError e) {
            giveBack();
            throw e;
        }
    }

    private Passage judge(Submission submission) {
        Passage passage = new Passage(submission);
        try {
            passage.checkMessage();
            routes.run("direct:outbound", submission.text(), Map.of(Passage.PROPERTY, passage));
            passage.checkQueued();
        } catch (Refusal refusal) {
            passage.refuse(refusal);
        } catch (IOException | RuntimeException | StackOverflowError | OutOfMemoryError e) {
            boolean othersTookTheMemory = e instanceof OutOfMemoryError && submission.size() < MOST_BYTES;
            if (othersTookTheMemory || !loops.isRunning()) {
                throw new IllegalStateException("a message was given back: " + Text.cause(e), e);
            }
            LOG.debug("The route direct:outbound failed", e);
            passage.refuse(new Refusal("the route direct:outbound failed: " + Text.cause(e)));
        }
        return passage;
    }

    private Link link() throws JMSException {
        Link open = link;
        if (open == null) {
            Connection connection = connections.createConnection();
            try {
                Session session = connection.createSession(true, Session.SESSION_TRANSACTED);
                open = new Link(connection, session, session.createConsumer(session.createQueue(QUEUE)));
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
