package io.camelx12.gateway.store;

import static io.camelx12.gateway.store.PurgeRule.gone;

import io.camelx12.syntax.Finding;
import io.camelx12.syntax.Group;
import io.camelx12.syntax.GroupHeader;
import io.camelx12.syntax.Interchange;
import io.camelx12.syntax.InterchangeHeader;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Interchanges in both directions, with their groups. */
@Component
public final class Interchanges implements Table {
    private static final String INSERT = """
            INSERT INTO interchanges (id, direction, kind, state, partner, sender, receiver, control, usage,
                file_id, position, payload_id, refers_to, created_at, version, delimiters, charset)
            VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""";

    private final Ledger ledger;
    private final Clock clock;

    /** What an interchange carries. Every received one counts as {@code DOCUMENTS}. */
    public enum Kind implements Coded {
        DOCUMENTS,
        ACKNOWLEDGMENT,
        ADVICE
    }

    /**
     * What an earlier pass over a file made of the interchange at this position.
     *
     * @param accepted whether an operator has asked for it to be taken, although its number was used
     */
    public record Earlier(long id, int position, InterchangeState state, Key key, boolean accepted) {}

    /** The file that an interchange came in, and its place there. */
    public record Origin(long file, int position) {}

    /**
     * The sender and ISA13, as they are stored. The position alone does not name an interchange: in a damaged file, the
     * version of the gateway that recorded it may have found fewer interchanges than this one does.
     */
    public record Key(String sender, String control) {
        public static Key of(InterchangeHeader header) {
            return new Key(Columns.key(header.sender().toString()), Columns.key(header.control()));
        }
    }

    public Interchanges(Ledger ledger, Clock clock) {
        this.ledger = ledger;
        this.clock = clock;
    }

    /** Adds a received interchange as staging: nothing that belongs to it counts until {@link #settle}. */
    public void stage(Sql sql, long id, long file, Interchange interchange, @Nullable String partner) {
        InterchangeHeader header = interchange.header();
        sql.update(
                INSERT,
                id,
                Direction.IN,
                Kind.DOCUMENTS,
                InterchangeState.STAGING,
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

    /** Ends an interchange's staging, so that it and its documents count. */
    public void settle(
            Sql sql,
            long id,
            InterchangeState state,
            @Nullable String cause,
            List<Finding> findings,
            @Nullable Long repeats) {
        sql.updateOne(
                "interchange " + id,
                "UPDATE interchanges SET state = ?, cause = ?, findings = ?, refers_to = ? WHERE id = ? AND state = ?",
                state,
                cause,
                Columns.findings(findings),
                repeats,
                id,
                InterchangeState.STAGING);
    }

    /** Reprocessing has made a new record of this interchange. */
    public void replace(Sql sql, Earlier earlier) {
        sql.updateOne(
                "interchange " + earlier.id(),
                "UPDATE interchanges SET state = ? WHERE id = ? AND state = ?",
                InterchangeState.REPLACED,
                earlier.id(),
                earlier.state());
    }

    /** Keeps other nodes from changing the interchange's documents until this transaction ends. */
    public void lock(Sql sql, long id) {
        lock(sql, List.of(id));
    }

    /** The same for several, which are locked in the order of their ids. */
    public void lock(Sql sql, Collection<Long> ids) {
        if (ledger.isShared()) {
            List<@Nullable Object[]> rows = new ArrayList<>();
            ids.stream().sorted().forEach(id -> rows.add(new Object[] {id}));
            sql.batch("UPDATE interchanges SET state = state WHERE id = ?", rows);
        }
    }

    /** Adds an interchange of ours, whose id is its payload's. */
    public void addSent(
            Sql sql, long payload, Kind kind, String partner, InterchangeHeader header, @Nullable Long answers) {
        sql.update(
                INSERT,
                payload,
                Direction.OUT,
                kind,
                InterchangeState.SENT,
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

    /** The records that earlier passes have made of a file's interchanges. */
    public List<Earlier> of(long file) {
        return ledger.read(sql -> sql.list(
                "SELECT id, position, state, sender, control, accepted_by FROM interchanges WHERE file_id = ? AND state <> ?",
                (row, at) -> new Earlier(
                        row.getLong(1),
                        row.getInt(2),
                        Coded.of(InterchangeState.class, row.getString(3)),
                        new Key(row.getString(4), row.getString(5)),
                        row.getString(6) != null),
                file,
                InterchangeState.REPLACED));
    }

    /** Empty once the record of this received interchange has been purged. */
    public Optional<Origin> origin(long id) {
        return ledger.read(sql -> sql.first(
                "SELECT file_id, position FROM interchanges WHERE id = ?",
                (row, at) -> new Origin(row.getLong(1), row.getInt(2)),
                id));
    }

    /** Removes a staging interchange that will never be settled. */
    public void discard(long id) {
        ledger.write(sql -> {
            sql.update("DELETE FROM functional_groups WHERE interchange_id = ?", id);
            sql.update("DELETE FROM interchanges WHERE id = ?", id);
        });
    }

    @Override
    public List<String> payloadHolds() {
        return List.of("EXISTS (SELECT 1 FROM interchanges i WHERE i.file_id = p.id AND i.state = "
                + InterchangeState.HELD.literal() + ")");
    }

    @Override
    public List<PurgeRule> purgeRules() {
        return List.of(
                PurgeRule.byId("interchanges", gone("payloads", "payload_id"), gone("files", "file_id")),
                PurgeRule.byIdIn(
                        "functional_groups",
                        List.of("interchange_id", "position"),
                        gone("interchanges", "interchange_id")));
    }
}
