package io.camelx12.gateway.outbound.deliver;

import io.camelx12.gateway.mailbox.api.SendException;
import io.camelx12.gateway.runtime.Loop;
import io.camelx12.gateway.runtime.Loops;
import io.camelx12.gateway.runtime.RouteFaults;
import io.camelx12.gateway.runtime.RouteRunner;
import io.camelx12.gateway.store.Leases;
import io.camelx12.gateway.store.Leases.Lease;
import io.camelx12.gateway.store.LedgerUnavailableException;
import io.camelx12.gateway.store.Payloads;
import io.camelx12.gateway.store.outbound.Deliveries;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Sends each partner's deliveries down their route, in order, on a thread of its own: one that hangs waits alone. The
 * worker, not the route, sees to it that each outcome is recorded.
 */
@Component
final class DeliveryWorkers {

    static final String ROUTE = "direct:delivery";
    private static final int DELIVERIES_A_TURN = 100;

    private final Deliveries deliveries;
    private final Payloads payloads;
    private final DeliveryRecorder recorder;
    private final RunStarter starter;
    private final Leases leases;
    private final Loops loops;
    private final RouteRunner routes;
    private final RouteFaults faults;
    private final Map<String, Loop> workers = new ConcurrentHashMap<>();
    private final Loop looking;
    private volatile boolean idle;

    DeliveryWorkers(
            Deliveries deliveries,
            Payloads payloads,
            DeliveryRecorder recorder,
            RunStarter starter,
            Leases leases,
            Loops loops,
            RouteRunner routes,
            RouteFaults faults) {
        this.deliveries = deliveries;
        this.payloads = payloads;
        this.recorder = recorder;
        this.starter = starter;
        this.leases = leases;
        this.loops = loops;
        this.routes = routes;
        this.faults = faults;
        looking = loops.add(
                "Looking for deliveries",
                () -> idle ? Loops.IDLE_PAUSE : Duration.ofMillis(250),
                this::wakeThoseWithWork);
        deliveries.whenPending(this::pending);
    }

    /** The delivery may fail or be held up, so the ledger is looked at often until it has left. */
    private void pending(String partner) {
        wake(partner);
        if (idle) {
            looking.wake();
        }
    }

    private boolean wakeThoseWithWork() {
        Set<String> partners = deliveries.partnersWithWork();
        idle = partners.isEmpty();
        partners.forEach(this::wake);
        // What a route held up here may have been delivered by another node, or parked.
        workers.keySet().stream()
                .filter(partner -> !partners.contains(partner))
                .forEach(partner -> faults.clear(work(partner)));
        return false;
    }

    private static String work(String partner) {
        return "Delivering to " + partner;
    }

    private void wake(String partner) {
        workers.computeIfAbsent(partner, name -> loops.add(work(name), Duration.ofMinutes(1), () -> turn(name)))
                .wake();
    }

    private boolean turn(String partner) throws IOException {
        Optional<Lease> taken =
                deliveries.due(partner, 1).isEmpty() ? Optional.empty() : leases.take("deliver " + partner);
        if (taken.isEmpty()) {
            return false;
        }
        try (Lease lease = taken.get()) {
            RunStarter.Turn turn = starter.begin(deliveries.due(partner, DELIVERIES_A_TURN));
            try (RunRecorder run = turn.recorder()) {
                for (Deliveries.Entry delivery : turn.due()) {
                    if (!lease.isHeld()
                            || !loops.proceed()
                            || !deliver(delivery, turn.contents().get(delivery.id()), run)) {
                        return false;
                    }
                }
            }
            return true;
        }
    }

    /** Returns whether the file has left. {@code read} is null unless its bytes have been read ahead. */
    private boolean deliver(Deliveries.Entry delivery, byte @Nullable [] read, RunRecorder recording)
            throws IOException {
        byte[] x12 = read;
        if (x12 == null) {
            Optional<InputStream> stored = payloads.open(delivery.payload());
            if (stored.isEmpty()) {
                recorder.failed(delivery, SendException.refused("its bytes have been purged"));
                return false;
            }
            try (InputStream content = stored.get()) {
                x12 = content.readAllBytes();
            }
        }
        DeliveryAttempt attempt = new DeliveryAttempt(delivery, x12, recording);
        RouteRunner.Run run = routes.attempt(ROUTE, x12.clone(), Map.of(DeliveryAttempt.PROPERTY, attempt));
        attempt.end();

        if (!attempt.wasTried()) {
            String cause = run.describeFailure()
                    .orElse("the route " + ROUTE + " did not send it: it ended before its step sendToMailbox");
            faults.blocked(work(delivery.partner()), cause);
            recorder.failed(delivery, SendException.retryable(cause, run.failure()));
            return false;
        }
        faults.clear(work(delivery.partner()));
        attempt.record(recorder);
        if (attempt.hasLeft() && !(run.failure() instanceof LedgerUnavailableException)) {
            faults.failedAfter(run, delivery.partner() + ": " + delivery.fileName() + " left");
            run.describeFailure().ifPresent(failure -> recorder.stepFailed(delivery, failure));
        }
        return attempt.hasLeft();
    }
}
