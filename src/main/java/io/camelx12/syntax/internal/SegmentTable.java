package io.camelx12.syntax.internal;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Segments as one run of bytes and a table of offsets, with no object per element.
 *
 * <p>Whatever was sent, the text here is UTF-8, and the delimiters are four byte values that UTF-8 never uses. So the
 * code that walks a table needs to know neither the encoding nor the delimiters. Only a binary element may hold any
 * byte. Segments count from 0; elements count from 1, with the tag as element 0.
 */
public final class SegmentTable {
    public static final byte TERMINATOR = (byte) 0xFC;
    public static final byte ELEMENT = (byte) 0xFD;
    public static final byte COMPONENT = (byte) 0xFE;
    public static final byte REPETITION = (byte) 0xFF;

    private static final int CACHE_LINE = 64;
    private static final int PREFETCH_BYTES = 4096;

    final byte[] data;
    /** Where each element ends. Slot 0 holds -1, so that every element starts just after the slot before it. */
    final int[] ends;
    /** The slot of each segment's tag, and one more entry for the end. */
    final int[] firsts;

    final int[] tags;
    private final int size;

    /** Written only so that the compiler keeps the reads of {@link #prefetch}. */
    @SuppressWarnings("UnusedVariable")
    private int prefetched;

    SegmentTable(byte[] data, int[] ends, int[] firsts, int[] tags, int size) {
        this.data = data;
        this.ends = ends;
        this.firsts = firsts;
        this.tags = tags;
        this.size = size;
    }

    /** A copy that has this byte at each of these offsets. */
    public SegmentTable with(BitSet offsets, byte value) {
        byte[] changed = data.clone();
        offsets.stream().forEach(at -> changed[at] = value);
        return new SegmentTable(changed, ends, firsts, tags, size);
    }

    /**
     * Reads a byte of each cache line near the start. A table that has waited for its interchange's end has left the
     * processor's cache, and this fetches its lines side by side, where a walk would wait for each in turn.
     */
    public void prefetch() {
        int sum = 0;
        for (int i = Math.min(data.length, PREFETCH_BYTES) - 1; i >= 0; i -= CACHE_LINE) {
            sum += data[i];
        }
        prefetched = sum + prefetch(ends) + prefetch(firsts) + prefetch(tags);
    }

    private static int prefetch(int[] values) {
        int sum = 0;
        for (int i = Math.min(values.length, PREFETCH_BYTES / Integer.BYTES) - 1;
                i >= 0;
                i -= CACHE_LINE / Integer.BYTES) {
            sum += values[i];
        }
        return sum;
    }

    /** The number of segments. */
    public int size() {
        return size;
    }

    public byte[] data() {
        return data;
    }

    /** The offsets themselves, for the loops that cannot afford a call per element. See {@link #slot}. */
    public int[] ends() {
        return ends;
    }

    /** The index in {@link #ends} of the segment's tag. Its elements follow. */
    public int slot(int segment) {
        return firsts[segment];
    }

    /** The bytes in use. */
    public int length() {
        return ends[firsts[size] - 1] + 1;
    }

    /** Roughly the heap that this table holds. */
    public long weight() {
        return 100L + data.length + 4L * (ends.length + firsts.length + tags.length);
    }

    /** See {@link Tags}. */
    public int tag(int segment) {
        return tags[segment];
    }

    /** The number of elements after the tag, empty ones included. */
    public int count(int segment) {
        return firsts[segment + 1] - firsts[segment] - 1;
    }

    public int start(int segment, int element) {
        return ends[firsts[segment] + element - 1] + 1;
    }

    public int end(int segment, int element) {
        return ends[firsts[segment] + element];
    }

    /** Where the text between two offsets ends once its trailing spaces are left off. */
    public int trim(int start, int end) {
        int trimmed = end;
        while (trimmed > start && data[trimmed - 1] == ' ') {
            trimmed--;
        }
        return trimmed;
    }

    /** Whether there is anything but spaces and separators between two offsets. */
    public boolean hasData(int start, int end) {
        for (int i = start; i < end; i++) {
            if (data[i] != ' ' && !isSeparator(data[i])) {
                return true;
            }
        }
        return false;
    }

    /** The first offset from {@code start} that holds the byte, or {@code end}. */
    public int find(byte wanted, int start, int end) {
        int at = start;
        while (at < end && data[at] != wanted) {
            at++;
        }
        return at;
    }

    public static boolean isSeparator(byte b) {
        return b < 0 && b >= TERMINATOR;
    }

    public boolean isBinary(int segment, int element) {
        return element > 0 && Tags.binaryElement(tags[segment]) == element;
    }

    /** An element without its trailing spaces; empty if it is absent. Binary data gives one character a byte. */
    public String text(int segment, int element, Separators delimiters) {
        if (element > count(segment)) {
            return "";
        }
        int start = start(segment, element);
        int end = end(segment, element);
        return isBinary(segment, element)
                ? new String(data, start, end - start, StandardCharsets.ISO_8859_1)
                : decode(start, trim(start, end), delimiters);
    }

    /** The value of an element that is nothing but one to eighteen digits; otherwise -1. */
    public long digits(int segment, int element) {
        int start = element > count(segment) ? 0 : start(segment, element);
        int end = element > count(segment) ? 0 : end(segment, element);
        if (start == end || end - start > 18) {
            return -1;
        }
        long value = 0;
        for (int i = start; i < end; i++) {
            if (!Text.isDigit(data[i])) {
                return -1;
            }
            value = value * 10 + data[i] - '0';
        }
        return value;
    }

    /** Whether an element is there, and is this ASCII text byte for byte. */
    public boolean holds(int segment, int element, String text) {
        boolean holds = element <= count(segment) && end(segment, element) - start(segment, element) == text.length();
        for (int i = 0; holds && i < text.length(); i++) {
            holds = data[start(segment, element) + i] == text.charAt(i);
        }
        return holds;
    }

    /** Whether two elements are both there, and are the same byte for byte. */
    public boolean isSame(int segment, int element, int otherSegment, int otherElement) {
        return element <= count(segment)
                && otherElement <= count(otherSegment)
                && Arrays.equals(
                        data,
                        start(segment, element),
                        end(segment, element),
                        data,
                        start(otherSegment, otherElement),
                        end(otherSegment, otherElement));
    }

    /** The text between two offsets, with any separators as they were sent. */
    public String decode(int start, int end, Separators delimiters) {
        int bits = 0;
        for (int i = start; i < end; i++) {
            bits |= data[i];
        }
        return bits >= 0
                ? new String(data, start, end - start, StandardCharsets.ISO_8859_1)
                : decodeMixed(start, end, delimiters);
    }

    private String decodeMixed(int start, int end, Separators delimiters) {
        StringBuilder text = null;
        int from = start;
        for (int i = start; i < end; i++) {
            if (isSeparator(data[i])) {
                text = text == null ? new StringBuilder() : text;
                text.append(new String(data, from, i - from, StandardCharsets.UTF_8));
                text.append(delimiter(data[i], delimiters));
                from = i + 1;
            }
        }
        String rest = new String(data, from, end - from, StandardCharsets.UTF_8);
        return text == null ? rest : text.append(rest).toString();
    }

    /** The character that a separator byte stands for. */
    public static char delimiter(byte separator, Separators delimiters) {
        // A table may be written with other delimiters than it was read with, which may lack these two.
        return switch (separator) {
            case ELEMENT -> delimiters.element();
            case COMPONENT -> delimiters.component() == 0 ? '>' : delimiters.component();
            case REPETITION -> delimiters.repetition() == 0 ? '^' : delimiters.repetition();
            default -> delimiters.segment();
        };
    }
}
