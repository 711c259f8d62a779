package io.camelx12.schema.internal;

import io.camelx12.syntax.internal.Text;
import io.camelx12.syntax.internal.Words;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The values of a coded element, looked up directly from a segment table's bytes. */
public final class CodeList {
    /** A code is packed into a long. */
    public static final int LONGEST = 8;

    private final List<String> codes;
    private final long[] slots;
    private final int shift;
    private final boolean alphanumeric;

    /** No code may be empty, or longer than {@link #LONGEST} bytes. */
    public CodeList(List<String> codes) {
        this.codes = List.copyOf(codes);
        this.slots = new long[Integer.highestOneBit(codes.size() + 1) * 4];
        this.shift = Long.numberOfLeadingZeros(slots.length - 1L);
        boolean letters = true;
        for (String code : codes) {
            byte[] bytes = code.getBytes(StandardCharsets.UTF_8);
            long key = key(bytes, 0, bytes.length);
            slots[slot(key)] = key;
            for (byte b : bytes) {
                letters &= Text.isAlphanumeric(b);
            }
        }
        this.alphanumeric = letters;
    }

    public List<String> codes() {
        return codes;
    }

    public boolean contains(String code) {
        byte[] bytes = code.getBytes(StandardCharsets.UTF_8);
        return bytes.length > 0 && contains(bytes, 0, bytes.length);
    }

    public boolean contains(byte[] data, int start, int end) {
        return end - start <= LONGEST && data[end - 1] != 0 && slots[slot(key(data, start, end))] != 0;
    }

    /** The same, but faster, where the array has eight bytes from the value's start. */
    public boolean containsPadded(byte[] data, int start, int end) {
        long key = Words.get(data, start) & Words.first(end - start);
        return end - start <= LONGEST && data[end - 1] != 0 && (slots[hash(key)] == key || slots[slot(key)] != 0);
    }

    /** Whether the codes are made of ASCII letters and digits only. */
    boolean isAlphanumeric() {
        return alphanumeric;
    }

    private static long key(byte[] data, int start, int end) {
        long key = 0;
        for (int i = end - 1; i >= start; i--) {
            key = key << 8 | (data[i] & 0xFF);
        }
        return key;
    }

    private int hash(long key) {
        return (int) ((key * 0x9E3779B97F4A7C15L) >>> shift);
    }

    private int slot(long key) {
        int slot = hash(key);
        while (slots[slot] != 0 && slots[slot] != key) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }
}
