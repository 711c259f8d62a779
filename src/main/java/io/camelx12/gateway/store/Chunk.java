package io.camelx12.gateway.store;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A row of {@code chunks}: up to a megabyte of a payload, compressed on its own so that a range can be read.
 *
 * @param start its place in the payload, counted before compression
 * @param data its bytes if they were stored as they are, and otherwise empty
 */
@SuppressWarnings("ArrayRecordComponent")
record Chunk(long payload, long start, byte[] data, byte @Nullable [] packed) {
    static final int MOST_BYTES = 1 << 20;
    static final String COLUMNS = "payload_id, start, data, packed";

    /** Fewer bytes take several times as long each to compress, and save less than the rows about them take. */
    private static final int FEWEST_TO_PACK = 1 << 10;

    private static final byte[] NONE = {};

    /** Of a range of these bytes. */
    static Chunk of(long payload, long start, byte[] bytes, int from, int to) {
        Optional<byte[]> packed =
                to - from < FEWEST_TO_PACK ? Optional.empty() : Compression.pack(bytes, from, to - from);
        return packed.map(frame -> new Chunk(payload, start, NONE, frame))
                .orElseGet(() -> new Chunk(payload, start, Arrays.copyOfRange(bytes, from, to), null));
    }

    static Chunk of(ResultSet row, int index) throws SQLException {
        return new Chunk(row.getLong(1), row.getLong(2), row.getBytes(3), row.getBytes(4));
    }

    void insert(Sql sql) {
        insert(sql, List.of(this));
    }

    static void insert(Sql sql, List<Chunk> chunks) {
        List<@Nullable Object[]> plain = new ArrayList<>();
        List<@Nullable Object[]> compressed = new ArrayList<>();
        for (Chunk it : chunks) {
            if (it.packed == null) {
                plain.add(new Object[] {it.payload, it.start, it.data});
            } else {
                compressed.add(new Object[] {it.payload, it.start, it.data, it.packed});
            }
        }
        sql.batch("INSERT INTO chunks (payload_id, start, data) VALUES (?, ?, ?)", plain);
        sql.batch("INSERT INTO chunks (" + COLUMNS + ") VALUES (?, ?, ?, ?)", compressed);
    }

    /** The bytes that were stored. */
    byte[] content() throws IOException {
        if (packed == null) {
            return data;
        }
        return Compression.unpack(packed, MOST_BYTES)
                .orElseThrow(() -> new IOException(
                        "its bytes in the ledger are damaged: payload " + payload + ", from byte " + start));
    }
}
