package io.camelx12.gateway.console;

import io.camelx12.gateway.ledger.Documents;
import io.camelx12.gateway.ledger.Ids;
import io.camelx12.gateway.ledger.Ledger;
import io.camelx12.syntax.internal.Text;
import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** Finds documents. A page starts from an id and a date is a range of ids, so neither gets slower further back. */
@Component
final class Search {
    private static final String SELECT = """
            SELECT d.*, i.control AS interchange_control, i.file_id, i.position AS interchange_position
            FROM (SELECT * FROM documents d WHERE %s AND %s ORDER BY d.id DESC LIMIT ?) d
            LEFT JOIN interchanges i ON i.id = d.interchange_id ORDER BY d.id DESC""";
    private static final String NUMBER = """
            d.id IN (SELECT id FROM documents WHERE number IN (?, ?) AND number IS NOT NULL
            UNION SELECT id FROM documents WHERE order_number IN (?, ?) AND order_number IS NOT NULL
            UNION SELECT id FROM documents WHERE message_id = ? UNION SELECT CAST(? AS BIGINT))""";
    private static final String CONTROL = """
            d.id IN (SELECT x.id FROM interchanges i JOIN documents x ON x.interchange_id = i.id WHERE i.control = ?
            UNION SELECT x.id FROM functional_groups g JOIN documents x ON x.interchange_id = g.interchange_id
            AND x.group_position = g.position WHERE g.control IN (?, ?, ?))""";

    private final Ledger ledger;
    private final Ids ids;
    private final Clock clock;

    Search(Ledger ledger, Ids ids, Clock clock) {
        this.ledger = ledger;
        this.ids = ids;
        this.clock = clock;
    }

    Page<Document> find(Query query) {
        Where where = new Where();
        long before = query.before();
        for (Map.Entry<String, String> filter : query.filters().entrySet()) {
            String value = filter.getValue();
            switch (filter.getKey()) {
                case "number" -> {
                    String upper = value.toUpperCase(Locale.ROOT);
                    where.and(
                            NUMBER,
                            value,
                            upper,
                            value,
                            upper,
                            value,
                            ids.internal(value).orElse(0));
                }
                case "control" -> control(where, value);
                case "partner" -> where.and("d.partner = ?", value);
                case "set" -> where.and("d.set_id = ?", value);
                case "status" -> where.and("d.status = ?", value);
                // A partial index is used only for a literal.
                case "direction" -> where.and(value.equals("out") ? "d.direction = 'out'" : "d.direction = 'in'");
                case "file" ->
                    where.and(
                            "d.interchange_id IN (SELECT id FROM interchanges WHERE file_id = ?)",
                            Query.whole("file", value));
                case "from" -> where.and("d.id >= ?", firstOn(Query.date("from", value)));
                case "to" ->
                    before = Math.min(before, firstOn(Query.date("to", value).plusDays(1)));
                default -> throw new IllegalArgumentException(filter.getKey());
            }
        }
        if (before != Long.MAX_VALUE) {
            where.and("d.id < ?", before);
        }
        return Page.of(list(where, query.limit() + 1), query.limit(), Document::id);
    }

    /** ISA13 or GS06, with or without leading zeros, then perhaps a slash and ST02. */
    private static void control(Where where, String value) {
        String[] parts = value.split("\\s*/\\s*", 2);
        String padded = Text.padLeft(parts[0], 9);
        where.and(CONTROL, padded, parts[0], padded, parts[0].replaceFirst("^0+(?=.)", ""));
        if (parts.length > 1) {
            where.and("d.control IN (?, ?)", parts[1], Text.padLeft(parts[1], 4));
        }
    }

    private long firstOn(LocalDate day) {
        return Ids.firstAt(day.atStartOfDay(clock.getZone()).toInstant());
    }

    /** By its id, or by the X12MessageId that it was published with. */
    Document get(String id) {
        long number;
        try {
            number = Long.parseLong(id);
        } catch (NumberFormatException e) {
            number = ids.internal(id).orElse(0);
        }
        return list(new Where().and("d.id = ?", number), 1).stream()
                .findFirst()
                .orElseThrow(() -> Refusals.missing("document"));
    }

    /** The newest documents that this partner has exchanged about the same order, with test kept from production. */
    List<Document> sameOrder(Document document) {
        String order = document.orderNumber();
        if (order == null) {
            return List.of();
        }
        Where where = new Where()
                .and("d.id IN (SELECT id FROM documents WHERE order_number = ?)", order)
                .and(
                        "d.partner = ? AND d.usage = ? AND d.id <> ?",
                        document.partner(),
                        document.usage(),
                        document.id());
        return list(where, 20);
    }

    private List<Document> list(Where where, int most) {
        String query = SELECT.formatted(String.join(" AND ", where.conditions), Documents.COMMITTED);
        Object[] values = Stream.concat(where.values.stream(), Stream.of(most)).toArray();
        return ledger.read(sql -> sql.list(query, (row, at) -> Document.of(row, ids), values));
    }

    private static final class Where {
        private final List<String> conditions = new ArrayList<>(List.of("1 = 1"));
        private final List<Object> values = new ArrayList<>();

        Where and(String condition, Object... more) {
            conditions.add(condition);
            values.addAll(List.of(more));
            return this;
        }
    }
}
