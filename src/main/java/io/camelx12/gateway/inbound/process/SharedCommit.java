package io.camelx12.gateway.inbound.process;

import io.camelx12.gateway.store.Ledger;
import io.camelx12.gateway.store.Sql;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Lets the small interchanges of one turn at a lane share commits. They are committed in order, by another thread, while
 * the next ones go down the route, so a step that hangs holds back none that came before it.
 *
 * <p>Once a commit has failed, nothing more is committed. The files of all that was waiting are then still waiting in
 * the ledger, and {@link FileWorker} takes them again with a commit for each interchange, which finds the one at fault.
 */
final class SharedCommit implements AutoCloseable {
    /** The most memory that may wait, beside as much again that is being committed. */
    static final long MOST_BYTES = 2 << 20;

    private static final Executor SHORTLY =
            CompletableFuture.delayedExecutor(25, TimeUnit.MILLISECONDS, Executors.newCachedThreadPool(task -> {
                Thread thread = new Thread(task, "x12-shared-commit");
                thread.setDaemon(true);
                return thread;
            }));

    private final Ledger ledger;
    private final Object committing = new Object();
    private final Set<String> unsettledSubjects = new HashSet<>();
    private List<Part> waiting = new ArrayList<>();
    private long waitingBytes;
    private String lastPartner = "";
    private boolean closed;
    private volatile @Nullable Throwable failure;

    /** {@code subjects} names what it writes that a later interchange must see before it is judged. */
    private record Part(Consumer<Sql> work, Collection<String> subjects, Runnable afterwards) {}

    /** A shared commit failed. That is no fault of the interchange that happens to be told. */
    static final class Failure extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private Failure(Throwable cause) {
            super(cause.getMessage(), cause);
        }
    }

    SharedCommit(Ledger ledger) {
        this.ledger = ledger;
    }

    /** Has an interchange committed soon. It has at least one subject, its number. */
    void add(String partner, Consumer<Sql> work, Collection<String> subjects, long bytes, Runnable afterwards) {
        if (changesPartner(partner) && ledger.isShared()) {
            // Two transactions that each lock the control numbers of several partners could deadlock.
            awaitInterchanges();
        }
        if (enqueue(new Part(work, subjects, afterwards), bytes) >= MOST_BYTES) {
            await();
        }
    }

    /** Has what came of a file recorded soon, and never before its interchanges. */
    void addEnd(Consumer<Sql> record) {
        enqueue(new Part(record, List.of(), () -> {}), 0);
    }

    private synchronized boolean changesPartner(String partner) {
        boolean changes = !partner.equals(lastPartner);
        lastPartner = partner;
        return changes;
    }

    private synchronized long enqueue(Part part, long bytes) {
        requireSound();
        if (waiting.isEmpty()) {
            SHORTLY.execute(this::commitWaiting);
        }
        waiting.add(part);
        unsettledSubjects.addAll(part.subjects());
        waitingBytes += bytes;
        return waitingBytes;
    }

    /** Returns once any earlier interchange that writes about this subject has been committed. */
    void awaitAbout(String subject) {
        boolean unsettled;
        synchronized (this) {
            unsettled = unsettledSubjects.contains(subject);
        }
        if (unsettled) {
            await();
        }
    }

    /** Returns once every earlier interchange has been committed. */
    void awaitInterchanges() {
        boolean unsettled;
        synchronized (this) {
            unsettled = !unsettledSubjects.isEmpty();
        }
        if (unsettled) {
            await();
        }
    }

    /** Commits all that waits. */
    void await() {
        commitWaiting();
        requireSound();
    }

    void requireSound() {
        Throwable failed = failure;
        if (failed != null) {
            throw new Failure(failed);
        }
    }

    private void commitWaiting() {
        synchronized (committing) {
            try {
                List<Part> parts = takeWaiting();
                if (!parts.isEmpty()) {
                    ledger.write(sql -> parts.forEach(part -> part.work().accept(sql)));
                    settled(parts);
                    parts.forEach(part -> part.afterwards().run());
                }
            } catch (RuntimeException | Error e) {
                // This allocates nothing, since a full heap must not let a file's end be committed without its
                // documents.
                failure = e;
            }
        }
    }

    private synchronized List<Part> takeWaiting() {
        List<Part> parts = closed || failure != null ? List.of() : waiting;
        waiting = new ArrayList<>();
        waitingBytes = 0;
        return parts;
    }

    private synchronized void settled(List<Part> parts) {
        parts.forEach(part -> part.subjects().forEach(unsettledSubjects::remove));
        waiting.forEach(part -> unsettledSubjects.addAll(part.subjects()));
    }

    /** Waits for a commit that is under way, and drops the rest, so that nothing is written after the lane is let go. */
    @Override
    public void close() {
        synchronized (committing) {
            synchronized (this) {
                closed = true;
            }
        }
    }
}
