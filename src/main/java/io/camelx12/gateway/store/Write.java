package io.camelx12.gateway.store;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** Work for the ledger, and what came of it. Several can share a commit, and one that fails is undone alone. */
record Write<T>(Function<Sql, T> work, CompletableFuture<T> result) {
    Write(Function<Sql, T> work) {
        this(work, new CompletableFuture<>());
    }

    /** Completes every write's result, one way or the other. */
    static void commit(HikariDataSource connections, Statements.OfPool statements, List<Write<?>> writes) {
        List<Runnable> completions = new ArrayList<>();
        try (Connection connection = connections.getConnection()) {
            try {
                connection.setAutoCommit(false);
                for (Write<?> write : writes) {
                    completions.add(write.run(connection, statements.of(connection), writes.size() > 1));
                }
                connection.commit();
            } catch (SQLException | Error e) {
                // After a full disk SQLite has rolled back unasked, and its driver no longer knows where it stands.
                connections.evictConnection(connection);
                throw e;
            }
            completions.forEach(Runnable::run);
        } catch (SQLException | RuntimeException | Error e) {
            writes.forEach(write -> write.result.completeExceptionally(LedgerFailures.unavailable(e)));
        }
    }

    private Runnable run(Connection connection, Statements statements, boolean shared) throws SQLException {
        Savepoint before = shared ? connection.setSavepoint() : null;
        try {
            Sql sql = new Sql(statements);
            T value = work.apply(sql);
            if (before != null) {
                connection.releaseSavepoint(before);
            }
            return () -> {
                sql.committed();
                result.complete(value);
            };
        } catch (RuntimeException | Error e) {
            // Even running out of memory is this work's failure: as an outage, it would be tried again for ever.
            result.completeExceptionally(e instanceof RuntimeException unchecked ? LedgerFailures.of(unchecked) : e);
            if (before == null) {
                connection.rollback();
            } else {
                connection.rollback(before);
            }
            return () -> {};
        }
    }
}
