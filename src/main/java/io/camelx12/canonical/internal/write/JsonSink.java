package io.camelx12.canonical.internal.write;

import io.camelx12.schema.internal.JsonName;
import io.camelx12.syntax.Delimiters;
import io.camelx12.syntax.internal.SegmentTable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * JSON output from a table's bytes, which are UTF-8 already and need no trip through a String.
 *
 * <p>Every value is followed by a comma, and closing a bracket takes the last one back. So there is no state to keep,
 * and a caller can undo what it wrote by going back to a {@link #mark}.
 */
public final class JsonSink {
    private static final int FLUSH_BYTES = 1 << 16;
    private static final byte[] HEX = "0123456789abcdef".getBytes(StandardCharsets.US_ASCII);
    private static final boolean[] VERBATIM = new boolean[256];

    private static final int LARGEST_SPARE = 1 << 16;
    /** Clearing a new buffer for each small document takes a twentieth of the time of converting it. */
    private static final ThreadLocal<byte @Nullable []> SPARE = new ThreadLocal<>();

    static {
        Arrays.fill(VERBATIM, ' ', SegmentTable.TERMINATOR & 0xFF, true);
        VERBATIM['"'] = false;
        VERBATIM['\\'] = false;
    }

    private final @Nullable OutputStream out;
    private final Delimiters delimiters;
    private byte[] buffer;
    private int length;

    /** Without a stream, the whole output stays in the buffer. */
    public JsonSink(@Nullable OutputStream out, Delimiters delimiters, int expectedBytes) {
        this.out = out;
        this.delimiters = delimiters;
        this.buffer = new byte[out == null ? expectedBytes : Math.min(expectedBytes, 2 * FLUSH_BYTES)];
    }

    /** A sink that borrows its thread's spare buffer, if that is large enough. */
    public static JsonSink borrowing(@Nullable OutputStream out, Delimiters delimiters, int expectedBytes) {
        byte[] spare = SPARE.get();
        if (spare == null || spare.length < expectedBytes) {
            return new JsonSink(out, delimiters, expectedBytes);
        }
        SPARE.set(null);
        return new JsonSink(out, delimiters, spare);
    }

    private JsonSink(@Nullable OutputStream out, Delimiters delimiters, byte[] buffer) {
        this.out = out;
        this.delimiters = delimiters;
        this.buffer = buffer;
    }

    /** Leaves the buffer for the thread's next document. The sink is then spent. */
    public void release() {
        if (buffer.length <= LARGEST_SPARE) {
            SPARE.set(buffer);
        }
    }

    int mark() {
        return length;
    }

    void reset(int mark) {
        length = mark;
    }

    private void reserve(int bytes) {
        if (length + bytes > buffer.length) {
            buffer = Arrays.copyOf(buffer, length + bytes + (buffer.length >> 1));
        }
    }

    /** The buffer, with room for this many more bytes. A caller that writes in it then calls {@link #reset}. */
    byte[] room(int bytes) {
        reserve(bytes);
        return buffer;
    }

    public JsonSink put(char c) {
        reserve(1);
        buffer[length++] = (byte) c;
        return this;
    }

    public JsonSink put(byte[] bytes) {
        return put(bytes, 0, bytes.length);
    }

    JsonSink put(byte[] bytes, int start, int end) {
        reserve(end - start);
        System.arraycopy(bytes, start, buffer, length, end - start);
        length += end - start;
        return this;
    }

    JsonSink key(JsonName name) {
        byte[] key = name.key();
        if (key.length > JsonName.SHORT) {
            return put(key);
        }
        reserve(JsonName.SHORT);
        name.copyShort(buffer, length);
        length += key.length;
        return this;
    }

    public JsonSink key(String name) {
        return key(new JsonName(name));
    }

    /** Ends an object or array with this bracket. */
    public JsonSink close(char bracket) {
        reserve(2);
        length -= buffer[length - 1] == ',' ? 1 : 0;
        buffer[length++] = (byte) bracket;
        buffer[length++] = ',';
        return this;
    }

    JsonSink number(long value) {
        return put(Long.toString(value).getBytes(StandardCharsets.US_ASCII)).put(',');
    }

    public JsonSink string(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        return string(bytes, 0, bytes.length);
    }

    /** A member, unless its value is empty. */
    JsonSink member(String name, String text) {
        return text.isEmpty() ? this : key(name).string(text);
    }

    /** A string, with any separators in it as the characters that were sent. */
    JsonSink string(byte[] data, int start, int end) {
        if (!verbatim(data, start, end)) {
            put('"');
            for (int i = start; i < end; i++) {
                if (SegmentTable.isSeparator(data[i])) {
                    String sent = String.valueOf(SegmentTable.delimiter(data[i], delimiters));
                    for (byte b : sent.getBytes(StandardCharsets.UTF_8)) {
                        escape(b);
                    }
                } else {
                    escape(data[i]);
                }
            }
            put('"').put(',');
        }
        return this;
    }

    /** Writes a string that needs no escape, or writes nothing and says so. */
    boolean verbatim(byte[] data, int start, int end) {
        reserve(end - start + 3);
        return quote(length, data, start, end);
    }

    /** The same with a name before it. */
    boolean verbatimMember(JsonName name, byte[] data, int start, int end) {
        byte[] key = name.key();
        reserve(key.length + end - start + 3);
        System.arraycopy(key, 0, buffer, length, key.length);
        return quote(length + key.length, data, start, end);
    }

    private boolean quote(int from, byte[] data, int start, int end) {
        byte[] target = buffer;
        int at = from;
        target[at++] = '"';
        for (int i = start; i < end; i++) {
            byte b = data[i];
            if (!VERBATIM[b & 0xFF]) {
                return false;
            }
            target[at++] = b;
        }
        target[at++] = '"';
        target[at++] = ',';
        length = at;
        return true;
    }

    private void escape(byte b) {
        if (b == '"' || b == '\\') {
            put('\\').put((char) b);
        } else if (b >= 0 && b < ' ') {
            put('\\').put('u').put('0').put('0').put((char) HEX[b >> 4]).put((char) HEX[b & 15]);
        } else {
            put((char) b);
        }
    }

    /**
     * Flushes the buffer if it is large, except for the last byte, which may be a comma. Earlier marks become invalid.
     */
    void flushIfLarge() {
        if (length > FLUSH_BYTES && out != null) {
            write(out, length - 1);
            buffer[0] = buffer[length - 1];
            length = 1;
        }
    }

    /** Passes on the rest of a finished value, without its comma. */
    public void finish() {
        if (out != null) {
            write(out, length - 1);
        }
    }

    /** The finished value, without its comma. */
    public byte[] toBytes() {
        return Arrays.copyOf(buffer, length - 1);
    }

    private void write(OutputStream target, int count) {
        try {
            target.write(buffer, 0, count);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
