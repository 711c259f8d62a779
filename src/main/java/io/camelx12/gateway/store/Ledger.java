package io.camelx12.gateway.store;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * The database. Every write is one transaction that is on disk when it returns. A Spring
 * {@code DataAccessException} means that trying again may succeed. Work given to it must not wait for anything else, nor start another write.
 */
public final class Ledger implements AutoCloseable {
    private static final String SQLITE_BYTEWISE = "BINARY";
    private static final String POSTGRES_BYTEWISE = "\"C\"";

    private final HikariDataSource connections;
    private final Statements.OfPool statements = new Statements.OfPool();
    private final @Nullable GroupCommit onlyWriter;

    private Ledger(HikariDataSource connections, @Nullable GroupCommit onlyWriter) {
        this.connections = connections;
        this.onlyWriter = onlyWriter;
    }

    /** The caller must be the only process that writes to the file. */
    public static Ledger sqlite(Path file) {
        HikariDataSource readers = migrated(sqlitePool(file, 8, 4), "INTEGER PRIMARY KEY", "BLOB", SQLITE_BYTEWISE);
        // The writer keeps one connection, and with it the index pages that it has cached.
        return new Ledger(readers, new GroupCommit(new HikariDataSource(sqlitePool(file, 1, 48))));
    }

    private static HikariConfig sqlitePool(Path file, int size, int cacheMegabytes) {
        HikariConfig pool = pool("jdbc:sqlite:" + file.toUri(), size);
        Map.of(
                        "journal_mode", "WAL",
                        "synchronous", "FULL",
                        "busy_timeout", "10000",
                        "transaction_mode", "IMMEDIATE",
                        "temp_store", "MEMORY",
                        "cache_size", Integer.toString(-1024 * cacheMegabytes),
                        "journal_size_limit", Integer.toString(64 << 20),
                        "jdbc.get_generated_keys", "false")
                .forEach(pool::addDataSourceProperty);
        pool.setConnectionInitSql("PRAGMA wal_autocheckpoint = 8000");
        return pool;
    }

    /** The server rolls back a transaction whose node has been silent for the takeover time, and so frees its locks. */
    public static Ledger postgres(String url, @Nullable String username, @Nullable String password, Duration takeover) {
        HikariConfig pool = pool(url, 16);
        pool.setUsername(username);
        pool.setPassword(password);
        pool.addDataSourceProperty("reWriteBatchedInserts", "true");
        pool.addDataSourceProperty("socketTimeout", "120");
        // The detail of an error quotes the row, which is a partner's data.
        pool.addDataSourceProperty("logServerErrorDetail", "false");
        // Flyway holds its lock in an idle transaction, for as long as a migration takes.
        migrated(pool, "BIGINT PRIMARY KEY", "BYTEA", POSTGRES_BYTEWISE).close();
        pool.setConnectionInitSql(
                "SET idle_in_transaction_session_timeout = " + Math.min(takeover.toMillis(), Integer.MAX_VALUE));
        return new Ledger(new HikariDataSource(pool), null);
    }

    private static HikariConfig pool(String url, int size) {
        HikariConfig pool = new HikariConfig();
        pool.setPoolName("ledger");
        pool.setJdbcUrl(url);
        pool.setMaximumPoolSize(size);
        pool.setMinimumIdle(1);
        pool.setConnectionTimeout(5_000);
        return pool;
    }

    private static HikariDataSource migrated(HikariConfig pool, String key, String bytes, String bytewise) {
        HikariDataSource connections = new HikariDataSource(pool);
        try {
            migrations(connections)
                    .placeholders(Map.of("key", key, "bytes", bytes, "bytewise", bytewise))
                    .load()
                    .migrate();
            return connections;
        } catch (RuntimeException e) {
            connections.close();
            throw e;
        }
    }

    static FluentConfiguration migrations(DataSource connections) {
        return Flyway.configure(Ledger.class.getClassLoader())
                .dataSource(connections)
                .locations("classpath:io/camelx12/gateway/ledger");
    }

    /** Whether other gateways may be using it too. */
    public boolean isShared() {
        return onlyWriter == null;
    }

    /** The name of the collation that compares bytes, whatever the database's locale. */
    public String bytewise() {
        return isShared() ? POSTGRES_BYTEWISE : SQLITE_BYTEWISE;
    }

    /** Runs queries outside any transaction. They see what has been committed, and never wait for a writer. */
    public <T> T read(Function<Sql, T> queries) {
        try (Connection connection = connections.getConnection()) {
            return queries.apply(new Sql(statements.of(connection)));
        } catch (SQLException e) {
            throw LedgerFailures.unavailable(e);
        } catch (RuntimeException e) {
            throw LedgerFailures.of(e);
        }
    }

    public void write(Consumer<Sql> work) {
        await(submit(work));
    }

    public <T> T writeAndGet(Function<Sql, T> work) {
        return await(start(work));
    }

    /** Starts a write without waiting for it. One thread's writes are made in order. */
    public CompletableFuture<?> submit(Consumer<Sql> work) {
        return start(sql -> {
            work.accept(sql);
            return true;
        });
    }

    private <T> CompletableFuture<T> start(Function<Sql, T> work) {
        Write<T> write = new Write<>(work);
        if (onlyWriter == null) {
            Write.commit(connections, statements, List.of(write));
        } else {
            onlyWriter.add(write);
        }
        return write.result();
    }

    /** Does a part of a write that may end with an objection. If it does, that part is undone, and the write goes on. */
    public static <T> Optional<T> undoIfObjected(Sql sql, Supplier<Optional<T>> work) {
        return sql.undoIfObjected(work);
    }

    /** Waits for a submitted write, and throws what it threw. */
    public static <T> T await(CompletableFuture<T> write) {
        try {
            return write.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof VirtualMachineError exhausted) {
                throw exhausted;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    @Override
    public void close() {
        if (onlyWriter != null) {
            onlyWriter.close();
        }
        connections.close();
    }
}
