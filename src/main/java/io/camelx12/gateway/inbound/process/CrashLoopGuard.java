package io.camelx12.gateway.inbound.process;

import io.camelx12.gateway.store.Leases;
import io.camelx12.gateway.store.Sql;
import io.camelx12.gateway.store.inbound.StoredFile;
import io.camelx12.gateway.store.inbound.UnfinishedFiles;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.springframework.stereotype.Component;

/**
 * Keeps a file that kills the process from doing so for ever. A dead process records nothing, so the start of the work
 * is recorded instead. That costs a commit, and is done only for a file that was stored before this process started,
 * as any file that has killed a process was.
 */
@Component
final class CrashLoopGuard {

    /** Fewer deaths may be chance, and leave the file its place in the lane. */
    private static final int DEATHS_TO_STEP_ASIDE = 3;

    private final UnfinishedFiles unfinished;
    private final long node;
    private final Object oneAtATime = new Object();

    CrashLoopGuard(UnfinishedFiles unfinished, Leases leases) {
        this.unfinished = unfinished;
        this.node = leases.node();
    }

    boolean watches(StoredFile file) {
        return file.id() <= node;
    }

    /**
     * Does the work, or has the file fail if it has been under way at too many deaths. After that it gets one more try
     * for each attempt that it has left. Both ways give what to record of the file.
     */
    Consumer<Sql> watch(StoredFile file, Supplier<Consumer<Sql>> work, Supplier<Consumer<Sql>> fail) {
        if (!watches(file)) {
            return work.get();
        }
        long deaths = unfinished.deaths(file.id(), node);
        if (deaths >= DEATHS_TO_STEP_ASIDE) {
            return fail.get().andThen(sql -> unfinished.forgetOldestDeath(sql, file.id()));
        }
        if (deaths == 0) {
            return begin(file, work);
        }
        // Files under suspicion run alone, or those that ran beside the culprit would share its blame each time.
        synchronized (oneAtATime) {
            return begin(file, work);
        }
    }

    private Consumer<Sql> begin(StoredFile file, Supplier<Consumer<Sql>> work) {
        unfinished.begin(file.id(), node);
        return work.get().andThen(sql -> unfinished.finish(sql, file.id()));
    }
}
