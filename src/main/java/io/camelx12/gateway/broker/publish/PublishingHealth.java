package io.camelx12.gateway.broker.publish;

import io.camelx12.gateway.broker.Queues;
import io.camelx12.gateway.runtime.Backoff;
import io.camelx12.gateway.runtime.HealthReport;
import io.camelx12.gateway.runtime.HealthSource;
import io.camelx12.gateway.runtime.SafeText;
import io.camelx12.gateway.store.outbox.Claims;
import io.camelx12.gateway.store.outbox.Outbox.Entry;
import jakarta.jms.JMSException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.stereotype.Component;

/** What can't be published now and when it is tried again, and what may have been published twice. */
@Component
final class PublishingHealth implements HealthSource {
    private static final Logger LOG = LoggerFactory.getLogger(PublishingHealth.class);
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(8);
    private static final Duration ASIDE = Duration.ofMinutes(1);
    private static final Duration DOUBTS_SHOWN = Duration.ofDays(1);
    private static final int ENTRIES_SHOWN = 20;

    private final Claims claims;
    private final Clock clock;
    private final Map<String, StuckPartner> stuck = new ConcurrentSkipListMap<>();
    private final Map<Long, BadEntry> setAside = new ConcurrentSkipListMap<>();
    private volatile @Nullable String unmarked;
    private volatile Map<String, Long> doubts = Map.of();

    private record StuckPartner(String problem, Backoff backoff) {}

    private record BadEntry(String partner, String problem, Instant nextTry) {}

    PublishingHealth(Claims claims, Clock clock) {
        this.claims = claims;
        this.clock = clock;
    }

    boolean isStuck(String partner) {
        return stuck.containsKey(partner);
    }

    /** Whether the partner is stuck, or has an entry that was set aside. */
    boolean hasFaults(String partner) {
        return isStuck(partner)
                || setAside.values().stream().anyMatch(entry -> entry.partner().equals(partner));
    }

    boolean isDue(String partner) {
        StuckPartner known = stuck.get(partner);
        return known == null || known.backoff().due(clock.instant());
    }

    void failed(String partner, Throwable failure) {
        String problem = "Publishing for " + partner + " is held up: " + cause(failure);
        StuckPartner known = stuck.get(partner);
        Backoff backoff = known == null ? new Backoff(LONGEST_PAUSE) : known.backoff();
        backoff.failed(clock.instant());
        stuck.put(partner, new StuckPartner(problem, backoff));
        if (known == null || !known.problem().equals(problem)) {
            LOG.warn("{}", problem);
            LOG.debug("Publishing for {} failed", partner, failure);
        }
    }

    void succeeded(String partner, List<Entry> published) {
        published.forEach(entry -> setAside.remove(entry.id()));
        if (stuck.remove(partner) != null) {
            LOG.info("Publishing for {} works again", partner);
        }
    }

    /** Lets the partner's later entries pass one that fails by a fault of its own. */
    void setAside(String partner, Entry entry, Throwable failure) {
        String problem = "Publishing for %s passes over outbox entry %d, with %d messages: %s"
                .formatted(partner, entry.id(), entry.messages(), cause(failure));
        BadEntry known = setAside.put(
                entry.id(), new BadEntry(partner, problem, clock.instant().plus(ASIDE)));
        if (known == null || !known.problem().equals(problem)) {
            LOG.warn("{}", problem);
        }
    }

    /** ActiveMQ wraps what broke a connection in words such as "Disposed due to prior exception". */
    private static String cause(Throwable failure) {
        return SafeText.cause(
                failure instanceof JMSException ? NestedExceptionUtils.getMostSpecificCause(failure) : failure);
    }

    int entriesAside() {
        return setAside.size();
    }

    boolean hasFailed(Entry entry) {
        return setAside.containsKey(entry.id());
    }

    boolean isDue(Entry entry) {
        BadEntry known = setAside.get(entry.id());
        return known == null || !clock.instant().isBefore(known.nextTry());
    }

    /** Forgets the faults of other partners, whose messages another node has published. */
    void keepPartners(Collection<String> withWork) {
        stuck.keySet().retainAll(withWork);
        setAside.values().removeIf(entry -> !withWork.contains(entry.partner()));
    }

    /** Forgets the faults of a partner's entries that are no longer among its oldest. */
    void keepEntries(String partner, List<Entry> oldest) {
        setAside.entrySet()
                .removeIf(bad -> bad.getValue().partner().equals(partner)
                        && oldest.stream().noneMatch(entry -> entry.id() == bad.getKey()));
    }

    void withoutMarkers(String cause) {
        String warning = "A crash may repeat messages, because the gateway cannot keep its markers on " + Queues.MARKERS
                + ": " + cause;
        if (!warning.equals(unmarked)) {
            LOG.warn("{}", warning);
        }
        unmarked = warning;
    }

    void withMarkers() {
        unmarked = null;
    }

    @Override
    public HealthSource.Part part() {
        return HealthSource.Part.WORK;
    }

    @Override
    public HealthReport health() {
        List<String> problems = new ArrayList<>();
        stuck.values().forEach(partner -> problems.add(partner.problem()));
        setAside.values().stream().limit(ENTRIES_SHOWN).forEach(entry -> problems.add(entry.problem()));
        List<String> warnings = new ArrayList<>();
        String withoutMarkers = unmarked;
        if (withoutMarkers != null) {
            warnings.add(withoutMarkers);
        }
        doubts.forEach((partner, messages) -> warnings.add(
                "%d messages for %s may have been published twice in the last day, each under one X12MessageId: %s"
                        .formatted(messages, partner, Queues.MARKERS + " had no marker for their batch")));
        return new HealthReport(problems, warnings);
    }

    /** The publisher calls this, so that health never waits for a ledger that is away. */
    void readDoubts() {
        doubts = claims.doubtsSince(clock.instant().minus(DOUBTS_SHOWN));
    }
}
