package io.camelx12.gateway.ledger;

import io.camelx12.gateway.transport.Arrival;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** The files that arrived. Those that are waiting are the gateway's work, whatever the broker has or has lost. */
@Component
public final class StoredFiles {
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
        String same = "SELECT COUNT(*) FROM files WHERE modified_at = ? AND mailbox = ? AND source = ? AND sha256 = ?";
        if (arrival.leftOver()
                && sql.number(same, arrival.modified(), arrival.mailbox(), arrival.source(), sha256) > 0) {
            return false;
        }
        String insert = """
                INSERT INTO files (id, mailbox, source, lane, payload_id, size, sha256, as2_partner, as2_message_id,
                    state, run, attempts, next_at, received_at, modified_at)
                VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, 'waiting', 1, 0, 0, ?, ?) ON CONFLICT DO NOTHING""";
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
                arrival.messageId(),
                clock.instant(),
                arrival.modified());
        return added == 1;
    }

    public Optional<StoredFile> find(long id) {
        return ledger.read(sql -> sql.first("SELECT * FROM files WHERE id = ?", (row, at) -> StoredFile.of(row), id));
    }

    /** The oldest files of a lane that are due. */
    public List<StoredFile> waiting(String lane, int most) {
        return ledger.read(sql -> sql.list(
                "SELECT * FROM files WHERE state = 'waiting' AND lane = ? AND next_at <= ? ORDER BY id LIMIT ?",
                (row, at) -> StoredFile.of(row),
                lane,
                clock.instant(),
                most));
    }

    public List<String> lanesWithWork() {
        return ledger.read(sql -> sql.list(
                "SELECT DISTINCT lane FROM files WHERE state = 'waiting' AND next_at <= ?",
                (row, at) -> row.getString(1),
                clock.instant()));
    }

    /** Ends this run as processed, unreadable or failed. A reprocessing that was asked for meanwhile still happens. */
    public void finish(Sql sql, StoredFile file, String state, @Nullable String cause) {
        sql.update(
                "UPDATE files SET state = ?, cause = ? WHERE id = ? AND run = ?", state, cause, file.id(), file.run());
    }

    /** Lets the later files of its lane go first. */
    public void postpone(Sql sql, StoredFile file, int attempts, Instant until, String cause) {
        sql.update(
                "UPDATE files SET attempts = ?, next_at = ?, cause = ? WHERE id = ?",
                attempts,
                until,
                cause,
                file.id());
    }

    /**
     * Has a file looked at again under today's settings: what was refused or failed is tried anew, and its rejected
     * documents are judged again. What was accepted is never published again, so asking twice does no harm.
     */
    public void reprocess(long file, String actor) {
        ledger.write(sql -> {
            String mark = """
                    UPDATE documents SET reprocess_by = ? WHERE status = 'rejected'
                    AND interchange_id IN (SELECT id FROM interchanges WHERE file_id = ? AND state = 'accepted')""";
            sql.update(mark, actor, file);
            runAgain(sql, file, file, actor);
        });
    }

    /** The same for one received document. False if it is not rejected. */
    public boolean reprocessDocument(long document, String actor) {
        return ledger.writeAndGet(sql -> {
            String mark =
                    "UPDATE documents SET reprocess_by = ? WHERE id = ? AND direction = 'in' AND status = 'rejected'";
            if (sql.update(mark, actor, document) == 0) {
                return false;
            }
            String file =
                    "SELECT i.file_id FROM documents d JOIN interchanges i ON i.id = d.interchange_id WHERE d.id = ?";
            runAgain(sql, sql.number(file, document), document, actor);
            return true;
        });
    }

    private void runAgain(Sql sql, long file, long subject, String actor) {
        sql.update("UPDATE files SET state = 'waiting', run = run + 1, attempts = 0, next_at = 0 WHERE id = ?", file);
        events.add(sql, subject, "reprocess", "asked for it to be reprocessed", actor);
    }
}
