package io.camelx12.syntax.internal;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Holds an interchange's transactions until its trailers have been checked: in memory at first, then in a temporary
 * file, so that memory does not grow with the interchange.
 */
public final class Spool implements Closeable {
    private static final long MEMORY_BYTES = 6 << 20;
    private static final int BLOCK_BYTES = 1 << 16;
    private static final int HEADER_BYTES = 16;

    /** Roughly the heap that an entry and its names take. */
    private static final int ENTRY_BYTES = 150;

    /** ST01 and ST02. */
    public record Names(String set, String control) {}

    /**
     * A transaction's segments, and what the reader saw that they do not show.
     *
     * @param sound its names if it is known to need no more checks. They are not kept on disk
     */
    public record Entry(
            SegmentTable table, int marks, @Nullable Names sound) {}

    /** A place to start reading from. */
    public record Mark(int index, long offset) {}

    private final List<Entry> memory = new ArrayList<>();
    private long weight;
    private int size;
    private @Nullable FileChannel file;
    private ByteBuffer pending = ByteBuffer.allocate(0);
    private long written;

    public Mark mark() {
        return new Mark(size, written + pending.position());
    }

    public void add(Entry entry) throws IOException {
        SegmentTable table = entry.table();
        size++;
        // A lone large transaction is in memory already, and would only be copied by a trip to the disk.
        if (weight <= MEMORY_BYTES) {
            weight += table.weight() + ENTRY_BYTES;
            memory.add(entry);
            return;
        }
        if (file == null) {
            file = FileChannel.open(
                    Files.createTempFile("x12-", ".spool"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
            pending = ByteBuffer.allocate(BLOCK_BYTES);
        }
        int segments = table.size();
        int slots = table.firsts[segments];
        put(new int[] {entry.marks(), table.length(), slots, segments}, 4);
        for (int done = 0; done < table.length(); ) {
            int count = Math.min(table.length() - done, room(1));
            pending.put(table.data, done, count);
            done += count;
        }
        put(table.ends, slots);
        put(table.firsts, segments + 1);
        put(table.tags, segments);
    }

    private void put(int[] values, int length) throws IOException {
        for (int done = 0; done < length; ) {
            int count = Math.min(length - done, room(4) / 4);
            pending.asIntBuffer().put(values, done, count);
            pending.position(pending.position() + 4 * count);
            done += count;
        }
    }

    private int room(int least) throws IOException {
        if (pending.remaining() < least) {
            flush();
        }
        return pending.remaining();
    }

    /** Must be called once everything has been added. */
    public void flush() throws IOException {
        pending.flip();
        while (file != null && pending.hasRemaining()) {
            written += file.write(pending);
        }
        pending.clear();
    }

    public Cursor read(Mark from) {
        return new Cursor(from);
    }

    @Override
    public void close() throws IOException {
        // The transactions are dropped here, since an acknowledgment holds on to its interchange after it was read.
        memory.clear();
        if (file != null) {
            file.close();
        }
    }

    /** Reads entries in order. The caller knows how many there are. */
    public final class Cursor {
        private int index;
        private long offset;
        private ByteBuffer block = ByteBuffer.allocate(0);

        private Cursor(Mark from) {
            index = from.index();
            offset = from.offset();
        }

        public Entry next() throws IOException {
            if (index < memory.size()) {
                return memory.get(index++);
            }
            int[] header = ints(HEADER_BYTES / 4);
            byte[] data = new byte[header[1]];
            for (int done = 0; done < data.length; ) {
                int count = Math.min(data.length - done, available(1));
                block.get(data, done, count);
                done += count;
            }
            int segments = header[3];
            return new Entry(
                    new SegmentTable(data, ints(header[2]), ints(segments + 1), ints(segments), segments),
                    header[0],
                    null);
        }

        private int[] ints(int length) throws IOException {
            int[] values = new int[length];
            for (int done = 0; done < length; ) {
                int count = Math.min(length - done, available(4) / 4);
                block.asIntBuffer().get(values, done, count);
                block.position(block.position() + 4 * count);
                done += count;
            }
            return values;
        }

        private int available(int least) throws IOException {
            while (block.remaining() < least) {
                if (file == null || !file.isOpen()) {
                    throw new IllegalStateException("the reader has moved on from this interchange, or is closed");
                }
                block = block.capacity() == 0 ? ByteBuffer.allocate(BLOCK_BYTES) : block.compact();
                int read = file.read(block, offset);
                if (read < 0) {
                    throw new EOFException("the temporary file of a large interchange is incomplete");
                }
                offset += read;
                block.flip();
            }
            return block.remaining();
        }
    }
}
