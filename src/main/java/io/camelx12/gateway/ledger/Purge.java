package io.camelx12.gateway.ledger;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Removes what is old and done with, in small commits between which other work goes on. Each method returns how much it
 * removed, and stops early once {@code going} is false.
 */
@Component
public final class Purge {
    private static final int ROWS_A_COMMIT = 500;
    private static final int BYTES_A_COMMIT = 8 << 20;

    /** Work that is unfinished, or that an operator may yet take up, keeps its bytes at any age. */
    private static final String SPENT_PAYLOADS = """
            SELECT id, size FROM payloads p WHERE id > ? AND id < ? AND staged_by IS NULL
            AND NOT EXISTS (SELECT 1 FROM files f WHERE f.id = p.id AND f.state IN ('waiting', 'failed'))
            AND NOT EXISTS (SELECT 1 FROM outbox o WHERE o.id = p.id AND o.state <> 'published')
            AND id NOT IN (SELECT payload_id FROM deliveries WHERE state IN ('pending', 'posted', 'parked'))
            AND NOT EXISTS (SELECT 1 FROM deliveries v
                WHERE v.interchange_id = p.id AND v.state IN ('pending', 'posted', 'parked'))
            AND id NOT IN (SELECT d.json_payload FROM unsent u JOIN documents d ON d.id = u.id)
            AND NOT EXISTS (SELECT 1 FROM documents d WHERE d.interchange_id = p.id AND d.due_at IS NOT NULL)
            ORDER BY id LIMIT ?""";

    /** In this order, a row goes only after what it hangs from, and so in the end after its payload. */
    private static final List<Rows> RECORDS = List.of(
            Rows.old("files", gone("payloads", "payload_id")),
            Rows.old("deliveries", gone("payloads", "payload_id")),
            Rows.old("outbox", gone("payloads", "id")),
            Rows.old("interchanges", gone("payloads", "payload_id"), gone("files", "file_id")),
            Rows.old("documents", gone("payloads", "json_payload"), gone("interchanges", "interchange_id")),
            new Rows(
                    "functional_groups",
                    List.of("interchange_id", "position"),
                    "interchange_id < ? AND " + gone("interchanges", "interchange_id")),
            Rows.old("receipts", gone("interchanges", "interchange_id"), gone("interchanges", "answers")),
            Rows.old(
                    "events",
                    gone("files", "subject"),
                    gone("interchanges", "subject"),
                    gone("documents", "subject"),
                    gone("deliveries", "subject")));

    private static final List<String> AS2_KEY = List.of("mailbox", "partner", "message_id");

    private final Ledger ledger;
    private final Payloads payloads;

    /** The rows of a table that meet a condition, which has one parameter and calls the table {@code t}. */
    private record Rows(String table, List<String> key, String condition) {
        static Rows old(String table, String... conditions) {
            return new Rows(table, List.of("id"), "id < ? AND " + String.join(" AND ", conditions));
        }
    }

    public Purge(Ledger ledger, Payloads payloads) {
        this.ledger = ledger;
        this.payloads = payloads;
    }

    private static String gone(String table, String column) {
        return "NOT EXISTS (SELECT 1 FROM " + table + " r WHERE r.id = t." + column + ")";
    }

    /** Removes files' bytes, published JSON and what was delivered, if it was stored before this time. */
    public long payloads(Instant before, BooleanSupplier going) {
        long removed = 0;
        long last = 0;
        while (going.getAsBoolean()) {
            long after = last;
            List<Payloads.Stored> spent = ledger.read(sql -> sql.list(
                    SPENT_PAYLOADS,
                    (row, at) -> new Payloads.Stored(row.getLong(1), row.getLong(2)),
                    after,
                    Ids.firstAt(before),
                    ROWS_A_COMMIT));
            if (spent.isEmpty()) {
                break;
            }
            remove(spent);
            removed += spent.size();
            last = spent.get(spent.size() - 1).id();
        }
        return removed;
    }

    private void remove(List<Payloads.Stored> spent) {
        List<@Nullable Object[]> small = new ArrayList<>();
        long bytes = 0;
        for (Payloads.Stored payload : spent) {
            if (payload.size() > BYTES_A_COMMIT) {
                // If this process dies halfway, the sweep of half-stored files finishes the job.
                ledger.write(sql -> sql.update("UPDATE payloads SET staged_by = 0 WHERE id = ?", payload.id()));
                payloads.delete(payload.id());
                continue;
            }
            small.add(new Object[] {payload.id()});
            bytes += payload.size();
            if (bytes > BYTES_A_COMMIT) {
                removeTogether(small);
                bytes = 0;
            }
        }
        removeTogether(small);
    }

    private void removeTogether(List<@Nullable Object[]> ids) {
        ledger.write(sql -> {
            sql.batch("DELETE FROM chunks WHERE payload_id = ?", ids);
            sql.batch("DELETE FROM payloads WHERE id = ?", ids);
        });
        ids.clear();
    }

    /** Removes the rows about what came or went before this time, once their payloads have gone. */
    public long records(Instant before, BooleanSupplier going) {
        long removed = 0;
        for (Rows rows : RECORDS) {
            removed += remove(rows, Ids.firstAt(before), going);
        }
        return removed
                + remove(new Rows("as2_received", AS2_KEY, "received_at < ? AND owed_to IS NULL"), before, going)
                + remove(new Rows("as2_sent", AS2_KEY, "created_at < ?"), before, going);
    }

    /** Forgets the interchanges and message ids that were seen before this time. */
    public long marks(Instant before, BooleanSupplier going) {
        return remove(new Rows("seen", List.of("partner", "mark"), "seen_at < ?"), before, going);
    }

    /** The search holds no lock, so the condition is checked again as each row goes. */
    private long remove(Rows rows, Object bound, BooleanSupplier going) {
        String from = " FROM " + rows.table() + " AS t WHERE " + rows.condition();
        String select = "SELECT " + String.join(", ", rows.key()) + from + " LIMIT " + ROWS_A_COMMIT;
        String delete = "DELETE" + from + " AND " + String.join(" = ? AND ", rows.key()) + " = ?";
        long removed = 0;
        int found = ROWS_A_COMMIT;
        while (found == ROWS_A_COMMIT && going.getAsBoolean()) {
            List<@Nullable Object[]> keys = ledger.read(sql -> sql.list(
                    select,
                    (row, at) -> {
                        @Nullable Object[] values = new Object[rows.key().size() + 1];
                        values[0] = bound;
                        for (int column = 1; column < values.length; column++) {
                            values[column] = row.getObject(column);
                        }
                        return values;
                    },
                    bound));
            if (!keys.isEmpty()) {
                ledger.write(sql -> sql.batch(delete, keys));
            }
            found = keys.size();
            removed += found;
        }
        return removed;
    }
}
