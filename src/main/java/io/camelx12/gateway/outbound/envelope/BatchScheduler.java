package io.camelx12.gateway.outbound.envelope;

import io.camelx12.gateway.config.Configuration;
import io.camelx12.gateway.config.partner.OutboundSettings;
import io.camelx12.gateway.runtime.Loop;
import io.camelx12.gateway.runtime.Loops;
import io.camelx12.gateway.runtime.RouteFaults;
import io.camelx12.gateway.runtime.RouteRunner;
import io.camelx12.gateway.runtime.SafeText;
import io.camelx12.gateway.store.Leases;
import io.camelx12.gateway.store.Leases.Lease;
import io.camelx12.gateway.store.outbound.SentDocument;
import io.camelx12.gateway.store.outbound.UnsentDocuments;
import io.camelx12.gateway.store.outbound.UnsentDocuments.Waiting;
import java.time.Clock;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Decides when queued documents leave, and sends each batch down its route. Partners take turns, each on one node. */
@Component
public final class BatchScheduler {

    static final String ROUTE = "direct:x12-envelope";

    private static final Logger LOG = LoggerFactory.getLogger(BatchScheduler.class);
    private static final int INTERCHANGES_A_TURN = 200;
    private static final int MOST_BYTES = 16 << 20;

    private final Configuration configuration;
    private final UnsentDocuments unsent;
    private final Leases leases;
    private final RouteRunner routes;
    private final RouteFaults faults;
    private final Clock clock;
    private final Loops loops;
    private final Loop loop;
    private final Set<String> reported = new HashSet<>();
    private volatile boolean idle;

    BatchScheduler(
            Configuration configuration,
            UnsentDocuments unsent,
            Leases leases,
            RouteRunner routes,
            RouteFaults faults,
            Clock clock,
            Loops loops) {
        this.configuration = configuration;
        this.unsent = unsent;
        this.leases = leases;
        this.routes = routes;
        this.faults = faults;
        this.clock = clock;
        this.loops = loops;
        loop = loops.add("Enveloping documents", () -> idle ? Loops.IDLE_PAUSE : Duration.ofMillis(250), this::round);
    }

    /** Has it look at once for batches that are due. */
    public void wake() {
        loop.wake();
    }

    /** One partner's trouble shows in the health check, and does not stop the others' turns. */
    private boolean round() {
        boolean any = false;
        Set<String> failing = new HashSet<>();
        List<Waiting> batches = unsent.waiting();
        idle = batches.isEmpty();
        for (Waiting waiting : batches) {
            String partner = waiting.partner();
            Optional<Lease> taken = isDue(waiting) ? leases.take("envelope " + partner) : Optional.empty();
            if (taken.isPresent()) {
                try (Lease lease = taken.get()) {
                    any |= turn(waiting, lease);
                } catch (RuntimeException | Error e) {
                    String work = "Enveloping for " + partner;
                    failing.add(work);
                    reported.add(work);
                    if (loops.report(work, SafeText.cause(e))) {
                        LOG.warn("{} failed, and will be tried again: {}", work, SafeText.cause(e));
                    }
                }
            }
        }
        reported.stream().filter(work -> !failing.contains(work)).forEach(loops::clear);
        reported.retainAll(failing);
        return any;
    }

    private Optional<OutboundSettings.Batch> settingsOf(String partner) {
        return configuration
                .partners()
                .named(partner)
                .map(found -> found.settings().outbound().batch());
    }

    /** A partner whose file has gone may be back soon, or be known to another node, so its documents wait a while. */
    private boolean isDue(Waiting waiting) {
        Optional<OutboundSettings.Batch> settings = settingsOf(waiting.partner());
        Duration wait = settings.map(OutboundSettings.Batch::time)
                .orElse(configuration.settings().delivery().parkAfter());
        return settings.filter(wanted -> waiting.size() >= wanted.size()).isPresent()
                || !clock.instant().isBefore(waiting.since().plus(wait));
    }

    private boolean turn(Waiting waiting, Lease lease) {
        int size =
                settingsOf(waiting.partner()).map(OutboundSettings.Batch::size).orElse(1);
        // Documents that leave one to an interchange keep their order across kinds.
        List<SentDocument> due = size == 1
                ? unsent.oldest(waiting.partner(), null, INTERCHANGES_A_TURN)
                : unsent.oldest(waiting.partner(), waiting.kind(), size);
        // Another node may have taken the documents that made this batch due.
        if (due.isEmpty() || (size > 1 && due.size() < Math.min(size, waiting.size()))) {
            return false;
        }
        Batch batch = new Batch(withinMostBytes(due), size > 1, lease);
        RouteRunner.Run run = routes.attempt(ROUTE, waiting.partner(), Map.of(Batch.PROPERTY, batch));
        if (!batch.isEnveloped()) {
            throw new IllegalStateException(
                    run.describeFailure().orElse("the route " + ROUTE + " ended before its step numberAndEnvelope"),
                    run.failure());
        }
        faults.failedAfter(run, waiting.partner() + ": a batch was enveloped");
        return true;
    }

    private static List<SentDocument> withinMostBytes(List<SentDocument> due) {
        int count = 0;
        for (long bytes = 0; count < due.size() && bytes < MOST_BYTES; count++) {
            bytes += due.get(count).json().size();
        }
        return due.subList(0, count);
    }
}
