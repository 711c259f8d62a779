package io.camelx12.gateway.store.purge;

import io.camelx12.gateway.config.Configuration;
import io.camelx12.gateway.config.Settings;
import io.camelx12.gateway.runtime.Loops;
import io.camelx12.gateway.store.Leases;
import io.camelx12.gateway.store.Leases.Lease;
import io.camelx12.gateway.store.partner.DuplicateMarks;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Purges the ledger as the {@code retention} settings say, on one node at a time. */
@Component
final class Retention {
    private static final Logger LOG = LoggerFactory.getLogger(Retention.class);
    private static final Duration LONGEST_PAUSE = Duration.ofHours(1);

    private final Configuration configuration;
    private final Purge purge;
    private final Leases leases;
    private final Loops loops;
    private final Clock clock;

    Retention(Configuration configuration, Purge purge, Leases leases, Loops loops, Clock clock) {
        this.configuration = configuration;
        this.purge = purge;
        this.leases = leases;
        this.loops = loops;
        this.clock = clock;
        Duration payloads = configuration.settings().retention().payloads();
        if (payloads != null) {
            loops.add("Purging", Collections.min(List.of(payloads, LONGEST_PAUSE)), () -> round(payloads));
        }
    }

    private boolean round(Duration payloadAge) {
        Optional<Lease> taken = leases.take("purge");
        if (taken.isEmpty()) {
            return false;
        }
        try (Lease lease = taken.get()) {
            Settings.Retention settings = configuration.settings().retention();
            Instant now = clock.instant();
            BooleanSupplier going = () -> lease.isHeld() && loops.proceed();
            long payloads = purge.payloads(now.minus(payloadAge), going);
            long rows = 0;
            if (settings.records() != null) {
                rows += purge.records(now.minus(settings.records()), going);
                rows += purge.marks(now.minus(longestMemory(settings.records())), going);
            }
            if (payloads + rows > 0) {
                LOG.info("Purged {} payloads and {} records", payloads, rows);
            }
        }
        return false;
    }

    /** How long duplicate marks are kept: no purge may shorten a duplicate window. */
    private Duration longestMemory(Duration records) {
        Stream<Duration> windows = configuration.partners().all().stream()
                .map(partner -> partner.settings())
                .flatMap(settings -> Stream.of(
                        settings.inbound().duplicateWindow(),
                        settings.outbound().duplicateWindow()));
        return Collections.max(Stream.concat(windows, Stream.of(records, DuplicateMarks.REDELIVERY_WINDOW))
                .toList());
    }
}
