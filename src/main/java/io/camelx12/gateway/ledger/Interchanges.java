package io.camelx12.gateway.ledger;

import io.camelx12.syntax.Finding;
import io.camelx12.syntax.Group;
import io.camelx12.syntax.GroupHeader;
import io.camelx12.syntax.Interchange;
import io.camelx12.syntax.InterchangeHeader;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Interchanges in both directions, with their groups. */
@Component
public final class Interchanges {
    private static final String INSERT = """
            INSERT INTO interchanges (id, direction, kind, state, partner, sender, receiver, control, usage,
                file_id, position, payload_id, refers_to, created_at, version, delimiters, charset)
            VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""";

    private final Ledger ledger;
    private final Payloads payloads;
    private final Clock clock;

    /** What an earlier pass over a file made of the interchange at this position. */
    public record Earlier(long id, int position, String state) {}

    public Interchanges(Ledger ledger, Payloads payloads, Clock clock) {
        this.ledger = ledger;
        this.payloads = payloads;
        this.clock = clock;
    }

    /** Adds a received interchange as staging: nothing that belongs to it counts until {@link #settle}. */
    public void stage(Sql sql, long id, long file, Interchange interchange, @Nullable String partner) {
        InterchangeHeader header = interchange.header();
        sql.update(
                INSERT,
                id,
                "in",
                "documents",
                "staging",
                partner,
                Columns.key(header.sender().toString()),
                Columns.key(header.receiver().toString()),
                Columns.key(header.control()),
                Columns.usage(header.usage()),
                file,
                interchange.index(),
                null,
                null,
                clock.instant(),
                Columns.key(header.version()),
                Columns.delimiters(header.delimiters()),
                interchange.charset().name());
        addGroups(sql, id, interchange.groups());
    }

    public void settle(
            Sql sql, long id, String state, @Nullable String cause, List<Finding> findings, @Nullable Long repeats) {
        sql.update(
                "UPDATE interchanges SET state = ?, cause = ?, findings = ?, refers_to = ? WHERE id = ?",
                state,
                cause,
                Columns.findings(findings),
                repeats,
                id);
    }

    /** Reprocessing has made a new record of this interchange. */
    public void replace(Sql sql, long id) {
        sql.update("UPDATE interchanges SET state = 'replaced' WHERE id = ?", id);
        sql.update("UPDATE documents SET status = 'replaced', reprocess_by = NULL WHERE interchange_id = ?", id);
    }

    /** Adds an interchange of ours, whose id is its payload's. */
    public void addSent(
            Sql sql, long payload, String kind, String partner, InterchangeHeader header, @Nullable Long answers) {
        sql.update(
                INSERT,
                payload,
                "out",
                kind,
                "sent",
                partner,
                header.sender().toString(),
                header.receiver().toString(),
                header.control(),
                Columns.usage(header.usage()),
                null,
                null,
                payload,
                answers,
                clock.instant(),
                null,
                null,
                null);
    }

    public void addGroups(Sql sql, long id, List<Group> groups) {
        List<@Nullable Object[]> rows = new ArrayList<>();
        for (Group group : groups) {
            GroupHeader header = group.header();
            rows.add(new Object[] {
                id,
                group.index(),
                Columns.key(header.functionalId()),
                Columns.key(header.sender()),
                Columns.key(header.receiver()),
                Columns.key(header.control()),
                Columns.key(header.version()),
                group.size(),
                Columns.key(header.date()),
                Columns.key(header.time())
            });
        }
        sql.batch("INSERT INTO functional_groups VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", rows);
    }

    public List<Earlier> of(long file) {
        return ledger.read(sql -> sql.list(
                "SELECT id, position, state FROM interchanges WHERE file_id = ? AND state <> 'replaced'",
                (row, at) -> new Earlier(row.getLong(1), row.getInt(2), row.getString(3)),
                file));
    }

    /** Removes a staging interchange that will never be settled, in small commits. */
    public void discard(long id, Leases.Lease lane) {
        // Once this has passed, whoever staged the interchange can no longer settle it.
        ledger.write(lane::fence);
        String bundles = "SELECT id FROM outbox WHERE state = 'staging' AND interchange_id = ?";
        ledger.read(sql -> sql.list(bundles, (row, at) -> row.getLong(1), id)).forEach(payloads::delete);
        String some =
                "DELETE FROM documents WHERE id IN (SELECT id FROM documents WHERE interchange_id = ? LIMIT 2000)";
        int removed = 1;
        while (removed > 0) {
            removed = ledger.writeAndGet(sql -> sql.update(some, id));
        }
        ledger.write(sql -> {
            sql.update("DELETE FROM outbox WHERE state = 'staging' AND interchange_id = ?", id);
            sql.update("DELETE FROM functional_groups WHERE interchange_id = ?", id);
            sql.update("DELETE FROM interchanges WHERE id = ?", id);
        });
    }
}
