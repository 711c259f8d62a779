package io.camelx12.gateway.advice;

import io.camelx12.gateway.ledger.Columns;
import io.camelx12.gateway.ledger.Counters;
import io.camelx12.gateway.ledger.Documents;
import io.camelx12.gateway.ledger.Ledger;
import io.camelx12.gateway.ledger.Sql;
import io.camelx12.rules.NumberHistory;
import io.camelx12.syntax.Transaction;
import io.camelx12.validation.Verdict;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.ConcurrencyFailureException;

/**
 * A partner's order and invoice numbers, as one pass over one interchange sees them. A number counts once its document
 * is committed as accepted, and at once for the pass that added it. So what a failed attempt left behind never counts.
 */
final class Numbers {
    private static final int MOST_IN_MEMORY = 2_000;
    private static final String COUNTS =
            "n.withdrawn = 0 AND EXISTS (SELECT 1 FROM documents d WHERE d.id = n.document_id"
                    + " AND d.status IN ('accepted', 'acceptedWithErrors') AND " + Documents.COMMITTED + ")";

    private final Ledger ledger;
    private final String partner;
    private final long pass;
    private final Map<String, Long> unwritten = new HashMap<>();
    private long lowest = Long.MAX_VALUE;
    private long highest = Long.MIN_VALUE;

    Numbers(Ledger ledger, String partner, long pass) {
        this.ledger = ledger;
        this.partner = partner;
        this.pass = pass;
    }

    /** What a document's repeats are known by; empty if it can be no repeat. */
    static String mark(Verdict verdict) {
        String key = NumberHistory.key(verdict);
        Transaction transaction = verdict.transaction();
        return key.isEmpty()
                ? ""
                : Columns.key(transaction.interchange().header().usage().code() + " " + transaction.set() + " " + key);
    }

    /** An application's rejection frees a document's number for its correction, and a later acceptance takes it back. */
    static void withdraw(Sql sql, long document, boolean withdrawn) {
        sql.update("UPDATE numbers SET withdrawn = ? WHERE document_id = ?", withdrawn, document);
    }

    boolean contains(String mark) {
        String query =
                "SELECT COUNT(*) FROM numbers n WHERE partner = ? AND mark = ? AND (pass = ? OR (" + COUNTS + "))";
        return unwritten.containsKey(mark) || ledger.read(sql -> sql.number(query, partner, mark, pass)) > 0;
    }

    void add(String mark, long document) {
        unwritten.put(mark, document);
        lowest = Math.min(lowest, document);
        highest = Math.max(highest, document);
        if (unwritten.size() >= MOST_IN_MEMORY) {
            flush();
        }
    }

    void flush() {
        ledger.write(this::write);
        unwritten.clear();
    }

    private void write(Sql sql) {
        List<@Nullable Object[]> rows = new ArrayList<>();
        unwritten.forEach((mark, document) -> rows.add(new Object[] {document, partner, mark, pass}));
        sql.batch("""
                INSERT INTO numbers VALUES (?, ?, ?, ?, 0)
                ON CONFLICT (document_id) DO UPDATE SET mark = excluded.mark, pass = excluded.pass, withdrawn = 0""", rows);
    }

    /** Fails the commit if another lane has accepted one of these numbers meanwhile. The next pass then sees it. */
    void commit(Sql sql) {
        if (lowest > highest) {
            return;
        }
        write(sql);
        // The counter's row is the lock that makes two nodes take turns.
        Counters.next(sql, partner, "numbers", 1, Long.MAX_VALUE);
        String clashes = """
                SELECT COUNT(*) FROM numbers own WHERE own.document_id BETWEEN ? AND ? AND own.pass = ? AND EXISTS
                (SELECT 1 FROM numbers n WHERE n.partner = own.partner AND n.mark = own.mark AND n.pass <> own.pass AND\s""";
        if (sql.number(clashes + COUNTS + ")", lowest, highest, pass) > 0) {
            throw new ConcurrencyFailureException(partner + " sent one number twice at once; its file is read again");
        }
    }
}
