package io.camelx12.gateway.store.inbound;

import io.camelx12.gateway.store.Ledger;
import io.camelx12.gateway.store.Payloads;
import io.camelx12.gateway.store.PurgeRule;
import io.camelx12.gateway.store.PurgedException;
import io.camelx12.gateway.store.Sql;
import io.camelx12.gateway.store.Table;
import io.camelx12.gateway.store.outbox.Outbox;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** Copies of a large file's transactions, by their place. They only save time: the file itself is the record. */
@Component
public final class Extracts implements Table {

    /** The condition of the index {@code files_unextracted}. A smaller file is read again in a moment. */
    private static final String DUE = "size > 1048576 AND extracted_run < run";

    private final Ledger ledger;

    /** A transaction's place in its file, each part from 0. */
    public record Place(int interchange, int group, int position) {}

    /** Some transactions, from this place on. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Extract(Place first, byte[] data) {}

    public Extracts(Ledger ledger) {
        this.ledger = ledger;
    }

    /**
     * The newest large file that has been processed since its extracts were made, if they ever were. While other files
     * wait to be processed, or messages to be published, that work goes first, and only a file that came before {@code overdue} is given.
     */
    public Optional<StoredFile> nextDue(Instant overdue) {
        String waiting = FileState.WAITING.literal();
        String query = "SELECT * FROM files WHERE " + DUE + " AND state <> " + waiting
                + " AND (received_at < ? OR (NOT EXISTS (SELECT 1 FROM files w WHERE w.state = " + waiting
                + " AND w.attempts = 0) AND " + Outbox.NONE_READY + ")) ORDER BY id DESC LIMIT 1";
        return ledger.read(sql -> sql.first(query, (row, at) -> StoredFile.of(row), overdue));
    }

    /** Throws a {@link PurgedException} if the file's bytes have gone, since nothing would remove these after them. */
    public void add(Sql sql, StoredFile file, List<Extract> extracts) {
        if (!Payloads.keep(sql, file.payload())) {
            throw new PurgedException();
        }
        for (Extract extract : extracts) {
            Place first = extract.first();
            sql.update(
                    "INSERT INTO extracts VALUES (?, ?, ?, ?, ?)",
                    file.payload(),
                    first.interchange(),
                    first.group(),
                    first.position(),
                    extract.data());
        }
    }

    public void markDone(Sql sql, StoredFile file) {
        sql.update("UPDATE files SET extracted_run = ? WHERE id = ?", file.run(), file.id());
    }

    /** The extract that holds this place, if any does. */
    public Optional<byte[]> around(long payload, Place place) {
        String query = """
                SELECT data FROM extracts WHERE payload_id = ?
                AND (payload_id, interchange_position, group_position, position) <= (?, ?, ?, ?)
                ORDER BY interchange_position DESC, group_position DESC, position DESC LIMIT 1""";
        return ledger.read(sql -> sql.first(
                query,
                (row, at) -> row.getBytes(1),
                payload,
                payload,
                place.interchange(),
                place.group(),
                place.position()));
    }

    @Override
    public List<PurgeRule> purgeRules() {
        // They hold a partner's data, so Payloads and Purge remove them with the bytes that they copy.
        return List.of(PurgeRule.never("extracts"));
    }
}
