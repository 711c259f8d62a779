package io.camelx12.gateway.store;

import static java.util.Objects.requireNonNullElseGet;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.jdbc.UncategorizedSQLException;
import org.springframework.jdbc.support.JdbcUtils;
import org.springframework.jdbc.support.SQLExceptionSubclassTranslator;
import org.springframework.jdbc.support.SQLExceptionTranslator;
import org.sqlite.SQLiteConnection;

/**
 * One connection's prepared statements, for one thread at a time. SQLite takes longer to compile a statement than to run
 * it, and neither its driver nor the pool keeps any, so they are kept here. PostgreSQL's driver keeps its own.
 */
final class Statements {
    private static final int MOST_KEPT = 200;
    private static final SQLExceptionTranslator TRANSLATOR = new SQLExceptionSubclassTranslator();

    private final Connection connection;
    private final int mostKept;
    /** Those that are not in use, the longest unused first. */
    private final Map<String, PreparedStatement> kept = new LinkedHashMap<>();

    /** What is done with a statement. It must close any result that it opens. */
    @FunctionalInterface
    interface Use<T> {
        T of(PreparedStatement statement) throws SQLException;
    }

    /** Finds the statements of a connection that a pool has lent. */
    static final class OfPool {
        private final Map<SQLiteConnection, Statements> open = new ConcurrentHashMap<>();

        Statements of(Connection lent) throws SQLException {
            if (!lent.isWrapperFor(SQLiteConnection.class)) {
                return keepingNone(lent);
            }
            // The pool would close statements that were prepared through its wrapper when it gets that back.
            SQLiteConnection own = lent.unwrap(SQLiteConnection.class);
            if (!open.containsKey(own)) {
                for (SQLiteConnection earlier : List.copyOf(open.keySet())) {
                    if (earlier.isClosed()) {
                        open.remove(earlier);
                    }
                }
            }
            return open.computeIfAbsent(own, any -> new Statements(own, MOST_KEPT));
        }
    }

    private Statements(Connection connection, int mostKept) {
        this.connection = connection;
        this.mostKept = mostKept;
    }

    static Statements keepingNone(Connection connection) {
        return new Statements(connection, 0);
    }

    /** Throws Spring's exceptions. A statement that has failed is not kept, since the driver may have discarded it. */
    <T> T run(String text, Use<T> use) {
        PreparedStatement statement = kept.remove(text);
        try {
            if (statement == null) {
                statement = connection.prepareStatement(text);
            }
            T result = use.of(statement);
            if (mostKept > 0) {
                keep(text, statement);
                statement = null;
            }
            return result;
        } catch (SQLException e) {
            throw requireNonNullElseGet(
                    TRANSLATOR.translate("A statement", text, e),
                    () -> new UncategorizedSQLException("A statement", text, e));
        } finally {
            JdbcUtils.closeStatement(statement);
        }
    }

    private void keep(String text, PreparedStatement statement) throws SQLException {
        // Its values may be megabytes of a partner's file.
        statement.clearParameters();
        JdbcUtils.closeStatement(kept.put(text, statement));
        if (kept.size() > mostKept) {
            Iterator<PreparedStatement> oldest = kept.values().iterator();
            JdbcUtils.closeStatement(oldest.next());
            oldest.remove();
        }
    }
}
