package io.camelx12.gateway.store.inbound;

import io.camelx12.gateway.mailbox.api.Arrival;
import io.camelx12.gateway.mailbox.api.Intake;
import io.camelx12.gateway.store.Coded;
import io.camelx12.gateway.store.Columns;
import io.camelx12.gateway.store.Direction;
import io.camelx12.gateway.store.DocumentStatus;
import io.camelx12.gateway.store.Events;
import io.camelx12.gateway.store.Ids;
import io.camelx12.gateway.store.InterchangeState;
import io.camelx12.gateway.store.Ledger;
import io.camelx12.gateway.store.Payloads;
import io.camelx12.gateway.store.PurgeRule;
import io.camelx12.gateway.store.PurgedException;
import io.camelx12.gateway.store.Sql;
import io.camelx12.gateway.store.Table;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** The files that arrived. Those that are waiting are the gateway's work, whatever the broker has or has lost. */
@Component
public final class StoredFiles implements Table {

    private static final String IS_WAITING = "state = " + FileState.WAITING.literal();
    private final Ledger ledger;
    private final Events events;
    private final Clock clock;

    public StoredFiles(Ledger ledger, Events events, Clock clock) {
        this.ledger = ledger;
        this.events = events;
        this.clock = clock;
    }

    /** Adds a waiting file, whose id is its payload's. False if this AS2 message or left-over file is there already. */
    public boolean add(Sql sql, Arrival arrival, String lane, Payloads.Stored payload, String sha256) {
        // A download that broke off is a repeat of the whole file, which has the size that was listed.
        long whole = payload.size() < arrival.size() ? arrival.size() : -1;
        String same = """
                SELECT COUNT(*) FROM files
                WHERE modified_at = ? AND mailbox = ? AND source = ? AND (sha256 = ? OR size = ?)""";
        if (arrival.leftOver()
                && sql.number(same, arrival.modified(), arrival.mailbox(), arrival.source(), sha256, whole) > 0) {
            return false;
        }
        if (insert(sql, arrival, arrival.messageId(), lane, payload, sha256)) {
            return true;
        }
        // Other bytes under a stored Message-ID are no resend. They are kept without the id, which names one file.
        String others =
                "SELECT COUNT(*) FROM files WHERE mailbox = ? AND as2_partner = ? AND as2_message_id = ? AND sha256 <> ?";
        return sql.number(others, arrival.mailbox(), arrival.partner(), arrival.messageId(), sha256) > 0
                && insert(sql, arrival, null, lane, payload, sha256);
    }

    private boolean insert(
            Sql sql, Arrival arrival, @Nullable String messageId, String lane, Payloads.Stored payload, String sha256) {
        String insert = """
                INSERT INTO files (id, mailbox, source, lane, payload_id, size, sha256, as2_partner, as2_message_id,
                    state, run, attempts, next_at, received_at, modified_at)
                VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, 1, 0, 0, ?, ?) ON CONFLICT DO NOTHING""";
        int added = sql.update(
                insert,
                payload.id(),
                arrival.mailbox(),
                arrival.source(),
                lane,
                payload.id(),
                payload.size(),
                sha256,
                arrival.partner(),
                messageId,
                FileState.WAITING,
                clock.instant(),
                arrival.modified());
        return added == 1;
    }

    /** Notes that a file continues an earlier one, if that has the digest of this one's first bytes. */
    public void linkToBeginning(Sql sql, long file, String mailbox, Intake.Taken earlier, String sha256) {
        String link = """
                UPDATE files SET continues_id =
                    (SELECT MAX(id) FROM files WHERE modified_at = ? AND mailbox = ? AND sha256 = ? AND id <> ?)
                WHERE id = ?""";
        sql.update(link, earlier.modified(), mailbox, sha256, file, file);
    }

    /** See {@link Intake#lately}. */
    public List<Intake.Taken> lately(String mailbox, Duration span) {
        return ledger.read(sql -> sql.first(
                        "SELECT received_at FROM files WHERE mailbox = ? ORDER BY id DESC LIMIT 1",
                        (row, at) -> Columns.time(row, "received_at"),
                        mailbox)
                .map(newest -> sql.list(
                        "SELECT source, size, modified_at FROM files"
                                + " WHERE id >= ? AND mailbox = ? AND modified_at IS NOT NULL ORDER BY id",
                        (row, at) ->
                                new Intake.Taken(row.getString(1), row.getLong(2), Columns.time(row, "modified_at")),
                        Ids.firstAt(newest.minus(span)),
                        mailbox))
                .orElse(List.of()));
    }

    public Optional<StoredFile> find(long id) {
        return ledger.read(sql -> sql.first("SELECT * FROM files WHERE id = ?", (row, at) -> StoredFile.of(row), id));
    }

    /** The oldest files of a lane that are due. */
    public List<StoredFile> waiting(String lane, int most) {
        return ledger.read(sql -> sql.list(
                "SELECT * FROM files WHERE " + IS_WAITING + " AND lane = ? AND next_at <= ? ORDER BY id LIMIT ?",
                (row, at) -> StoredFile.of(row),
                lane,
                clock.instant(),
                most));
    }

    /** The ids of those of these files that no earlier pass has left anything of. Ask while holding their lane's lease. */
    public Set<Long> untouched(List<StoredFile> files) {
        if (files.isEmpty()) {
            return Set.of();
        }
        String query = "SELECT id FROM files f WHERE id IN " + Columns.marks(files.size())
                + " AND NOT EXISTS (SELECT 1 FROM interchanges i WHERE i.file_id = f.id)"
                + " AND NOT EXISTS (SELECT 1 FROM follow_ups u WHERE u.file_id = f.id)";
        return Set.copyOf(ledger.read(
                sql -> sql.numbers(query, files.stream().map(StoredFile::id).toArray())));
    }

    public List<String> lanesWithWork() {
        return ledger.read(sql -> sql.texts(
                "SELECT DISTINCT lane FROM files WHERE " + IS_WAITING + " AND next_at <= ?", clock.instant()));
    }

    public long countWaiting() {
        return ledger.read(sql -> sql.number("SELECT COUNT(*) FROM files WHERE " + IS_WAITING));
    }

    /** Ends this run as processed, unreadable or failed. A reprocessing that was asked for meanwhile still happens. */
    public void finish(Sql sql, StoredFile file, FileState state, @Nullable String cause) {
        sql.update(
                "UPDATE files SET state = ?, cause = ? WHERE id = ? AND run = ?", state, cause, file.id(), file.run());
    }

    /** Has a failed file tried again later, so that the files behind it in its lane go first. */
    public void postpone(Sql sql, StoredFile file, int attempts, Instant until, String cause) {
        sql.update(
                "UPDATE files SET attempts = ?, next_at = ?, cause = ? WHERE id = ? AND run = ?",
                attempts,
                until,
                cause,
                file.id(),
                file.run());
    }

    /**
     * Has a file looked at again under today's settings: what was refused or failed is tried anew, and its rejected
     * documents are judged again. What was accepted is never published again, so asking twice does no harm.
     */
    public void reprocess(long file, String actor) {
        ledger.write(sql -> {
            String mark = """
                    UPDATE documents SET reprocess_by = ? WHERE status = ?
                    AND interchange_id IN (SELECT id FROM interchanges WHERE file_id = ? AND state = ?)""";
            sql.update(mark, actor, DocumentStatus.REJECTED, file, InterchangeState.ACCEPTED);
            runAgain(sql, file, file, actor);
        });
    }

    /** The same for one received document. False if it is not rejected. */
    public boolean reprocessDocument(long document, String actor) {
        return ledger.writeAndGet(sql -> {
            String mark = "UPDATE documents SET reprocess_by = ? WHERE id = ? AND direction = ? AND status = ?";
            if (sql.update(mark, actor, document, Direction.IN, DocumentStatus.REJECTED) == 0) {
                return false;
            }
            String file =
                    "SELECT i.file_id FROM documents d JOIN interchanges i ON i.id = d.interchange_id WHERE d.id = ?";
            runAgain(sql, sql.number(file, document), document, actor);
            return true;
        });
    }

    private void runAgain(Sql sql, long file, long subject, String actor) {
        runAgain(sql, file);
        events.add(sql, subject, "reprocess", "asked for it to be reprocessed", actor);
    }

    void runAgain(Sql sql, long file) {
        if (!Payloads.keep(sql, file)) {
            throw new PurgedException();
        }
        sql.update(
                "UPDATE files SET state = ?, run = run + 1, attempts = 0, next_at = 0 WHERE id = ?",
                FileState.WAITING,
                file);
    }

    @Override
    public List<PurgeRule> purgeRules() {
        return List.of(PurgeRule.byId("files", PurgeRule.gone("payloads", "payload_id")));
    }

    @Override
    public List<String> payloadHolds() {
        return List.of("EXISTS (SELECT 1 FROM files f WHERE f.id = p.id AND f.state IN "
                + Coded.literals(FileState.WAITING, FileState.FAILED) + ")");
    }
}
