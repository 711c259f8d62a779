package io.camelx12.syntax.internal;

/**
 * A stretch of the input with a bit for each element separator, and a bit for each stop: any other delimiter, the
 * escape, a line break or a lower control character, or a byte outside ASCII.
 *
 * <p>The loops that look at every byte have no branch, and one index for all their arrays, so that the JIT compiler turns
 * them into vector instructions. In them, {@code (b ^ c) - 1} has its top bit set if the ASCII {@code b} is {@code c}.
 */
final class DelimiterMap {
    /** The most bytes that are mapped at once. */
    static final int STRETCH = 8192;

    /** How many of the bits that {@link #elements} and {@link #stops} give are sure to be known. */
    static final int REACH = 56;

    /** How far past its length the text may be read. */
    static final int SLACK = 64;

    /** The stretch, with {@link SegmentTable#ELEMENT} for each element separator. */
    byte[] text = new byte[0];

    int length;
    /** The offset in the input at which the stretch starts. */
    long offset;

    private byte[] flags = text;
    private byte[] elementBits = text;
    private byte[] stopBits = text;

    /** Maps the bytes ahead that are known to lie before the next boundary. Stops follow the last of them. */
    void map(Input input, Separators delimiters, char escape) {
        offset = input.offset();
        length = Math.min(input.limit - input.position, STRETCH);
        if (text.length < length + SLACK) {
            text = new byte[length + SLACK];
            flags = new byte[length + SLACK];
            elementBits = new byte[length / Byte.SIZE + 2 * Long.BYTES];
            stopBits = new byte[elementBits.length];
        }
        System.arraycopy(input.buffer, input.position, text, 0, length);
        Words.set(text, length, Words.TOPS);
        int words = length / Long.BYTES + 1;
        int count = words * Long.BYTES;
        flagStops(
                text,
                flags,
                count,
                ascii(delimiters.segment()),
                ascii(delimiters.component()),
                ascii(delimiters.repetition()),
                ascii(escape));
        gather(flags, stopBits, words);
        flagElements(text, flags, count, delimiters.element());
        gather(flags, elementBits, words);
        replaceFlagged(text, flags, count, delimiters.element() ^ SegmentTable.ELEMENT);
    }

    /** A character outside ASCII is a stop already, and so is NUL, which stands in for it. */
    private static int ascii(char delimiter) {
        return delimiter < 0x80 ? delimiter : 0;
    }

    private static void flagStops(byte[] text, byte[] flags, int count, int one, int two, int three, int four) {
        for (int i = 0; i < count; i++) {
            int b = text[i];
            flags[i] = (byte)
                    (((b ^ one) - 1) | ((b ^ two) - 1) | ((b ^ three) - 1) | ((b ^ four) - 1) | (b - ('\r' + 1)) | b);
        }
    }

    private static void flagElements(byte[] text, byte[] flags, int count, int separator) {
        for (int i = 0; i < count; i++) {
            int b = text[i];
            flags[i] = (byte) (((b ^ separator) - 1) & ~b);
        }
    }

    private static void replaceFlagged(byte[] text, byte[] flags, int count, int difference) {
        for (int i = 0; i < count; i++) {
            text[i] = (byte) (text[i] ^ ((flags[i] >> 7) & difference));
        }
    }

    private static void gather(byte[] flags, byte[] bits, int words) {
        for (int i = 0; i < words; i++) {
            bits[i] = Words.gatherTops(Words.get(flags, i * Long.BYTES));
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
