package io.camelx12.gateway.inbound;

import io.camelx12.gateway.background.Loops;
import io.camelx12.gateway.ledger.Leases;
import io.camelx12.gateway.ledger.Leases.Lease;
import io.camelx12.gateway.ledger.Ledger;
import io.camelx12.gateway.ledger.Sql;
import io.camelx12.gateway.ledger.StoredFile;
import io.camelx12.gateway.ledger.StoredFiles;
import io.camelx12.gateway.transport.support.Text;
import java.io.IOException;
import java.time.Clock;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.stereotype.Component;

/** Takes the lane that a hand-off names, and works through its waiting files. One that fails steps aside. */
@Component("workThroughFiles")
final class Worker implements Processor {
    private static final Logger LOG = LoggerFactory.getLogger(Worker.class);
    private static final int FILES_A_TURN = 200;
    private static final int MOST_ATTEMPTS = 6;
    private static final String KILLER = "the gateway died several times while it was processing this file";

    private final Ledger ledger;
    private final Leases leases;
    private final StoredFiles files;
    private final FileReading reading;
    private final Suspects suspects;
    private final Handoff handoff;
    private final Loops loops;
    private final Clock clock;

    Worker(
            Ledger ledger,
            Leases leases,
            StoredFiles files,
            FileReading reading,
            Suspects suspects,
            Handoff handoff,
            Loops loops,
            Clock clock) {
        this.ledger = ledger;
        this.leases = leases;
        this.files = files;
        this.reading = reading;
        this.suspects = suspects;
        this.handoff = handoff;
        this.loops = loops;
        this.clock = clock;
    }

    @Override
    public void process(Exchange exchange) {
        if (exchange.getMessage().getBody() instanceof String lane && loops.isRunning()) {
            try {
                leases.take(Lanes.lease(lane)).ifPresent(lease -> takeTurn(lane, lease));
            } catch (DataAccessException e) {
                if (loops.report(Handoff.WORK, Text.cause(e))) {
                    LOG.warn("Stored files must wait: {}", Text.cause(e));
                }
            }
        }
    }

    private void takeTurn(String lane, Lease lease) {
        handoff.taken(lane);
        try (lease) {
            // A file's end shares the next file's commit. If it is lost, the file is read again and nothing is left to
            // do.
            CompletableFuture<?> lastEnd = CompletableFuture.completedFuture(null);
            List<StoredFile> waiting = files.waiting(lane, FILES_A_TURN);
            for (int at = 0; at < waiting.size() && loops.isRunning() && lease.isHeld(); at++) {
                StoredFile file = waiting.get(at);
                lastEnd = ledger.submit(suspects.watch(file, () -> work(file, lease), () -> failed(file, KILLER)));
            }
            Ledger.await(lastEnd);
        } catch (RuntimeException e) {
            handoff.dropped(lane);
            throw e;
        }
        loops.clear(Handoff.WORK);
        handoff.released(lane);
    }

    /** Returns what to record of the file. */
    private Consumer<Sql> work(StoredFile file, Lease lease) {
        try {
            FileReading.Result result = reading.read(file, lease);
            return sql -> files.finish(sql, file, result.state(), result.cause());
        } catch (DataIntegrityViolationException e) {
            return failed(file, e);
        } catch (DataAccessException e) {
            // That is not the file's fault, so it keeps its place and its attempts.
            throw e;
        } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
            return loops.isRunning() ? failed(file, e) : sql -> {};
        }
    }

    private Consumer<Sql> failed(StoredFile file, Throwable failure) {
        LOG.debug("File {} failed", file.id(), failure);
        boolean memory = NestedExceptionUtils.getMostSpecificCause(failure) instanceof OutOfMemoryError;
        return failed(file, memory ? "it needs more than this Java heap: give it more with -Xmx" : Text.cause(failure));
    }

    private Consumer<Sql> failed(StoredFile file, String cause) {
        int attempts = file.attempts() + 1;
        boolean last = attempts >= MOST_ATTEMPTS;
        String next = last ? "is kept until it is reprocessed" : "will be tried again";
        LOG.warn("{}: {} could not be processed, and {}: {}", file.mailbox(), Text.line(file.source()), next, cause);
        return last
                ? sql -> files.finish(sql, file, "failed", cause)
                : sql -> files.postpone(
                        sql, file, attempts, clock.instant().plusSeconds(1L << (2 * file.attempts())), cause);
    }
}
