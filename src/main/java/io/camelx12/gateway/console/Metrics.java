package io.camelx12.gateway.console;

import io.camelx12.gateway.ledger.Ledger;
import io.camelx12.gateway.ledger.Sql;
import io.camelx12.gateway.outbox.OpenMailboxes;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.stereotype.Component;

/** The gateway's gauges. They are read from the ledger, so they outlast a restart and every node gives the same. */
@Component
final class Metrics implements MeterBinder {
    private static final Duration FRESH = Duration.ofSeconds(1);

    private final Ledger ledger;
    private final OpenMailboxes mailboxes;
    private final Clock clock;
    private @Nullable Reading last;
    private Instant readAt = Instant.EPOCH;

    /** What one scrape needs. {@code oldest} is the time of the oldest unpublished message, or 0. */
    record Reading(Tally documents, long messages, long oldest, long files, Map<String, Long> deliveries) {
        static Reading of(Sql sql) {
            return new Reading(
                    Tally.of(sql, 0, Long.MAX_VALUE),
                    sql.number("SELECT SUM(messages) FROM outbox WHERE state = 'ready'"),
                    sql.number("SELECT MIN(created_at) FROM outbox WHERE state = 'ready'"),
                    sql.number("SELECT COUNT(*) FROM files WHERE state = 'waiting'"),
                    Tally.counts(
                            sql,
                            "SELECT state, COUNT(*) FROM deliveries WHERE state IN ('pending', 'posted', 'parked') GROUP BY state"));
        }
    }

    Metrics(Ledger ledger, OpenMailboxes mailboxes, Clock clock) {
        this.ledger = ledger;
        this.mailboxes = mailboxes;
        this.clock = clock;
    }

    @Override
    public void bindTo(MeterRegistry registry) {
        for (String direction : List.of("in", "out")) {
            for (String status : Query.STATUSES) {
                gauge(
                                "x12.documents",
                                "Documents in the ledger",
                                now -> now.documents().count(direction, status))
                        .tags("direction", direction, "status", status)
                        .register(registry);
            }
            gauge(
                            "x12.rejections",
                            "Documents that stand rejected",
                            now -> now.documents().count(direction, "rejected"))
                    .tag("direction", direction)
                    .register(registry);
        }
        gauge(
                        "x12.acknowledgments.overdue",
                        "Sent documents whose acknowledgment is overdue",
                        now -> now.documents().count("out", "overdue"))
                .register(registry);
        gauge("x12.outbox.messages", "Messages waiting for the broker", Reading::messages)
                .register(registry);
        gauge(
                        "x12.outbox.age",
                        "How long the oldest message has waited for the broker",
                        now -> now.oldest() == 0 ? 0 : Math.max(0, clock.millis() - now.oldest()) / 1000.0)
                .baseUnit("seconds")
                .register(registry);
        gauge("x12.files.waiting", "Stored files waiting to be processed", Reading::files)
                .register(registry);
        for (String state : List.of("pending", "posted", "parked")) {
            gauge(
                            "x12.deliveries",
                            "Files that have not reached their partner",
                            now -> now.deliveries().getOrDefault(state, 0L))
                    .tag("state", state)
                    .register(registry);
        }
        mailboxes
                .byName()
                .forEach((name, mailbox) -> Gauge.builder(
                                "x12.mailbox.up", () -> mailbox.health().up() ? 1 : 0)
                        .description("Whether this node finds the mailbox working")
                        .tag("mailbox", name)
                        .register(registry));
    }

    private Gauge.Builder<?> gauge(String name, String description, ToDoubleFunction<Reading> value) {
        return Gauge.builder(name, () -> {
                    Reading now = reading();
                    return now == null ? Double.NaN : value.applyAsDouble(now);
                })
                .description(description);
    }

    /** Null while the ledger is down. That too is remembered, or each gauge would wait for it in turn. */
    private synchronized @Nullable Reading reading() {
        if (Duration.between(readAt, clock.instant()).abs().compareTo(FRESH) >= 0) {
            try {
                last = ledger.read(Reading::of);
            } catch (DataAccessException down) {
                last = null;
            }
            readAt = clock.instant();
        }
        return last;
    }
}
