package io.camelx12.gateway.store;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.ConcurrencyFailureException;
import org.springframework.jdbc.core.RowMapper;

/**
 * One transaction, or one run of queries. Code outside {@code store} only passes it on, so that several tables change
 * in one commit. It adds three things to JDBC: the ledger's spelling of values, a check of how many rows changed, and
 * actions that wait for the commit.
 */
public final class Sql {

    private final Statements statements;
    private final List<Runnable> afterCommit = new ArrayList<>();
    private final Set<Object> done = new HashSet<>();

    Sql(Statements statements) {
        this.statements = statements;
    }

    /** Returns the number of rows changed. */
    public int update(String statement, @Nullable Object... values) {
        return statements.run(statement, prepared -> bind(prepared, values).executeUpdate());
    }

    /** Makes a change of state, whose condition names the state before. If that no longer holds, the commit fails. */
    public void updateOne(String subject, String statement, @Nullable Object... values) {
        if (update(statement, values) != 1) {
            throw new ConcurrencyFailureException(subject + " was changed by another thread or node");
        }
    }

    /** The same for many rows in one exchange with the database. Each row's last value is the id of its subject. */
    public void updateEach(String subject, String statement, List<@Nullable Object[]> rows) {
        int[] counts = counted(statement, rows);
        for (int at = 0; at < counts.length; at++) {
            if (counts[at] != 1) {
                @Nullable Object[] row = rows.get(at);
                throw new ConcurrencyFailureException(
                        subject + " " + row[row.length - 1] + " was changed by another thread or node");
            }
        }
    }

    public void batch(String statement, List<@Nullable Object[]> rows) {
        counted(statement, rows);
    }

    private int[] counted(String statement, List<@Nullable Object[]> rows) {
        if (rows.size() <= 1) {
            return rows.isEmpty() ? new int[0] : new int[] {update(statement, rows.get(0))};
        }
        return statements.run(statement, prepared -> {
            for (@Nullable Object[] row : rows) {
                bind(prepared, row).addBatch();
            }
            return prepared.executeBatch();
        });
    }

    public <T> List<T> list(String query, RowMapper<T> mapper, @Nullable Object... values) {
        return statements.run(query, prepared -> {
            try (ResultSet rows = bind(prepared, values).executeQuery()) {
                List<T> found = new ArrayList<>();
                while (rows.next()) {
                    found.add(mapper.mapRow(rows, found.size()));
                }
                return found;
            }
        });
    }

    public <T> Optional<T> first(String query, RowMapper<T> mapper, @Nullable Object... values) {
        return list(query, mapper, values).stream().findFirst();
    }

    /** The first column of each row. */
    public List<Long> numbers(String query, @Nullable Object... values) {
        return list(query, (row, index) -> row.getLong(1), values);
    }

    /** The first column of each row. */
    public List<String> texts(String query, @Nullable Object... values) {
        return list(query, (row, index) -> row.getString(1), values);
    }

    /** The first column of the first row; 0 if there is none. */
    public long number(String query, @Nullable Object... values) {
        return numbers(query, values).stream().findFirst().orElse(0L);
    }

    /** The rows of a query that gives a name and a number. */
    public Map<String, Long> counts(String query, @Nullable Object... values) {
        Map<String, Long> counts = new TreeMap<>();
        list(query, (row, index) -> Map.entry(row.getString(1), row.getLong(2)), values)
                .forEach(entry -> counts.put(entry.getKey(), entry.getValue()));
        return counts;
    }

    /** Walks the distinct names in an index, by a query for the first name after a given one. */
    public List<String> distinct(String next) {
        List<String> names = new ArrayList<>();
        for (List<String> found = texts(next, ""); !found.isEmpty(); found = texts(next, found.get(0))) {
            names.add(found.get(0));
        }
        return names;
    }

    /** True the first time that this transaction asks, so that it takes a lock, or checks what that guards, only once. */
    public boolean isFirst(Object subject) {
        return done.add(subject);
    }

    /** Runs once this transaction is on disk, and never if it rolls back. It must be quick, and must not write. */
    public void afterCommit(Runnable action) {
        afterCommit.add(action);
    }

    /** See {@link Ledger#undoIfObjected}. */
    <T> Optional<T> undoIfObjected(Supplier<Optional<T>> work) {
        int actions = afterCommit.size();
        update("SAVEPOINT tentative");
        Optional<T> objection = work.get();
        if (objection.isPresent()) {
            update("ROLLBACK TO SAVEPOINT tentative");
            afterCommit.subList(actions, afterCommit.size()).clear();
            done.clear();
        }
        update("RELEASE SAVEPOINT tentative");
        return objection;
    }

    void committed() {
        afterCommit.forEach(Runnable::run);
    }

    private static PreparedStatement bind(PreparedStatement statement, @Nullable Object[] values) throws SQLException {
        for (int at = 0; at < values.length; at++) {
            statement.setObject(at + 1, stored(values[at]));
        }
        return statement;
    }

    private static @Nullable Object stored(@Nullable Object value) {
        if (value instanceof String text) {
            // PostgreSQL refuses NUL, which a partner's data may hold.
            return text.replace('\0', '\uFFFD');
        }
        if (value instanceof Instant instant) {
            return instant.toEpochMilli();
        }
        if (value instanceof Boolean flag) {
            return flag ? 1 : 0;
        }
        return value instanceof Coded coded ? coded.code() : value;
    }
}
