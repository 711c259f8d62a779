package io.camelx12.gateway.store.outbound;

import io.camelx12.gateway.store.Columns;
import io.camelx12.gateway.store.Direction;
import io.camelx12.gateway.store.DocumentStatus;
import io.camelx12.gateway.store.Interchanges;
import io.camelx12.gateway.store.Ledger;
import io.camelx12.gateway.store.Payloads;
import io.camelx12.gateway.store.Sha256;
import io.camelx12.gateway.store.Sql;
import io.camelx12.gateway.store.orders.Mention;
import io.camelx12.gateway.store.orders.OrderFeed;
import io.camelx12.gateway.store.outbox.Bundle;
import io.camelx12.syntax.Usage;
import java.io.IOException;
import java.io.InputStream;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** The documents that applications have handed us to send, from the moment that they are stored. */
@Component
public final class SentDocuments {

    private static final int IDS_A_QUERY = 200;
    private static final int SMALL_BYTES = 256 << 10;

    private final Ledger ledger;
    private final Payloads payloads;
    private final Interchanges interchanges;
    private final Clock clock;

    /** A document that is to be stored, with its JSON and the SHA-256 of that. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Added(
            SentDocument row, @Nullable String purpose, List<Mention> mentions, byte[] json, String digest) {}

    /** A document's place in the interchange that carries it, and the release and usage that it was written in. */
    public record Placement(
            SentDocument document,
            long interchange,
            int position,
            String groupControl,
            String control,
            String release,
            Usage usage) {}

    /**
     * A change of a document's status.
     *
     * @param answeredBy the kind of receipt that gives the new one
     * @param due when its acknowledgment is overdue, if one is awaited
     */
    public record Transition(
            long document,
            DocumentStatus from,
            DocumentStatus to,
            @Nullable String findings,
            @Nullable String answeredBy,
            @Nullable Instant due) {}

    public SentDocuments(Ledger ledger, Payloads payloads, Interchanges interchanges, Clock clock) {
        this.ledger = ledger;
        this.payloads = payloads;
        this.interchanges = interchanges;
        this.clock = clock;
    }

    public void add(Sql sql, List<Added> documents) {
        String insert = """
                INSERT INTO documents (id, direction, partner, set_id, type, version, usage, status, number,
                    order_number, purpose, findings, json_payload, json_start, json_size, json_sha256, message_id,
                    correlation_id, created_at)
                VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, 0, ?, ?, ?, ?, ?)""";
        Iterator<Long> stored = payloads.addAll(
                        sql, documents.stream().map(Added::json).toList())
                .iterator();
        List<@Nullable Object[]> rows = new ArrayList<>();
        List<Long> aboutOrders = new ArrayList<>();
        Map<Long, List<Mention>> mentions = new LinkedHashMap<>();
        for (Added added : documents) {
            SentDocument document = added.row();
            rows.add(new Object[] {
                document.id(),
                Direction.OUT,
                document.partner(),
                document.set(),
                document.type(),
                document.version(),
                document.usage(),
                document.status(),
                document.number(),
                document.orderNumber(),
                added.purpose(),
                document.findings(),
                stored.next(),
                added.json().length,
                added.digest(),
                document.messageId(),
                document.correlationId(),
                clock.instant()
            });
            if (OrderFeed.concernsOrders(document.set())) {
                aboutOrders.add(document.id());
            }
            mentions.put(document.id(), added.mentions());
        }
        sql.batch(insert, rows);
        new OrderFeed(sql).changed(aboutOrders);
        new OrderFeed(sql).addMentions(mentions);
    }

    /** False also if the document's row has been purged. */
    public boolean hasJson(Sql sql, long document, byte[] json) {
        return sql.number("SELECT COUNT(*) FROM documents WHERE id = ? AND json_sha256 = ?", document, Sha256.of(json))
                > 0;
    }

    /** Whether a document with this JSON has been stored under this message id. */
    public boolean hasMessage(Sql sql, String messageId, byte[] json) {
        String query = "SELECT COUNT(*) FROM documents WHERE message_id = ? AND json_sha256 = ?";
        return sql.number(query, messageId, Sha256.of(json)) > 0;
    }

    /** The JSON that the application sent. Throws if it has been purged. */
    public byte[] json(SentDocument document) throws IOException {
        Bundle.Range json = document.json();
        try (InputStream stored = payloads.open(json.payload(), json.start(), json.size())) {
            return stored.readAllBytes();
        }
    }

    /** The same for many, by their ids, in a few queries. It leaves out any that is large or cannot be read. */
    public Map<Long, byte[]> jsonOfSmall(List<SentDocument> documents) {
        Map<Long, byte[]> found = new HashMap<>();
        for (List<SentDocument> some : slices(
                documents.stream().filter(it -> it.json().size() <= SMALL_BYTES).toList())) {
            Map<Long, byte[]> stored = payloads.beginnings(
                    some.stream().map(it -> it.json().payload()).toList());
            for (SentDocument document : some) {
                byte[] json = stored.get(document.json().payload());
                if (json != null && json.length == document.json().size()) {
                    found.put(document.id(), json);
                }
            }
        }
        return found;
    }

    private static <T> List<List<T>> slices(List<T> all) {
        List<List<T>> slices = new ArrayList<>();
        for (int from = 0; from < all.size(); from += IDS_A_QUERY) {
            slices.add(all.subList(from, Math.min(all.size(), from + IDS_A_QUERY)));
        }
        return slices;
    }

    public void place(Sql sql, List<Placement> places) {
        String update = """
                UPDATE documents SET interchange_id = ?, group_position = 0, position = ?, group_control = ?,
                    control = ?, version = ?, usage = ?
                WHERE interchange_id IS NULL AND id = ?""";
        List<@Nullable Object[]> rows = new ArrayList<>();
        for (Placement place : places) {
            String usage = Columns.usage(place.usage());
            long id = place.document().id();
            // Its partner may have been put under test while it waited, and then it is for another order.
            if (!usage.equals(place.document().usage())) {
                new OrderFeed(sql).changed(id);
            }
            rows.add(new Object[] {
                place.interchange(), place.position(), place.groupControl(), place.control(), place.release(), usage, id
            });
        }
        sql.updateEach("document", update, rows);
    }

    public Optional<SentDocument> find(long document) {
        return ledger.read(sql -> find(sql, document));
    }

    public Optional<SentDocument> find(Sql sql, long document) {
        return sql.first(SentDocument.QUERY + "d.id = ?", (row, at) -> SentDocument.of(row), document);
    }

    /** The documents of one of our interchanges. */
    public List<SentDocument> in(long interchange) {
        return ledger.read(sql -> in(sql, interchange));
    }

    private static List<SentDocument> in(Sql sql, long interchange) {
        return sql.list(
                SentDocument.QUERY + "d.interchange_id = ? ORDER BY d.id",
                (row, at) -> SentDocument.of(row),
                interchange);
    }

    /** The same, which nobody else can change until this transaction ends. */
    public List<SentDocument> lock(Sql sql, long interchange) {
        interchanges.lock(sql, interchange);
        return in(sql, interchange);
    }

    /** The same for several interchanges, by their ids. One that carries no documents is left out. */
    public Map<Long, List<SentDocument>> lockAll(Sql sql, List<Long> carriers) {
        interchanges.lock(sql, carriers);
        Map<Long, List<SentDocument>> carried = new HashMap<>();
        for (List<Long> some : slices(carriers.stream().distinct().toList())) {
            // The addition keeps the planner off the index of all outbound documents.
            String query =
                    SentDocument.QUERY + "d.interchange_id IN " + Columns.marks(some.size()) + " ORDER BY d.id + 0";
            sql.list(query, (row, at) -> Map.entry(row.getLong("interchange_id"), SentDocument.of(row)), some.toArray())
                    .forEach(it -> carried.computeIfAbsent(it.getKey(), any -> new ArrayList<>())
                            .add(it.getValue()));
        }
        return carried;
    }

    /** Locks and reads only one of an interchange's documents, which costs the same in a batch of any size. */
    public List<SentDocument> lock(Sql sql, long interchange, long document) {
        interchanges.lock(sql, interchange);
        return sql.list(SentDocument.QUERY + "d.id = ?", (row, at) -> SentDocument.of(row), document);
    }

    /** Makes the changes in order. */
    public void changeStatus(Sql sql, List<Transition> changes) {
        List<@Nullable Object[]> rows = new ArrayList<>();
        for (Transition it : changes) {
            rows.add(new Object[] {it.to(), it.findings(), it.answeredBy(), it.due(), it.from(), it.document()});
            new OrderFeed(sql).changed(it.document(), it.from(), it.to());
        }
        sql.updateEach(
                "document",
                "UPDATE documents SET status = ?, findings = ?, answered_by = ?, due_at = ? WHERE status = ? AND id = ?",
                rows);
    }

    /** Records that a receipt has confirmed the status that a document already had. */
    public void confirm(Sql sql, long document, String answeredBy) {
        sql.update("UPDATE documents SET answered_by = ? WHERE id = ?", answeredBy, document);
    }

    /** The ids of those whose acknowledgment should have come by now. */
    public List<Long> due(Instant now, int most) {
        return ledger.read(
                sql -> sql.numbers("SELECT id FROM documents WHERE due_at <= ? ORDER BY due_at LIMIT ?", now, most));
    }

    /** Locks a document. Empty if a receipt or another node has dealt with it since it was found to be due. */
    public Optional<SentDocument> lockIfDue(Sql sql, long document, Instant now) {
        interchanges.lock(sql, sql.number("SELECT interchange_id FROM documents WHERE id = ?", document));
        return sql.first(
                SentDocument.QUERY + "d.id = ? AND d.due_at <= ?", (row, at) -> SentDocument.of(row), document, now);
    }
}
