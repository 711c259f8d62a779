package io.camelx12.gateway.broker.publish;

import io.camelx12.gateway.broker.Broker;
import io.camelx12.gateway.runtime.SafeText;
import io.camelx12.gateway.store.Ids;
import io.camelx12.gateway.store.Leases;
import io.camelx12.gateway.store.Leases.Lease;
import io.camelx12.gateway.store.Ledger;
import io.camelx12.gateway.store.outbox.Claims;
import io.camelx12.gateway.store.outbox.Outbox.Entry;
import io.camelx12.gateway.store.outbox.OutboxMessage;
import jakarta.jms.JMSException;
import jakarta.jms.JMSSecurityException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/**
 * Publishes a batch of outbox entries once, in three commits: the ledger's claim, the broker's transaction with its
 * marker, and the ledger's record. After a failure between them, {@link EndedWriters} reads the outcome from the marker.
 */
@Component
final class BatchSender implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(BatchSender.class);

    /** A writer and its marker end after this time, so that no marker grows old and pins a journal file. */
    private static final Duration WRITER_LIFE = Duration.ofMinutes(1);

    private static final Duration CLOSING_TIME = Duration.ofSeconds(3);

    private final Broker broker;
    private final Claims claims;
    private final EndedWriters ended;
    private final PublishingHealth health;
    private final Ids ids;
    private final long node;
    private final Clock clock;

    /** The last committed batch of each writer whose outcome is known here, and not yet in the ledger. */
    private final Map<Long, Long> unrecorded = new HashMap<>();

    private volatile @Nullable MarkedWriter writer;
    private long writerId;
    private int markersMissed;
    private Instant nextTidying = Instant.MIN;

    BatchSender(
            Broker broker,
            Claims claims,
            EndedWriters ended,
            PublishingHealth health,
            Ids ids,
            Leases leases,
            Clock clock) {
        this.broker = broker;
        this.claims = claims;
        this.ended = ended;
        this.health = health;
        this.ids = ids;
        this.node = leases.node();
        this.clock = clock;
    }

    /** Records what is known, and now and then ends the writer and removes the markers that are left over. */
    synchronized void tidy() {
        record();
        if (clock.instant().isBefore(nextTidying)) {
            return;
        }
        nextTidying = clock.instant().plus(WRITER_LIFE);
        finish();
        try {
            ended.sweep();
        } catch (JMSException e) {
            // Health has a broker that is away, or that refuses the queue, from elsewhere.
            LOG.debug("Old markers stay until the next sweep", e);
        }
    }

    /** Fails if the broker can't be reached, which is no partner's fault. */
    synchronized MarkedWriter connect() throws JMSException {
        MarkedWriter open = writer;
        if (open != null && !open.isBroken()) {
            return open;
        }
        abandon();
        if (markersMissed >= 2) {
            markersMissed = 0;
            health.withoutMarkers("something else takes the messages from that queue");
            return newWriter();
        }
        open = newWriter();
        try {
            open.startMarking();
            return open;
        } catch (JMSException | RuntimeException e) {
            abandon();
            if (!(e instanceof JMSSecurityException)) {
                throw e;
            }
            health.withoutMarkers(SafeText.cause(e));
            return newWriter();
        }
    }

    private MarkedWriter newWriter() throws JMSException {
        writerId = ids.next();
        MarkedWriter opened = new MarkedWriter(broker, ids.external(writerId), node);
        writer = opened;
        return opened;
    }

    /** Learns what became of a partner's batches that are in doubt. Nothing of that partner's may be sent before. */
    synchronized void settleEarlier(String partner) throws JMSException {
        record();
        for (long earlier : claims.writersFor(partner)) {
            ended.settle(earlier);
        }
    }

    /** Returns false if a lease or the marker was lost meanwhile. Then nothing is sent, and the entries stay ready. */
    synchronized boolean send(List<Batch.Share> shares) throws JMSException {
        List<Entry> entries = new ArrayList<>();
        List<OutboxMessage> messages = new ArrayList<>();
        for (Batch.Share share : shares) {
            entries.addAll(share.entries());
            messages.addAll(share.messages());
        }
        Lease[] leases = shares.stream().map(Batch.Share::lease).toArray(Lease[]::new);
        MarkedWriter open = connect();
        boolean committed = false;
        try {
            unrecorded.put(writerId, open.committed());
            CompletableFuture<?> claim = claims.startClaim(entries, writerId, open.committed() + 1, leases);
            if (!prepare(open, messages, claim)) {
                markersMissed++;
            } else if (Stream.of(leases).allMatch(Lease::isHeld)) {
                unrecorded.remove(writerId);
                open.commit();
                committed = true;
                unrecorded.put(writerId, open.committed());
                if (open.isMarking()) {
                    markersMissed = 0;
                    health.withMarkers();
                }
            }
        } finally {
            // A later batch of this writer would vouch for this one.
            if (!committed) {
                abandon();
                nextTidying = Instant.MIN;
            }
        }
        record();
        return committed;
    }

    /** Sends the messages while their claim is written, and returns once both are done. */
    private static boolean prepare(MarkedWriter open, List<OutboxMessage> messages, CompletableFuture<?> claim)
            throws JMSException {
        // A failure ends a writer. So while the ledger takes no writes, the broker is not sent batch after batch in
        // vain.
        if (open.committed() == 0 || claim.isDone()) {
            Ledger.await(claim);
        }
        try {
            return open.prepare(messages);
        } finally {
            Ledger.await(claim);
        }
    }

    private void record() {
        unrecorded.forEach(claims::settle);
        unrecorded.clear();
    }

    private synchronized void finish() {
        MarkedWriter open = writer;
        try {
            if (open != null && unrecorded.isEmpty()) {
                open.finish();
            }
        } catch (JMSException e) {
            LOG.debug("A marker stays until the next sweep", e);
        } finally {
            abandon();
        }
    }

    private void abandon() {
        MarkedWriter open = writer;
        writer = null;
        if (open != null) {
            open.close();
        }
    }

    /** Leaves no marker behind, unless the broker is too slow to wait for. */
    @Override
    public void close() {
        Thread finishing = new Thread(this::finish, "x12 Removing the marker");
        finishing.setDaemon(true);
        finishing.start();
        try {
            TimeUnit.MILLISECONDS.timedJoin(finishing, CLOSING_TIME.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        abandon();
    }
}
