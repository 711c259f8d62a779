package io.camelx12.syntax.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;

/** Eight bytes of an array as one long, with the first of them lowest, so that they are tested or copied at once. */
public final class Words {
    /** A byte times this fills a word with that byte. */
    public static final long ONES = 0x0101010101010101L;

    /** The top bit of each byte, which is where tests leave their answers. */
    public static final long TOPS = 0x8080808080808080L;

    private static final VarHandle VIEW = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private Words() {}

    public static long get(byte[] bytes, int at) {
        return (long) VIEW.get(bytes, at);
    }

    public static void set(byte[] bytes, int at, long word) {
        VIEW.set(bytes, at, word);
    }

    /** The bits of a word's first bytes, of which there are one to eight. */
    public static long first(int bytes) {
        return -1L >>> -(bytes * Byte.SIZE);
    }

    /** The top bit of each ASCII byte that lies in a range. From a byte outside ASCII on, the answers mean nothing. */
    public static long within(long word, char least, char most) {
        return (word + (0x80 - least) * ONES) & ~(word + (0x7F - most) * ONES) & TOPS;
    }

    /** The words of an array from an index on, for copying many at once. */
    static LongBuffer view(byte[] bytes, int start) {
        return ByteBuffer.wrap(bytes, start, bytes.length - start)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asLongBuffer();
    }
}
