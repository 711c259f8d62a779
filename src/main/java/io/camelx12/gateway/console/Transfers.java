package io.camelx12.gateway.console;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnore;
import io.camelx12.gateway.ledger.Ids;
import io.camelx12.gateway.ledger.Ledger;
import io.camelx12.gateway.ledger.Sql;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** The files that came in, and those that went out. */
@Component
final class Transfers {
    static final List<String> FILE_FILTERS =
            List.of("all", "unreadable", "refused", "rejected", "duplicate", "unmatched", "waiting");
    static final List<String> DELIVERY_FILTERS = List.of("all", "parked", "pending", "posted", "delivered", "resent");

    private static final String DELIVERIES = """
            SELECT d.*, i.kind, i.control FROM (SELECT * FROM deliveries WHERE %s ORDER BY id DESC LIMIT ?) d
            LEFT JOIN interchanges i ON i.id = d.interchange_id ORDER BY d.id DESC""";

    private final Ledger ledger;
    private final Ids ids;

    /** A received file. Its outcome is the worst thing that happened to it or to an interchange in it. */
    record Inbound(
            @JsonFormat(shape = JsonFormat.Shape.STRING) long id,
            String name,
            String mailbox,
            long size,
            String sha256,
            @Nullable String as2MessageId,
            String outcome,
            @Nullable String reason,
            Instant time,
            List<Envelope> interchanges) {}

    /** A received interchange. */
    record Envelope(
            String sender,
            String receiver,
            String control,
            @Nullable String partner,
            String state,
            @Nullable String reason) {}

    /** A file for a partner. */
    record Outbound(
            @JsonFormat(shape = JsonFormat.Shape.STRING) long id,
            String name,
            String partner,
            String kind,
            @Nullable String control,
            String state,
            int attempts,
            @Nullable String detail,
            @Nullable String mdn,
            Instant time,
            @Nullable Instant delivered,
            @JsonIgnore long payload) {
        public boolean resendable() {
            return state.equals("parked") || state.equals("delivered");
        }
    }

    Transfers(Ledger ledger, Ids ids) {
        this.ledger = ledger;
        this.ids = ids;
    }

    Page<Inbound> files(String show, long before) {
        String condition = switch (show) {
            case "all" -> "1 = 1";
            case "unreadable" -> "cause IS NOT NULL";
            case "waiting" -> "state = 'waiting'";
            case "refused", "rejected", "duplicate" ->
                "id IN (SELECT file_id FROM interchanges WHERE state = '" + show + "')";
            case "unmatched" ->
                "id IN (SELECT i.file_id FROM receipts r JOIN interchanges i ON i.id = r.interchange_id WHERE r.answers IS NULL)";
            default -> throw Refusals.mistake("show must be one of " + String.join(", ", FILE_FILTERS));
        };
        return Page.of(files(condition + " AND id < ?", before, 3), Page.SIZE, Inbound::id);
    }

    Inbound file(long id) {
        return files("id = ?", id, 200).stream().findFirst().orElseThrow(() -> Refusals.missing("file"));
    }

    private List<Inbound> files(String condition, long id, int interchanges) {
        String query = "SELECT * FROM files WHERE " + condition + " ORDER BY id DESC LIMIT ?";
        return ledger.read(sql -> sql.list(query, (row, at) -> inbound(sql, row, interchanges), id, Page.SIZE + 1));
    }

    private static Inbound inbound(Sql sql, ResultSet file, int most) throws SQLException {
        long id = file.getLong("id");
        List<Envelope> envelopes = sql.list(
                """
                SELECT i.*, (SELECT MIN(r.detail) FROM receipts r WHERE r.answers IS NULL AND r.interchange_id = i.id) AS unmatched
                FROM (SELECT * FROM interchanges WHERE file_id = ? AND state NOT IN ('staging', 'replaced')
                    ORDER BY state DESC, position LIMIT ?) i ORDER BY i.state DESC, i.position""",
                (row, at) -> new Envelope(
                        row.getString("sender"),
                        row.getString("receiver"),
                        row.getString("control"),
                        row.getString("partner"),
                        row.getString("state"),
                        row.getString(row.getString("cause") == null ? "unmatched" : "cause")),
                id,
                most);
        String outcome = file.getString("state");
        String reason = file.getString("cause");
        if (outcome.equals("processed") && reason != null) {
            outcome = "unreadable";
        } else if (outcome.equals("processed") && !envelopes.isEmpty()) {
            // "accepted" sorts after every state of trouble, so the first is the worst.
            Envelope worst = envelopes.get(0);
            outcome = worst.state().equals("accepted") ? outcome : worst.state();
            reason = worst.reason();
        }
        return new Inbound(
                id,
                file.getString("source"),
                file.getString("mailbox"),
                file.getLong("size"),
                file.getString("sha256"),
                file.getString("as2_message_id"),
                outcome,
                reason == null ? null : Masks.text(reason),
                Instant.ofEpochMilli(file.getLong("received_at")),
                envelopes);
    }

    Page<Outbound> deliveries(String state, long before) {
        if (!DELIVERY_FILTERS.contains(state)) {
            throw Refusals.mistake("state must be one of " + String.join(", ", DELIVERY_FILTERS));
        }
        String condition = state.equals("all") ? "id < ?" : "state = '" + state + "' AND id < ?";
        return Page.of(deliveriesWhere(condition, before), Page.SIZE, Outbound::id);
    }

    Outbound delivery(long id) {
        return deliveriesWhere("id = ?", id).stream().findFirst().orElseThrow(() -> Refusals.missing("delivery"));
    }

    /** Newest first: those that carried a sent document, or that acknowledged a received one. */
    List<Outbound> deliveriesOf(Document document) {
        return deliveriesWhere(
                document.received()
                        ? "interchange_id IN (SELECT id FROM interchanges WHERE refers_to = ? AND kind = 'acknowledgment')"
                        : "interchange_id = ?",
                document.storage().interchange());
    }

    /** Those of the 824s about a received document. */
    List<Outbound> adviceOn(Document document) {
        return deliveriesWhere(
                "interchange_id IN (SELECT interchange_id FROM advice WHERE document_id = ?)", document.id());
    }

    /** Those that answered anything in a file. */
    List<Outbound> repliesTo(long file) {
        return deliveriesWhere(
                "interchange_id IN (SELECT r.id FROM interchanges i JOIN interchanges r ON r.refers_to = i.id WHERE i.file_id = ?)",
                file);
    }

    private List<Outbound> deliveriesWhere(String condition, long id) {
        return ledger.read(
                sql -> sql.list(DELIVERIES.formatted(condition), (row, at) -> outbound(sql, row), id, Page.SIZE + 1));
    }

    private Outbound outbound(Sql sql, ResultSet row) throws SQLException {
        long id = row.getLong("id");
        long delivered = row.getLong("delivered_at");
        Optional<String> mdn = sql.first(
                "SELECT mdn_disposition FROM as2_sent WHERE delivery_key = ? AND mdn_disposition IS NOT NULL",
                (found, at) -> found.getString(1),
                ids.external(id));
        return new Outbound(
                id,
                row.getString("file_name"),
                row.getString("partner"),
                requireNonNullElse(row.getString("kind"), "mailbagAcknowledgment"),
                row.getString("control"),
                row.getString("state"),
                row.getInt("attempts"),
                row.getString("detail"),
                mdn.orElse(null),
                Instant.ofEpochMilli(row.getLong("created_at")),
                delivered == 0 ? null : Instant.ofEpochMilli(delivered),
                row.getLong("payload_id"));
    }
}
