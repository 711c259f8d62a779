package io.camelx12.gateway.store;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.ConcurrencyFailureException;

/** Bytes of any length, kept in compressed chunks so that neither the heap nor one transaction has to hold them all. */
public final class Payloads implements Table {
    private static final Logger LOG = LoggerFactory.getLogger(Payloads.class);
    private static final int CHUNK = Chunk.MOST_BYTES;
    private static final int EXTRACTS_A_COMMIT = 500;

    private final Ledger ledger;
    private final Ids ids;
    private final Leases leases;
    private final Set<Long> streaming = ConcurrentHashMap.newKeySet();

    /** A payload that has been read to its end. */
    public record Stored(long id, long size) {}

    /** Joins the transaction that completes a payload. */
    @FunctionalInterface
    public interface Completion<T> {
        T apply(Sql sql, Stored payload);
    }

    public Payloads(Ledger ledger, Ids ids, Leases leases) {
        this.ledger = ledger;
        this.ids = ids;
        this.leases = leases;
    }

    /** Returns the new payload's id. */
    public long add(Sql sql, byte[] bytes) {
        long id = ids.next();
        add(sql, id, bytes);
        return id;
    }

    /** Stores bytes under an id that the caller has already given out. */
    public void add(Sql sql, long id, byte[] bytes) {
        insert(sql, new Stored(id, bytes.length), chunks(id, bytes));
    }

    /** Stores several with shared statements, and returns their ids. */
    public List<Long> addAll(Sql sql, List<byte[]> contents) {
        List<Long> added = new ArrayList<>();
        List<@Nullable Object[]> rows = new ArrayList<>();
        List<Chunk> chunks = new ArrayList<>();
        for (byte[] bytes : contents) {
            long id = ids.next();
            added.add(id);
            rows.add(new Object[] {id, bytes.length});
            chunks.addAll(chunks(id, bytes));
        }
        sql.batch("INSERT INTO payloads VALUES (?, ?, NULL)", rows);
        Chunk.insert(sql, chunks);
        return added;
    }

    private static List<Chunk> chunks(long id, byte[] bytes) {
        List<Chunk> chunks = new ArrayList<>();
        for (int start = 0; start < bytes.length; start += CHUNK) {
            chunks.add(Chunk.of(id, start, bytes, start, Math.min(bytes.length, start + CHUNK)));
        }
        return chunks;
    }

    private static void insert(Sql sql, Stored payload, List<Chunk> chunks) {
        sql.update("INSERT INTO payloads VALUES (?, ?, NULL)", payload.id(), payload.size());
        chunks.forEach(chunk -> chunk.insert(sql));
    }

    /** Stores a stream, a commit a chunk, with no lock held while it is read. The last commit runs the completion. */
    public <T> T stream(InputStream content, Completion<T> completion) throws IOException {
        long id = ids.next();
        byte[] first = content.readNBytes(CHUNK);
        if (first.length < CHUNK) {
            Stored whole = new Stored(id, first.length);
            List<Chunk> chunks = chunks(id, first);
            return ledger.writeAndGet(sql -> {
                insert(sql, whole, chunks);
                return completion.apply(sql, whole);
            });
        }
        streaming.add(id);
        try {
            ledger.write(sql -> sql.update("INSERT INTO payloads VALUES (?, 0, ?)", id, leases.node()));
            long size = 0;
            // One chunk is written while the next is read and compressed.
            CompletableFuture<?> writing = CompletableFuture.completedFuture(null);
            for (byte[] chunk = first; chunk.length > 0; chunk = content.readNBytes(CHUNK)) {
                Chunk next = Chunk.of(id, size, chunk, 0, chunk.length);
                Ledger.await(writing);
                writing = append(next);
                size += chunk.length;
            }
            Ledger.await(writing);
            return ledger.writeAndGet(complete(new Stored(id, size), completion));
        } finally {
            streaming.remove(id);
        }
    }

    private CompletableFuture<?> append(Chunk chunk) {
        return ledger.submit(sql -> {
            String update = "UPDATE payloads SET size = ? WHERE id = ? AND staged_by > 0";
            requireOurs(sql.update(update, chunk.start(), chunk.payload()));
            chunk.insert(sql);
        });
    }

    private static <T> Function<Sql, T> complete(Stored payload, Completion<T> completion) {
        return sql -> {
            String update = "UPDATE payloads SET size = ?, staged_by = NULL WHERE id = ? AND staged_by > 0";
            requireOurs(sql.update(update, payload.size(), payload.id()));
            return completion.apply(sql, payload);
        };
    }

    private static void requireOurs(int rows) {
        if (rows != 1) {
            throw new ConcurrencyFailureException("this node was taken for dead while it stored a file");
        }
    }

    /**
     * Keeps the purge from a payload until this transaction ends, by which time the caller's own rows must hold it. Any
     * work that takes up old bytes again calls this first. False if the purge has removed them, or has begun to.
     */
    public static boolean keep(Sql sql, long id) {
        return sql.update("UPDATE payloads SET size = size WHERE id = ? AND staged_by IS NULL", id) == 1;
    }

    /** Removes what a failed read or a dead node left half stored. */
    public void sweep() {
        String abandoned = """
                SELECT id FROM payloads WHERE staged_by IS NOT NULL
                AND (staged_by = ? OR staged_by NOT IN (SELECT id FROM nodes))""";
        List<Long> found = ledger.read(sql -> sql.numbers(abandoned, leases.node()));
        // No node has the id 0, so from here on nobody can complete the payload.
        String condemn = "UPDATE payloads SET staged_by = 0 WHERE id = ? AND staged_by IS NOT NULL";
        for (long id : found) {
            if (!streaming.contains(id) && ledger.writeAndGet(sql -> sql.update(condemn, id)) == 1) {
                delete(id);
            }
        }
    }

    /** Removes a payload, a few chunks a commit. */
    public void delete(long id) {
        String some = """
                DELETE FROM chunks WHERE payload_id = ?
                AND start IN (SELECT start FROM chunks WHERE payload_id = ? ORDER BY start LIMIT 8)""";
        deleteExtracts(id);
        boolean gone = false;
        while (!gone) {
            gone = ledger.writeAndGet(sql -> {
                boolean last = sql.update(some, id, id) < 8;
                if (last) {
                    sql.update("DELETE FROM payloads WHERE id = ?", id);
                }
                return last;
            });
        }
    }

    /** Removes the copies of a received file's transactions, a few a commit. */
    public void deleteExtracts(long id) {
        String some = """
                DELETE FROM extracts WHERE (payload_id, interchange_position, group_position, position) IN
                (SELECT payload_id, interchange_position, group_position, position FROM extracts
                WHERE payload_id = ? LIMIT ?)""";
        int removed = EXTRACTS_A_COMMIT;
        while (removed == EXTRACTS_A_COMMIT) {
            removed = ledger.writeAndGet(sql -> sql.update(some, id, EXTRACTS_A_COMMIT));
        }
    }

    /** Empty once the payload has been purged. */
    public Optional<Long> size(long id) {
        String query = "SELECT size FROM payloads WHERE id = ? AND COALESCE(staged_by, 1) <> 0";
        return ledger.read(sql -> sql.numbers(query, id)).stream().findFirst();
    }

    /** Empty once the payload has been purged. */
    public Optional<InputStream> open(long id) {
        return size(id).map(size -> open(id, 0, size));
    }

    @Override
    public List<PurgeRule> purgeRules() {
        // Purge.payloads removes these two by their own, shorter, retention time.
        return List.of(PurgeRule.never("payloads"), PurgeRule.never("chunks"));
    }

    @Override
    public List<String> payloadHolds() {
        return List.of("p.staged_by IS NOT NULL");
    }

    /** A range of a payload. Reading it throws an IOException if the payload has been purged or is damaged. */
    public InputStream open(long id, long start, long size) {
        return new Chunks(position -> ledger.read(sql -> chunkAt(sql, id, position)), start, start + size);
    }

    /** The same on the caller's connection, which sees what its own transaction has stored. */
    public static InputStream open(Sql sql, long id, long start, long size) {
        return new Chunks(position -> chunkAt(sql, id, position), start, start + size);
    }

    /** The first chunk of each of up to a few thousand payloads, which is all of a small one. Any gone or damaged is left out. */
    public Map<Long, byte[]> beginnings(List<Long> ids) {
        Map<Long, byte[]> found = new HashMap<>();
        if (ids.isEmpty()) {
            return found;
        }
        String query = "SELECT " + Chunk.COLUMNS + " FROM chunks WHERE start = 0 AND payload_id IN "
                + Columns.marks(ids.size());
        for (Chunk chunk : ledger.read(sql -> sql.list(query, Chunk::of, ids.toArray()))) {
            try {
                found.put(chunk.payload(), chunk.content());
            } catch (IOException damaged) {
                // Opening this payload tells the caller why.
            }
        }
        return found;
    }

    private static Optional<Chunk> chunkAt(Sql sql, long id, long position) {
        String query = "SELECT " + Chunk.COLUMNS
                + " FROM chunks WHERE payload_id = ? AND start <= ? ORDER BY start DESC LIMIT 1";
        return sql.first(query, Chunk::of, id, position);
    }

    private static final class Chunks extends InputStream {
        private final LongFunction<Optional<Chunk>> source;
        private final long end;
        private long position;
        private long contentStart;
        private byte[] content = {};

        Chunks(LongFunction<Optional<Chunk>> source, long start, long end) {
            this.source = source;
            this.position = start;
            this.end = end;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            if (position >= end) {
                return length == 0 ? 0 : -1;
            }
            if (position >= contentStart + content.length) {
                fetch();
            }
            int count = (int) Math.min(length, Math.min(end, contentStart + content.length) - position);
            System.arraycopy(content, (int) (position - contentStart), into, offset, count);
            position += count;
            return count;
        }

        private void fetch() throws IOException {
            Chunk chunk = source.apply(position).orElse(null);
            if (chunk != null) {
                try {
                    content = chunk.content();
                    contentStart = chunk.start();
                } catch (IOException damaged) {
                    // Some callers treat any payload that cannot be read as purged.
                    LOG.warn("A payload cannot be read: {}", damaged.getMessage());
                    throw damaged;
                }
            }
            if (position >= contentStart + content.length) {
                throw new IOException("its bytes are no longer in the ledger");
            }
        }
    }
}
