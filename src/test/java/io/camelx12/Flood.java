package io.camelx12;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.InputStream;
import java.util.function.IntFunction;

/** A head, any number of parts and a tail, which are made as they are read. */
public final class Flood extends InputStream {
    private final int parts;
    private final IntFunction<String> part;
    private final String tail;
    private byte[] bytes;
    private int position;
    private int made;

    /** Parts are numbered from 1. */
    public Flood(String head, int parts, IntFunction<String> part, String tail) {
        this.bytes = head.getBytes(UTF_8);
        this.parts = parts;
        this.part = part;
        this.tail = tail;
    }

    /** The same text, over and over, to about this many megabytes. */
    public static Flood of(String head, String text, int megabytes, String tail) {
        String block = text.repeat(Math.max(1, 50_000 / text.length()));
        return new Flood(head, (int) (megabytes * 1_000_000L / block.length()), any -> block, tail);
    }

    @Override
    public int read() {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) {
        int done = 0;
        while (done < length && (position < bytes.length || made <= parts)) {
            if (position == bytes.length) {
                bytes = (++made <= parts ? part.apply(made) : tail).getBytes(UTF_8);
                position = 0;
            }
            int count = Math.min(length - done, bytes.length - position);
            System.arraycopy(bytes, position, into, offset + done, count);
            position += count;
            done += count;
        }
        return done == 0 && length > 0 ? -1 : done;
    }
}
