package io.camelx12.syntax.internal;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** A reusable {@link SegmentTable} in the making. */
public final class TableBuilder {
    /** Above this, a finished table takes the arrays over, since a copy would double the memory. */
    private static final int HANDOVER_BYTES = 1 << 20;

    byte[] data;
    int length;
    int[] ends;
    int slots = 1;
    private int[] firsts;
    private int[] tags;
    private int size;

    public TableBuilder() {
        this(0, 0);
    }

    /** Starts with room for about this much. */
    public TableBuilder(int bytes, int elements) {
        data = new byte[bytes + 128];
        ends = new int[elements + 32];
        firsts = new int[elements / 5 + 8];
        tags = new int[firsts.length];
        ends[0] = -1;
        firsts[0] = 1;
    }

    /** The number of finished segments. */
    public int size() {
        return size;
    }

    public int length() {
        return length;
    }

    /** Roughly the heap that the content needs. */
    public long weight() {
        return length + 4L * slots + 8L * size;
    }

    public int tag(int segment) {
        return tags[segment];
    }

    /** Makes room for this many more bytes, even if each of them ends an element. */
    void reserve(int bytes) {
        reserveData(bytes);
        if (slots + bytes >= ends.length) {
            ends = Arrays.copyOf(ends, grown(slots + bytes));
        }
    }

    private void reserveData(int bytes) {
        if (length + bytes >= data.length) {
            int needed = length + bytes;
            int size = grown(needed);
            // The scanner gives up on a long segment just short of this size. Growing to it in one step avoids holding
            // two arrays of nearly that size at once.
            long last = Scanner.HEAP_SHARE + 2L * DelimiterMap.STRETCH;
            boolean near = needed < last && size > last / 4 * 3;
            data = Arrays.copyOf(data, near ? (int) last : size);
        }
    }

    private static int grown(int needed) {
        return needed + (needed < HANDOVER_BYTES ? needed : needed >> 2) + 1;
    }

    public TableBuilder append(byte b) {
        reserveData(1);
        data[length++] = b;
        return this;
    }

    public TableBuilder append(byte[] bytes, int start, int end) {
        reserveData(end - start);
        System.arraycopy(bytes, start, data, length, end - start);
        length += end - start;
        return this;
    }

    public TableBuilder append(String text) {
        reserveData(text.length());
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= 0x80) {
                byte[] rest = text.substring(i).getBytes(StandardCharsets.UTF_8);
                return append(rest, 0, rest.length);
            }
            data[length++] = (byte) text.charAt(i);
        }
        return this;
    }

    /** Ends the tag or element in hand, and starts the next element. */
    public TableBuilder nextElement() {
        return mark(SegmentTable.ELEMENT);
    }

    /** Moves on by this many elements, and starts the one that it reaches with these bytes. */
    public void appendElement(int skipped, byte[] bytes, int start, int end) {
        if (length + skipped + end - start >= data.length || slots + skipped >= ends.length) {
            reserve(skipped);
            reserveData(skipped + end - start);
        }
        int at = length;
        int slot = slots;
        for (int i = 0; i < skipped; i++) {
            ends[slot++] = at;
            data[at++] = SegmentTable.ELEMENT;
        }
        System.arraycopy(bytes, start, data, at, end - start);
        length = at + end - start;
        slots = slot;
    }

    private TableBuilder mark(byte separator) {
        reserve(1);
        ends[slots++] = length;
        data[length++] = separator;
        return this;
    }

    /** Ends the segment in hand, and gives its packed tag. */
    public int endSegment() {
        mark(SegmentTable.TERMINATOR);
        int first = firsts[size];
        int tag = Tags.pack(data, ends[first - 1] + 1, ends[first]);
        addScanned(tag, slots);
        return tag;
    }

    /** Counts a segment whose bytes and offsets are in place, up to this slot. */
    void addScanned(int tag, int nextSlot) {
        if (size + 1 == firsts.length) {
            firsts = Arrays.copyOf(firsts, grown(size));
            tags = Arrays.copyOf(tags, firsts.length);
        }
        tags[size++] = tag;
        firsts[size] = nextSlot;
        slots = nextSlot;
    }

    /** Adds a segment of simple elements, leaving off the empty ones at its end. */
    public TableBuilder add(String tag, String... elements) {
        int count = elements.length;
        while (count > 0 && elements[count - 1].isEmpty()) {
            count--;
        }
        append(tag);
        for (int i = 0; i < count; i++) {
            nextElement().append(elements[i]);
        }
        endSegment();
        return this;
    }

    /** Adds a copy of a segment. */
    public TableBuilder add(SegmentTable table, int segment) {
        for (int element = 0; element <= table.count(segment); element++) {
            if (element > 0) {
                nextElement();
            }
            append(table.data, table.start(segment, element), table.end(segment, element));
        }
        endSegment();
        return this;
    }

    /** The bytes so far in the segment in hand. */
    int segmentLength() {
        return length - ends[firsts[size] - 1] - 1;
    }

    /** The position of the element in hand. */
    int element() {
        return slots - firsts[size];
    }

    /** Keeps this many segments, and drops the rest and the one in hand. */
    public void truncate(int segments) {
        size = segments;
        slots = firsts[size];
        length = ends[slots - 1] + 1;
    }

    /** Removes the last segment, and gives it as a table of its own. */
    public SegmentTable takeLast() {
        SegmentTable last = new TableBuilder().add(view(), size - 1).build();
        truncate(size - 1);
        return last;
    }

    /** The finished segments, valid until the next change. */
    public SegmentTable view() {
        return new SegmentTable(data, ends, firsts, tags, size);
    }

    /** Gives the finished segments, and starts afresh. */
    public SegmentTable build() {
        SegmentTable table;
        if (length > HANDOVER_BYTES) {
            table = view();
            data = new byte[256];
            ends = Arrays.copyOf(ends, 32);
            firsts = Arrays.copyOf(firsts, 8);
            tags = new int[8];
        } else {
            table = new SegmentTable(
                    Arrays.copyOf(data, length),
                    Arrays.copyOf(ends, slots),
                    Arrays.copyOf(firsts, size + 1),
                    Arrays.copyOf(tags, size),
                    size);
        }
        truncate(0);
        return table;
    }
}
