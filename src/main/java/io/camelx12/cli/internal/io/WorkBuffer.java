package io.camelx12.cli.internal.io;

import java.io.OutputStream;
import java.util.Arrays;

/** Holds the output that jobs have prepared, until its turn comes. Output past its limit ends the preparing. */
public final class WorkBuffer extends OutputStream {
    private static final int FINDING_BYTES = 400;

    private byte[] bytes = new byte[0];
    private int length;
    private long room;

    WorkBuffer() {}

    void reset(long limit) {
        length = 0;
        room = limit;
    }

    boolean isFull() {
        return room < 0;
    }

    /** Counts the findings that a job keeps towards the limit, since a few bytes of input can have many. */
    public void countFindings(int findings) {
        room -= (long) FINDING_BYTES * findings;
    }

    /** The number of bytes written so far. */
    public int length() {
        return length;
    }

    @Override
    public void write(int b) {
        reserve(1);
        bytes[length++] = (byte) b;
    }

    @Override
    public void write(byte[] source, int start, int count) {
        reserve(count);
        System.arraycopy(source, start, bytes, length, count);
        length += count;
    }

    private void reserve(int count) {
        room -= count;
        if (isFull()) {
            throw new IllegalStateException("there is no room to prepare more output");
        }
        if (length + count > bytes.length) {
            bytes = Arrays.copyOf(bytes, length + count + (int) Math.min(length, room));
        }
    }

    /** Writes the bytes between two lengths to standard output. */
    public void copyTo(Terminal terminal, int start, int end) {
        terminal.write(bytes, start, end - start);
    }
}
