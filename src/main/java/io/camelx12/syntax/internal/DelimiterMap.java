package io.camelx12.syntax.internal;

import java.nio.LongBuffer;

/**
 * A stretch of the input with a bit for each element separator, and a bit for each stop: any other delimiter, the
 * escape, a line break or a lower control character, or a byte outside ASCII.
 *
 * <p>The loops that look at every byte take eight at a time. They are short, have no branch, and use one index for all
 * their arrays, so that the JIT compiler can turn them into vector instructions too.
 */
final class DelimiterMap {
    /** The most bytes that are mapped at once. */
    static final int STRETCH = 8192;

    /** How many of the bits that {@link #elements} and {@link #stops} give are sure to be known. */
    static final int REACH = 56;

    /** How far past its length the text may be read. */
    static final int SLACK = 64;

    private static final long LOW_BITS = ~Words.TOPS;

    /** {@link SegmentTable#ELEMENT} in each byte. */
    private static final long REPLACEMENT = 0xFDFDFDFDFDFDFDFDL;

    /** The stretch, with {@link SegmentTable#ELEMENT} for each element separator. */
    byte[] text = new byte[0];

    int length;
    /** The offset in the input at which the stretch starts. */
    long offset;

    private long[] words = new long[0];
    private long[] flags = words;
    private byte[] elementBits = text;
    private byte[] stopBits = text;

    /** Maps the bytes ahead that are known to lie before the next boundary. Stops follow the last of them. */
    void map(Input input, Separators delimiters, char escape) {
        offset = input.offset();
        length = Math.min(input.limit - input.position, STRETCH);
        if (text.length < length + SLACK) {
            text = new byte[length + SLACK];
            words = new long[length / Long.BYTES + 1];
            flags = new long[words.length];
            elementBits = new byte[length / Byte.SIZE + 2 * Long.BYTES];
            stopBits = new byte[elementBits.length];
        }
        System.arraycopy(input.buffer, input.position, text, 0, length);
        Words.set(text, length, Words.TOPS);
        int count = length / Long.BYTES + 1;
        LongBuffer view = Words.view(text, 0);
        view.get(0, words, 0, count);
        flagStops(
                words,
                flags,
                count,
                spread(delimiters.segment()),
                spread(delimiters.component()),
                spread(delimiters.repetition()),
                spread(escape));
        gather(flags, stopBits, count);
        flagElements(words, flags, count, spread(delimiters.element()), REPLACEMENT);
        gather(flags, elementBits, count);
        view.put(0, words, 0, count);
    }

    /** A word full of a delimiter. One outside ASCII is a stop already, and so is NUL, which stands in for it. */
    private static long spread(char delimiter) {
        return delimiter < 0x80 ? delimiter * Words.ONES : 0;
    }

    /** Sets the top bit of each stop. Adding {@link #LOW_BITS} to seven bits sets the eighth, unless they are zero. */
    private static void flagStops(long[] words, long[] flags, int count, long one, long two, long three, long four) {
        for (int i = 0; i < count; i++) {
            long low = words[i] & LOW_BITS;
            long others = ((low ^ one) + LOW_BITS)
                    & ((low ^ two) + LOW_BITS)
                    & ((low ^ three) + LOW_BITS)
                    & ((low ^ four) + LOW_BITS)
                    & (low + (0x7F - '\r') * Words.ONES);
            flags[i] = (~others | words[i]) & Words.TOPS;
        }
    }

    /** Sets the top bit of each separator, and replaces it. */
    private static void flagElements(long[] words, long[] flags, int count, long separator, long replacement) {
        long difference = separator ^ replacement;
        for (int i = 0; i < count; i++) {
            long word = words[i];
            long found = ~((((word & LOW_BITS) ^ separator) + LOW_BITS) | word) & Words.TOPS;
            flags[i] = found;
            words[i] = word ^ (((found - (found >>> 7)) | found) & difference);
        }
    }

    /** Moves the eight top bits of each word into one byte. */
    private static void gather(long[] flags, byte[] bits, int count) {
        for (int i = 0; i < count; i++) {
            bits[i] = (byte) ((flags[i] * 0x0002040810204081L) >>> 56);
        }
    }

    /** A bit for each byte from this index on, the first lowest, that is set for an element separator. */
    long elements(int at) {
        return Words.get(elementBits, at >>> 3) >>> (at & 7);
    }

    /** The same for the stops. An element separator that is a control character is among them. */
    long stops(int at) {
        return Words.get(stopBits, at >>> 3) >>> (at & 7);
    }
}
