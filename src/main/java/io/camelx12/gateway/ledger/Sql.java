package io.camelx12.gateway.ledger;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** One connection's statements. An {@link Instant} is bound as milliseconds, and a boolean as 0 or 1. */
public final class Sql {
    private final JdbcTemplate jdbc;
    private final List<Runnable> afterCommit = new ArrayList<>();

    Sql(Connection connection) {
        jdbc = new JdbcTemplate(new SingleConnectionDataSource(connection, false));
    }

    /** Returns the number of rows changed. */
    public int update(String statement, @Nullable Object... values) {
        return jdbc.update(statement, prepared -> bind(prepared, values));
    }

    public void batch(String statement, List<@Nullable Object[]> rows) {
        if (!rows.isEmpty()) {
            jdbc.batchUpdate(statement, rows, rows.size(), Sql::bind);
        }
    }

    public <T> List<T> list(String query, RowMapper<T> mapper, @Nullable Object... values) {
        return jdbc.query(query, prepared -> bind(prepared, values), mapper);
    }

    public <T> Optional<T> first(String query, RowMapper<T> mapper, @Nullable Object... values) {
        return list(query, mapper, values).stream().findFirst();
    }

    /** The first column of the first row; 0 if there is none. */
    public long number(String query, @Nullable Object... values) {
        return first(query, (row, index) -> row.getLong(1), values).orElse(0L);
    }

    /** Walks the distinct names in an index, by a query for the first one after a given name. */
    List<String> distinct(String next) {
        List<String> names = new ArrayList<>();
        Optional<String> name = first(next, (row, index) -> row.getString(1), "");
        while (name.isPresent()) {
            names.add(name.get());
            name = first(next, (row, index) -> row.getString(1), name.get());
        }
        return names;
    }

    /** Runs once this transaction is on disk, and never if it rolls back. It must be quick, and must not write. */
    public void afterCommit(Runnable action) {
        afterCommit.add(action);
    }

    void committed() {
        afterCommit.forEach(Runnable::run);
    }

    private static void bind(PreparedStatement statement, @Nullable Object[] values) throws SQLException {
        for (int at = 0; at < values.length; at++) {
            Object value = values[at];
            if (value == null) {
                statement.setNull(at + 1, Types.NULL);
            } else if (value instanceof String text) {
                // PostgreSQL refuses NUL, which a partner's data may hold.
                statement.setString(at + 1, text.replace('\0', '\uFFFD'));
            } else if (value instanceof Instant instant) {
                statement.setLong(at + 1, instant.toEpochMilli());
            } else if (value instanceof Boolean flag) {
                statement.setInt(at + 1, flag ? 1 : 0);
            } else {
                statement.setObject(at + 1, value);
            }
        }
    }
}
