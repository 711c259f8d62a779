package io.camelx12.gateway.store;

import com.zaxxer.hikari.HikariDataSource;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;

/** SQLite's one writer. Whatever has queued up during a sync to disk shares the next one; nothing waits for company. */
final class GroupCommit implements AutoCloseable {
    private static final int MOST_WRITES = 256;

    private final HikariDataSource connection;
    private final Statements.OfPool statements = new Statements.OfPool();
    private final ConcurrentLinkedQueue<Write<?>> waiting = new ConcurrentLinkedQueue<>();
    private final ExecutorService thread = Executors.newSingleThreadExecutor(task -> new Thread(task, "x12-ledger"));

    GroupCommit(HikariDataSource connection) {
        this.connection = connection;
    }

    void add(Write<?> write) {
        waiting.add(write);
        try {
            thread.execute(this::commitWaiting);
        } catch (RejectedExecutionException closed) {
            if (waiting.remove(write)) {
                write.result()
                        .completeExceptionally(LedgerFailures.unavailable(new IllegalStateException("it is closed")));
            }
        }
    }

    private void commitWaiting() {
        List<Write<?>> writes = new ArrayList<>();
        Write<?> next;
        while (writes.size() < MOST_WRITES && (next = waiting.poll()) != null) {
            writes.add(next);
        }
        if (!writes.isEmpty()) {
            Write.commit(connection, statements, writes);
        }
    }

    @Override
    public void close() {
        thread.shutdown();
        try {
            thread.awaitTermination(30, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        connection.close();
    }
}
