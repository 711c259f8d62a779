package io.camelx12.syntax.internal;

import java.util.Arrays;

/**
 * Finds the few bytes at which {@link Boundaries} need be asked: ISA, IH* and IT*, however they are wrapped.
 *
 * <p>Every byte of the input passes through here. So a stretch is marked by loops that have no branch, and one index for
 * all their arrays, which the JIT compiler turns into vector instructions. In them, {@code (b ^ c) - 1} has its top bit
 * set if {@code b} is {@code c}. Some bytes outside ASCII pass that test too, which costs only a needless question.
 */
final class BoundaryCandidates {
    private static final int STRETCH = 8192;
    private static final int SHORTEST_STRETCH = 64;
    private static final byte[] NONE = new byte[STRETCH];

    /** Not zero where a candidate stands. */
    private byte[] marks = new byte[0];

    private byte[] second = marks;
    private byte[] third = marks;
    /** The offset in the input of the first mark. */
    private long offset;

    private int length;

    /**
     * The first index from {@code start} at which a boundary might start, or {@code end}.
     *
     * @param passed the offset in the input of the array's first byte
     */
    int next(byte[] bytes, int start, int end, long passed) {
        int at = start;
        while (true) {
            long index = passed + at - offset;
            if (index >= 0 && index < length) {
                int left = length - (int) index;
                int found = Arrays.mismatch(marks, (int) index, length, NONE, 0, left);
                if (found >= 0) {
                    return at + found;
                }
                at += left;
            } else if (end - at >= SHORTEST_STRETCH) {
                offset = passed + at;
                mark(bytes, at, Math.min(end - at - 2, STRETCH));
            } else {
                break;
            }
        }
        while (at < end && bytes[at] != 'I') {
            at++;
        }
        return at;
    }

    private void mark(byte[] bytes, int start, int count) {
        if (marks.length < count) {
            marks = new byte[count];
            second = new byte[count];
            third = new byte[count];
        }
        length = count;
        System.arraycopy(bytes, start, marks, 0, count);
        System.arraycopy(bytes, start + 1, second, 0, count);
        System.arraycopy(bytes, start + 2, third, 0, count);
        markThird(third, count);
        markSecond(second, third, count);
        markFirst(marks, second, count);
    }

    private static void markThird(byte[] third, int count) {
        for (int i = 0; i < count; i++) {
            int b = third[i];
            third[i] = (byte) (((b ^ 'A') - 1) | ((b ^ '*') - 1) | (b - ('\r' + 1)));
        }
    }

    private static void markSecond(byte[] second, byte[] third, int count) {
        for (int i = 0; i < count; i++) {
            int b = second[i];
            second[i] = (byte) (((((b ^ 'S') - 1) | ((b ^ 'H') - 1) | ((b ^ 'T') - 1)) & third[i]) | (b - ('\r' + 1)));
        }
    }

    private static void markFirst(byte[] first, byte[] second, int count) {
        for (int i = 0; i < count; i++) {
            int b = first[i];
            first[i] = (byte) (((b ^ 'I') - 1) & ~b & second[i] & 0x80);
        }
    }
}
