package io.camelx12.gateway.ledger;

import io.camelx12.syntax.Transaction;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** The received transaction sets. */
@Component
public final class Documents {
    /** The condition that every query on {@code documents d} needs, to leave out what is still being staged. */
    public static final String COMMITTED =
            "NOT EXISTS (SELECT 1 FROM interchanges s WHERE s.id = d.interchange_id AND s.state = 'staging')";

    private final Ledger ledger;
    private final Events events;
    private final Clock clock;

    /** A transaction's place in its interchange, from 0. */
    public record Position(int group, int transaction) {
        public static Position of(Transaction transaction) {
            return new Position(transaction.group().index(), transaction.index());
        }
    }

    public Documents(Ledger ledger, Events events, Clock clock) {
        this.ledger = ledger;
        this.events = events;
        this.clock = clock;
    }

    public void addReceived(Sql sql, String partner, long interchange, List<ReceivedDocument> documents) {
        Instant now = clock.instant();
        List<@Nullable Object[]> rows = new ArrayList<>(documents.size());
        for (ReceivedDocument document : documents) {
            rows.add(new @Nullable Object[] {
                document.id(),
                partner,
                document.set(),
                document.type(),
                document.version(),
                document.usage(),
                document.status(),
                document.number(),
                document.orderNumber(),
                document.purpose(),
                interchange,
                document.position().group(),
                document.position().transaction(),
                document.groupControl(),
                document.control(),
                document.findings(),
                document.json().payload(),
                document.json().start(),
                document.json().size(),
                now
            });
        }
        sql.batch("""
                INSERT INTO documents (id, direction, partner, set_id, type, version, usage, status, number,
                    order_number, purpose, interchange_id, group_position, position, group_control, control, findings,
                    json_payload, json_start, json_size, created_at)
                VALUES (?, 'in', ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""", rows);
    }

    /** The ids of an interchange's rejected documents that someone has asked to have judged again. */
    public Map<Position, Long> toReprocess(long interchange) {
        String query = """
                SELECT group_position, position, id FROM documents
                WHERE interchange_id = ? AND reprocess_by IS NOT NULL AND status = 'rejected'""";
        Map<Position, Long> found = new HashMap<>();
        ledger.read(sql -> sql.list(
                        query,
                        (row, at) -> Map.entry(new Position(row.getInt(1), row.getInt(2)), row.getLong(3)),
                        interchange))
                .forEach(entry -> found.put(entry.getKey(), entry.getValue()));
        return found;
    }

    /** Puts a second verdict in place of the first. */
    public void revise(Sql sql, ReceivedDocument document) {
        String update = """
                UPDATE documents SET type = ?, status = ?, number = ?, order_number = ?, purpose = ?, findings = ?,
                    json_payload = ?, json_start = ?, json_size = ?, reprocess_by = NULL WHERE id = ?""";
        sql.update(
                update,
                document.type(),
                document.status(),
                document.number(),
                document.orderNumber(),
                document.purpose(),
                document.findings(),
                document.json().payload(),
                document.json().start(),
                document.json().size(),
                document.id());
        events.add(sql, document.id(), "reprocessed", "judged again: " + document.status(), null);
    }
}
