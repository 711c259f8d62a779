package io.camelx12.gateway.broker.publish;

import io.camelx12.gateway.broker.publish.Batch.Share;
import io.camelx12.gateway.runtime.Loop;
import io.camelx12.gateway.runtime.Loops;
import io.camelx12.gateway.store.Leases;
import io.camelx12.gateway.store.Leases.Lease;
import io.camelx12.gateway.store.outbox.Outbox;
import io.camelx12.gateway.store.outbox.Outbox.Entry;
import io.camelx12.gateway.store.outbox.OutboxMessage;
import jakarta.jms.InvalidDestinationException;
import jakarta.jms.JMSException;
import jakarta.jms.MessageFormatException;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.activemq.MaxFrameSizeExceededException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.dao.DataAccessException;
import org.springframework.stereotype.Component;

/**
 * Moves the outbox to the broker, in JMS transactions of up to about 2,000 messages or 4 MB. Partners take turns, and those with little
 * waiting share a transaction. Nothing waits for company. A failure holds up only its own partner, and an entry that can
 * never be published holds up nothing else.
 */
@Component
final class Publisher {
    private static final Logger LOG = LoggerFactory.getLogger(Publisher.class);

    private final Outbox outbox;
    private final Leases leases;
    private final Loops loops;
    private final BatchSender sender;
    private final PublishingHealth health;
    private volatile boolean idle;

    Publisher(Outbox outbox, Leases leases, Loops loops, BatchSender sender, PublishingHealth health) {
        this.outbox = outbox;
        this.leases = leases;
        this.loops = loops;
        this.sender = sender;
        this.health = health;
        Loop loop = loops.add("Publishing", () -> idle ? Loops.IDLE_PAUSE : Duration.ofMillis(500), this::round);
        outbox.whenReady(loop::wake);
    }

    private boolean round() throws JMSException {
        sender.tidy();
        List<String> partners = outbox.partnersWithWork();
        idle = partners.isEmpty();
        health.keepPartners(partners);
        boolean any = false;
        try (Batch batch = new Batch()) {
            for (String partner : partners) {
                if (loops.isRunning() && health.isDue(partner)) {
                    any |= turn(partner, batch);
                }
            }
            any |= publish(batch);
        }
        health.readDoubts();
        return any;
    }

    /** Adds a partner's oldest entries to the batch, and publishes that if no more should join it. */
    private boolean turn(String partner, Batch batch) throws JMSException {
        // Without a marker, one partner's failure would put the messages of the others in doubt.
        boolean alone = !sender.connect().isMarking() || health.hasFaults(partner);
        boolean any = alone && publish(batch);
        Optional<Lease> taken = leases.take("publish " + partner);
        if (taken.isEmpty()) {
            return any;
        }
        boolean added = false;
        try {
            Optional<Share> share = read(partner, taken.get());
            share.ifPresent(batch::add);
            added = share.isPresent();
            any |= !added;
        } catch (Throwable e) {
            health.failed(partner, e);
        } finally {
            if (!added) {
                taken.get().close();
            }
        }
        return ((alone || batch.isFull()) && publish(batch)) || any;
    }

    /** Empty if an entry could not be read, and has been set aside. */
    private Optional<Share> read(String partner, Lease lease) throws JMSException {
        sender.settleEarlier(partner);
        List<Entry> entries = oldest(partner);
        Map<Entry, List<OutboxMessage>> together = outbox.messagesOfSmall(entries);
        List<OutboxMessage> messages = new ArrayList<>();
        for (Entry entry : entries) {
            try {
                List<OutboxMessage> known = together.get(entry);
                messages.addAll(known != null ? known : outbox.messages(entry));
            } catch (DataAccessException e) {
                throw e;
            } catch (IOException | RuntimeException e) {
                health.setAside(partner, entry, e);
                return Optional.empty();
            }
        }
        return Optional.of(new Share(partner, lease, entries, messages));
    }

    /** Empties the batch, and returns whether that got anything done. */
    private boolean publish(Batch batch) throws JMSException {
        try (batch) {
            List<Share> shares = batch.shares();
            if (shares.size() > 1) {
                try {
                    return send(shares);
                } catch (JMSException | RuntimeException | OutOfMemoryError e) {
                    LOG.debug("A shared batch failed, so its partners are tried one at a time", e);
                    return sendApart(shares);
                }
            }
            return !shares.isEmpty() && sendAlone(shares.get(0));
        }
    }

    /** The failed transaction may have been committed, so each partner's entries are read again once that is known. */
    private boolean sendApart(List<Share> shares) throws JMSException {
        boolean any = false;
        for (Share failed : shares) {
            if (loops.isRunning()) {
                sender.connect();
                try {
                    any |= read(failed.partner(), failed.lease())
                            .map(this::sendAlone)
                            .orElse(true);
                } catch (Throwable e) {
                    health.failed(failed.partner(), e);
                }
            }
        }
        return any;
    }

    private boolean sendAlone(Share share) {
        try {
            return send(List.of(share));
        } catch (Throwable e) {
            if (share.entries().size() == 1 && isTheMessagesFault(e)) {
                health.setAside(share.partner(), share.entries().get(0), e);
                return true;
            }
            health.failed(share.partner(), e);
            return false;
        }
    }

    private boolean send(List<Share> shares) throws JMSException {
        boolean any = shares.stream().anyMatch(share -> !share.entries().isEmpty());
        if (any && !sender.send(shares)) {
            return false;
        }
        shares.forEach(share -> health.succeeded(share.partner(), share.entries()));
        return any;
    }

    /** After a failure it is one entry, so that those before the one at fault get through. */
    private List<Entry> oldest(String partner) {
        List<Entry> oldest = outbox.ready(partner, Batch.MOST_MESSAGES + health.entriesAside());
        health.keepEntries(partner, oldest);
        List<Entry> chosen = new ArrayList<>();
        Batch.Size size = Batch.Size.NONE;
        for (Entry entry : oldest) {
            if (!health.isDue(entry)) {
                continue;
            }
            if (health.isStuck(partner) || health.hasFailed(entry)) {
                return chosen.isEmpty() ? List.of(entry) : chosen;
            }
            chosen.add(entry);
            size = size.plus(entry);
            if (size.isFull()) {
                break;
            }
        }
        return chosen;
    }

    /** A queue that is forbidden or full is not: later messages would meet the same, and must keep their order. */
    private static boolean isTheMessagesFault(Throwable failure) {
        return failure instanceof MessageFormatException
                || failure instanceof InvalidDestinationException
                || failure instanceof IllegalArgumentException
                || (failure instanceof JMSException
                        && NestedExceptionUtils.getMostSpecificCause(failure) instanceof MaxFrameSizeExceededException);
    }
}
