package io.camelx12.gateway.console;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnore;
import io.camelx12.gateway.ledger.Bundle;
import io.camelx12.gateway.ledger.Ids;
import io.camelx12.schema.internal.Definition;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A document as pages and the API show it. Ids are text in JSON, since a browser's numbers are too short for them. */
record Document(
        @JsonFormat(shape = JsonFormat.Shape.STRING) long id,
        String direction,
        String partner,
        String set,
        String type,
        String version,
        String usage,
        String status,
        @Nullable String number,
        @Nullable String orderNumber,
        Control control,
        @Nullable String messageId,
        @Nullable String correlationId,
        @Nullable Instant due,
        Instant time,
        @Nullable String reason,
        @JsonIgnore Storage storage) {

    /** ISA13, GS06 and ST02. An outbound document has none until its batch is closed. */
    record Control(
            @Nullable String interchange,
            @Nullable String group,
            @Nullable String transaction) {}

    /** Where the rest of it is. An id of 0 is none. */
    record Storage(
            long interchange,
            long file,
            int interchangePosition,
            int group,
            int position,
            Bundle.Range json,
            @Nullable String findings,
            boolean reprocess) {}

    static Document of(ResultSet row, Ids ids) throws SQLException {
        long id = row.getLong("id");
        String direction = row.getString("direction");
        String findings = row.getString("findings");
        long due = row.getLong("due_at");
        return new Document(
                id,
                direction,
                row.getString("partner"),
                row.getString("set_id"),
                row.getString("type"),
                row.getString("version"),
                row.getString("usage"),
                row.getString("status"),
                row.getString("number"),
                row.getString("order_number"),
                new Control(
                        row.getString("interchange_control"), row.getString("group_control"), row.getString("control")),
                direction.equals("in") ? ids.external(id) : row.getString("message_id"),
                row.getString("correlation_id"),
                due == 0 ? null : Instant.ofEpochMilli(due),
                Instant.ofEpochMilli(row.getLong("created_at")),
                firstError(findings),
                new Storage(
                        row.getLong("interchange_id"),
                        row.getLong("file_id"),
                        row.getInt("interchange_position"),
                        row.getInt("group_position"),
                        row.getInt("position"),
                        new Bundle.Range(
                                row.getLong("json_payload"), row.getLong("json_start"), row.getInt("json_size")),
                        findings,
                        row.getString("reprocess_by") != null));
    }

    private static @Nullable String firstError(@Nullable String findings) {
        return findings == null
                ? null
                : Problem.parse(findings).stream()
                        .filter(problem -> problem.severity().equals("error"))
                        .findFirst()
                        .map(problem -> (problem.place().isEmpty() ? "" : problem.place() + ": ") + problem.message())
                        .orElse(null);
    }

    public boolean received() {
        return direction.equals("in");
    }

    /** Such as {@code Purchase order}. */
    public String kind() {
        return type.equals(Definition.RAW) ? "Transaction set " + set : Words.name(type);
    }

    /** What to call it in a list. */
    public String label() {
        return number != null ? number : control.transaction() == null ? "(no number)" : "#" + control.transaction();
    }
}
