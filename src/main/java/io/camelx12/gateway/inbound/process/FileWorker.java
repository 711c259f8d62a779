package io.camelx12.gateway.inbound.process;

import io.camelx12.gateway.inbound.collect.Lanes;
import io.camelx12.gateway.inbound.collect.WorkQueue;
import io.camelx12.gateway.runtime.Loops;
import io.camelx12.gateway.runtime.RouteOutlines;
import io.camelx12.gateway.runtime.SafeText;
import io.camelx12.gateway.runtime.StallWatch;
import io.camelx12.gateway.store.Leases;
import io.camelx12.gateway.store.Leases.Lease;
import io.camelx12.gateway.store.Ledger;
import io.camelx12.gateway.store.LedgerUnavailableException;
import io.camelx12.gateway.store.Sql;
import io.camelx12.gateway.store.inbound.FileState;
import io.camelx12.gateway.store.inbound.StoredFile;
import io.camelx12.gateway.store.inbound.StoredFiles;
import java.io.IOException;
import java.time.Clock;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.dao.ConcurrencyFailureException;
import org.springframework.stereotype.Component;

/**
 * The step of routes/work.yaml. It takes the lane that a message on x12.work names, and processes its waiting files in
 * order. A file that fails is tried again later, and the files behind it go first.
 */
@Component("workThroughFiles")
final class FileWorker implements Processor {
    private static final Logger LOG = LoggerFactory.getLogger(FileWorker.class);
    private static final int FILES_A_TURN = 500;
    private static final int MOST_ATTEMPTS = 6;
    private static final String KILLER = "the gateway died several times while it was processing this file";

    private final Ledger ledger;
    private final Leases leases;
    private final StoredFiles files;
    private final FileProcessor processor;
    private final CrashLoopGuard crashGuard;
    private final WorkQueue workQueue;
    private final Loops loops;
    private final StallWatch stalls;
    private final RouteOutlines routes;
    private final Clock clock;

    FileWorker(
            Ledger ledger,
            Leases leases,
            StoredFiles files,
            FileProcessor processor,
            CrashLoopGuard crashGuard,
            WorkQueue workQueue,
            Loops loops,
            StallWatch stalls,
            RouteOutlines routes,
            Clock clock) {
        this.ledger = ledger;
        this.leases = leases;
        this.files = files;
        this.processor = processor;
        this.crashGuard = crashGuard;
        this.workQueue = workQueue;
        this.loops = loops;
        this.stalls = stalls;
        this.routes = routes;
        this.clock = clock;
    }

    @Override
    public void process(Exchange exchange) {
        if (exchange.getMessage().getBody() instanceof String lane && loops.isRunning()) {
            try (StallWatch.Work ignored = stalls.begin("Processing the files of " + lane)) {
                leases.take(Lanes.lease(lane)).ifPresent(lease -> takeTurn(lane, lease));
            } catch (RuntimeException | Error e) {
                if (loops.report(WorkQueue.WORK, SafeText.cause(e))) {
                    LOG.warn("Stored files must wait: {}", SafeText.cause(e));
                }
            }
        }
    }

    private void takeTurn(String lane, Lease lease) {
        workQueue.taken(lane);
        try (lease) {
            try {
                // A user's step after commit may rely on the interchange being in the ledger.
                workThrough(lane, lease, routes.endsWith(FileProcessor.ROUTE, "commit"));
            } catch (SharedCommit.Failure e) {
                if (e.getCause() instanceof LedgerUnavailableException unavailable) {
                    throw unavailable;
                }
                LOG.debug("Interchanges that could not be committed together are taken one at a time", e);
                workThrough(lane, lease, false);
            }
        } catch (RuntimeException | Error e) {
            workQueue.dropped(lane);
            throw e;
        }
        loops.clear(WorkQueue.WORK);
        workQueue.released(lane);
    }

    /**
     * The row that marks a file as done is always left to a later commit, to save a sync. If a crash loses that row, the
     * file is read again, and all its interchanges are found to be committed.
     */
    private void workThrough(String lane, Lease lease, boolean sharing) {
        try (SharedCommit shared = new SharedCommit(ledger)) {
            List<StoredFile> waiting = files.waiting(lane, FILES_A_TURN);
            Set<Long> untouched = files.untouched(waiting);
            for (int at = 0; at < waiting.size() && loops.proceed() && lease.isHeld(); at++) {
                StoredFile file = waiting.get(at);
                // Such a file looks at what earlier ones left, or must not share the blame for a crash with them.
                boolean apart = file.continues() != 0 || file.run() > 1 || crashGuard.watches(file);
                if (apart) {
                    shared.await();
                }
                Turn turn = new Turn(lease, shared, sharing && !apart, untouched.contains(file.id()));
                shared.addEnd(crashGuard.watch(file, () -> work(file, turn), () -> failed(file, KILLER)));
            }
            shared.await();
        }
    }

    /** Returns what to record of the file. */
    private Consumer<Sql> work(StoredFile file, Turn turn) {
        try {
            FileProcessor.Result result = processor.read(file, turn);
            return sql -> files.finish(sql, file, result.state(), result.cause());
        } catch (LedgerUnavailableException | ConcurrencyFailureException e) {
            // That is not the file's fault, so it keeps its place and its attempts.
            throw e;
        } catch (IOException | RuntimeException | Error e) {
            turn.shared().requireSound();
            return loops.isRunning() ? failed(file, e) : sql -> {};
        }
    }

    private Consumer<Sql> failed(StoredFile file, Throwable failure) {
        LOG.debug("File {} failed", file.id(), failure);
        boolean memory = NestedExceptionUtils.getMostSpecificCause(failure) instanceof OutOfMemoryError;
        return failed(
                file, memory ? "it needs more than this Java heap: give it more with -Xmx" : SafeText.cause(failure));
    }

    private Consumer<Sql> failed(StoredFile file, String cause) {
        int attempts = file.attempts() + 1;
        boolean last = attempts >= MOST_ATTEMPTS;
        String next = last ? "is kept until it is reprocessed" : "will be tried again";
        LOG.warn(
                "{}: {} could not be processed, and {}: {}", file.mailbox(), SafeText.line(file.source()), next, cause);
        return last
                ? sql -> files.finish(sql, file, FileState.FAILED, cause)
                : sql -> files.postpone(
                        sql, file, attempts, clock.instant().plusSeconds(1L << (2 * file.attempts())), cause);
    }
}
