package io.camelx12.syntax.internal;

import static io.camelx12.syntax.internal.Words.ONES;

import java.util.Arrays;

/**
 * Finds the few bytes at which {@link Boundaries} need be asked: ISA, IH* and IT*, however they are wrapped.
 *
 * <p>Every byte of the input passes through here, so a stretch is marked by loops like those of {@link DelimiterMap}.
 * Their tests pass a few other bytes too, which costs only a needless question.
 */
final class BoundaryCandidates {
    private static final int MOST_WORDS = 1024;
    private static final int FEWEST_WORDS = 2;
    private static final long[] NONE = new long[MOST_WORDS];

    /** Has the top bit set in each byte where a candidate stands. */
    private long[] marks = new long[0];

    // The same stretch from its second and third byte on.
    private long[] second = marks;
    private long[] third = marks;

    /** The offset in the input of the first mark. */
    private long offset;

    private int words;

    /**
     * The first index from {@code start} at which a boundary might start, or {@code end}.
     *
     * @param passed the offset in the input of the array's first byte
     */
    int next(byte[] bytes, int start, int end, long passed) {
        int at = start;
        while (true) {
            long index = passed + at - offset;
            int length = words * Long.BYTES;
            int available = (end - at - 2) / Long.BYTES;
            if (index >= 0 && index < length) {
                int found = firstMark((int) index);
                at += found - (int) index;
                if (found < length) {
                    return at;
                }
            } else if (available >= FEWEST_WORDS) {
                offset = passed + at;
                mark(bytes, at, Math.min(available, MOST_WORDS));
            } else {
                break;
            }
        }
        while (at < end && bytes[at] != 'I') {
            at++;
        }
        return at;
    }

    /** The first marked byte from this one on, or the end of the stretch. */
    private int firstMark(int from) {
        int word = from / Long.BYTES;
        long found = marks[word] & (-1L << (from % Long.BYTES * Byte.SIZE));
        if (found == 0) {
            int skipped = Arrays.mismatch(marks, word + 1, words, NONE, word + 1, words);
            if (skipped < 0) {
                return words * Long.BYTES;
            }
            word += skipped + 1;
            found = marks[word];
        }
        return word * Long.BYTES + Long.numberOfTrailingZeros(found) / Byte.SIZE;
    }

    private void mark(byte[] bytes, int start, int count) {
        if (marks.length < count) {
            marks = new long[count];
            second = new long[count];
            third = new long[count];
        }
        words = count;
        Words.view(bytes, start).get(marks, 0, count);
        Words.view(bytes, start + 1).get(second, 0, count);
        Words.view(bytes, start + 2).get(third, 0, count);
        markThird(third, count);
        markSecond(second, third, count);
        markFirst(marks, second, count);
    }

    private static void markThird(long[] third, int count) {
        for (int i = 0; i < count; i++) {
            long word = third[i];
            third[i] = is(word, 'A') | is(word, '*') | isLineBreak(word);
        }
    }

    private static void markSecond(long[] second, long[] third, int count) {
        for (int i = 0; i < count; i++) {
            long word = second[i];
            second[i] = ((is(word, 'S') | is(word, 'H') | is(word, 'T')) & third[i]) | isLineBreak(word);
        }
    }

    private static void markFirst(long[] first, long[] second, int count) {
        for (int i = 0; i < count; i++) {
            long word = first[i];
            first[i] = is(word, 'I') & ~word & second[i] & Words.TOPS;
        }
    }

    /** Sets the top bit of each byte that is this character. */
    private static long is(long word, char character) {
        return (word ^ (character * ONES)) - ONES;
    }

    private static long isLineBreak(long word) {
        return word - ('\r' + 1) * ONES;
    }
}
