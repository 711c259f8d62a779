package io.camelx12.gateway.store.purge;

import io.camelx12.gateway.store.Ids;
import io.camelx12.gateway.store.Ledger;
import io.camelx12.gateway.store.Payloads;
import io.camelx12.gateway.store.PurgeRule;
import io.camelx12.gateway.store.Sql;
import io.camelx12.gateway.store.Table;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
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

    private final Ledger ledger;
    private final Payloads payloads;
    private final List<PurgeRule> rules;

    /** The condition that nothing needs a payload {@code p} any more. */
    private final String spent;

    public Purge(Ledger ledger, Payloads payloads, List<Table> tables) {
        this.ledger = ledger;
        this.payloads = payloads;
        rules = tables.stream().flatMap(table -> table.purgeRules().stream()).toList();
        spent = tables.stream()
                .flatMap(table -> table.payloadHolds().stream())
                .collect(Collectors.joining(") AND NOT (", "NOT (", ")"));
    }

    List<PurgeRule> rules() {
        return rules;
    }

    /** Removes files' bytes, published JSON and what was delivered, if it was stored before this time. */
    public long payloads(Instant before, BooleanSupplier going) {
        long removed = 0;
        long last = 0;
        String query = "SELECT id, size FROM payloads p WHERE id > ? AND id < ? AND " + spent + " ORDER BY id LIMIT ?";
        while (going.getAsBoolean()) {
            long after = last;
            List<Payloads.Stored> found = ledger.read(sql -> sql.list(
                    query,
                    (row, at) -> new Payloads.Stored(row.getLong(1), row.getLong(2)),
                    after,
                    Ids.firstAt(before),
                    ROWS_A_COMMIT));
            if (found.isEmpty()) {
                break;
            }
            removed += remove(found);
            last = found.get(found.size() - 1).id();
        }
        return removed;
    }

    private long remove(List<Payloads.Stored> found) {
        List<Long> small = new ArrayList<>();
        long removed = 0;
        long bytes = 0;
        for (Payloads.Stored payload : found) {
            if (payload.size() > BYTES_A_COMMIT) {
                removed += removeInParts(payload.id());
                continue;
            }
            small.add(payload.id());
            bytes += payload.size();
            if (bytes > BYTES_A_COMMIT) {
                removed += removeTogether(small);
                small.clear();
                bytes = 0;
            }
        }
        return small.isEmpty() ? removed : removed + removeTogether(small);
    }

    private int removeInParts(long id) {
        // If this process dies halfway, the sweep of half-stored files finishes the job.
        int condemned = ledger.writeAndGet(sql -> {
            List<@Nullable Object[]> rows = lockSpent(sql, List.of(id));
            sql.batch("UPDATE payloads SET staged_by = 0 WHERE id = ?", rows);
            return rows.size();
        });
        if (condemned > 0) {
            payloads.delete(id);
        }
        return condemned;
    }

    private int removeTogether(List<Long> ids) {
        return ledger.writeAndGet(sql -> {
            List<@Nullable Object[]> rows = lockSpent(sql, ids);
            sql.batch("DELETE FROM extracts WHERE payload_id = ?", rows);
            sql.batch("DELETE FROM chunks WHERE payload_id = ?", rows);
            sql.batch("DELETE FROM payloads WHERE id = ?", rows);
            return rows.size();
        });
    }

    /**
     * Those of the payloads that nothing has taken up since the search, which held no lock. The lock waits for whoever
     * has called {@link Payloads#keep}. The check is a statement of its own, because on PostgreSQL a statement that has
     * waited for a row does not run its subqueries again.
     */
    private List<@Nullable Object[]> lockSpent(Sql sql, List<Long> ids) {
        String these = "FROM payloads p WHERE id IN (?" + ", ?".repeat(ids.size() - 1) + ")";
        if (ledger.isShared()) {
            sql.numbers("SELECT id " + these + " ORDER BY id FOR UPDATE", ids.toArray());
        }
        return sql.list(
                "SELECT id " + these + " AND " + spent,
                (row, at) -> new @Nullable Object[] {row.getLong(1)},
                ids.toArray());
    }

    /** Removes the rows about what came or went before this time, once their payloads have gone. */
    public long records(Instant before, BooleanSupplier going) {
        long removed = 0;
        // A row goes only after the row that it refers to, so one pass can free more for the next.
        for (long pass = 1; pass > 0 && going.getAsBoolean(); removed += pass) {
            pass = remove(PurgeRule.Age.RECORD_ID, Ids.firstAt(before), going)
                    + remove(PurgeRule.Age.RECORD_TIME, before, going);
        }
        return removed;
    }

    /** Forgets the interchanges and message ids that were seen before this time. */
    public long marks(Instant before, BooleanSupplier going) {
        return remove(PurgeRule.Age.MARK_TIME, before, going);
    }

    private long remove(PurgeRule.Age age, Object bound, BooleanSupplier going) {
        return rules.stream()
                .filter(rule -> rule.age() == age)
                .mapToLong(rule -> remove(rule, bound, going))
                .sum();
    }

    /** The search holds no lock, so the condition is checked again as each row goes. */
    private long remove(PurgeRule rule, Object bound, BooleanSupplier going) {
        String from = " FROM " + rule.table() + " AS t WHERE " + rule.condition();
        String select = "SELECT " + String.join(", ", rule.key()) + from + " LIMIT " + ROWS_A_COMMIT;
        String delete = "DELETE" + from + " AND " + String.join(" = ? AND ", rule.key()) + " = ?";
        long removed = 0;
        int found = ROWS_A_COMMIT;
        while (found == ROWS_A_COMMIT && going.getAsBoolean()) {
            List<@Nullable Object[]> keys = ledger.read(sql -> sql.list(
                    select,
                    (row, at) -> {
                        @Nullable Object[] values = new Object[rule.key().size() + 1];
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
