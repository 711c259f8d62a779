package io.camelx12.gateway.broker.publish;

import io.camelx12.gateway.broker.Broker;
import io.camelx12.gateway.broker.Queues;
import io.camelx12.gateway.store.Ids;
import io.camelx12.gateway.store.Leases;
import io.camelx12.gateway.store.outbox.Claims;
import jakarta.jms.InvalidClientIDException;
import jakarta.jms.JMSException;
import jakarta.jms.JMSSecurityException;
import jakarta.jms.Message;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import org.apache.activemq.ActiveMQConnection;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Settles the claims of writers that crashed or lost their connection, by their markers, and removes the markers. */
@Component
final class EndedWriters {
    private static final Logger LOG = LoggerFactory.getLogger(EndedWriters.class);
    private static final Pattern NAME = Pattern.compile("[0-9a-f-]{36}");

    /** Another ledger's marker stays this long for its gateway to come back. Meanwhile it pins a journal file. */
    private static final Duration ABANDONED = Duration.ofDays(7);

    private final Broker broker;
    private final Claims claims;
    private final Ids ids;
    private final long node;
    private final Clock clock;

    EndedWriters(Broker broker, Claims claims, Ids ids, Leases leases, Clock clock) {
        this.broker = broker;
        this.claims = claims;
        this.ids = ids;
        this.node = leases.node();
        this.clock = clock;
    }

    /** Fails while the broker still has the writer's connection, since the writer may yet commit. */
    void settle(long writer) throws JMSException {
        try (MarkedWriter successor = new MarkedWriter(broker, ids.external(writer), node)) {
            OptionalLong batch = marker(successor);
            if (batch.isPresent()) {
                claims.settle(writer, batch.getAsLong());
                successor.commit();
                return;
            }
            long messages = claims.settleAsUnknown(writer);
            if (messages > 0) {
                LOG.warn(
                        "{} messages are published again, and may be repeats: {} has no marker for their batch",
                        messages,
                        Queues.MARKERS);
            }
        } catch (InvalidClientIDException e) {
            throw new InvalidClientIDException("a batch is in doubt until the broker drops the connection of a node"
                    + " that stopped answering, with the client id x12-publisher-" + ids.external(writer));
        }
    }

    private static OptionalLong marker(MarkedWriter successor) throws JMSException {
        try {
            OptionalLong taken = successor.takeMarker();
            // A receive that times out does not prove that there is no marker.
            return taken.isPresent() ? taken : successor.browseMarker();
        } catch (JMSSecurityException refused) {
            return OptionalLong.empty();
        }
    }

    /** Removes the markers that nobody will use again. This node must have no writer open. */
    void sweep() throws JMSException {
        List<Long> living = claims.livingNodes();
        for (Message marker : browse()) {
            String name = marker.getStringProperty(MarkedWriter.WRITER);
            if (name == null || !NAME.matcher(name).matches()) {
                continue;
            }
            OptionalLong ours = ids.internal(name);
            try {
                if (ours.isPresent()) {
                    long owner = marker.getLongProperty(MarkedWriter.NODE);
                    if (owner == node || !living.contains(owner)) {
                        settle(ours.getAsLong());
                    }
                } else if (clock.millis() - marker.getJMSTimestamp() > ABANDONED.toMillis()) {
                    remove(name);
                }
            } catch (InvalidClientIDException e) {
                LOG.debug("The writer {} is still connected, so its marker stays", name);
            }
        }
    }

    private void remove(String name) throws JMSException {
        try (MarkedWriter successor = new MarkedWriter(broker, name, node)) {
            if (successor.takeMarker().isPresent()) {
                successor.commit();
            }
        }
    }

    private List<Message> browse() throws JMSException {
        try (ActiveMQConnection connection = MarkedWriter.connect(broker, null)) {
            return MarkedWriter.browse(connection, null);
        }
    }
}
