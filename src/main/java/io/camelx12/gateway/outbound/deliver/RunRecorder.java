package io.camelx12.gateway.outbound.deliver;

import io.camelx12.gateway.mailbox.api.DeliveryRuns;
import io.camelx12.gateway.mailbox.api.Receipt;
import io.camelx12.gateway.store.Ids;
import io.camelx12.gateway.store.outbound.Deliveries;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Records the deliveries of one turn: together those that the mailbox has noted in a run, and any other as it leaves. */
final class RunRecorder implements AutoCloseable {
    /** Slow steps of a user's must not keep the first deliveries of a run from being recorded. */
    private static final long LONGEST_WAIT = TimeUnit.MILLISECONDS.toNanos(250);

    private final DeliveryRecorder recorder;
    private final Ids ids;
    private final DeliveryRuns.@Nullable Run run;
    private final Map<Deliveries.Entry, Receipt> waiting = new LinkedHashMap<>();
    private long since;

    RunRecorder(DeliveryRecorder recorder, Ids ids, DeliveryRuns.@Nullable Run run) {
        this.recorder = recorder;
        this.ids = ids;
        this.run = run;
    }

    synchronized void left(Deliveries.Entry delivery, Receipt receipt) {
        if (run == null || !run.hasNoted(ids.external(delivery.id()))) {
            recorder.left(delivery, receipt);
            return;
        }
        if (waiting.isEmpty()) {
            since = System.nanoTime();
        }
        waiting.put(delivery, receipt);
        if (System.nanoTime() - since > LONGEST_WAIT) {
            recordWaiting(run);
        }
    }

    private void recordWaiting(DeliveryRuns.Run of) {
        if (!waiting.isEmpty()) {
            of.sync();
            recorder.placed(waiting);
            waiting.clear();
            of.recorded();
        }
    }

    @Override
    public synchronized void close() {
        if (run != null) {
            try (run) {
                recordWaiting(run);
            }
        }
    }
}
