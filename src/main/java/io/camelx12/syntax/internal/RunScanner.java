package io.camelx12.syntax.internal;

/**
 * The {@link Scanner}'s fast path, which takes a run of ordinary segments from a {@link DelimiterMap} without looking at
 * their bytes one by one.
 *
 * <p>A segment is ordinary if it is short, whole, in ASCII and without an escape, if its tag is well formed and is not
 * ISA, IEA or that of binary data, and if it cannot have run into a damaged ISA. Any other is left unread.
 */
final class RunScanner {
    /** No segment of this length is over a limit but {@code segment-size}. */
    private static final int LONGEST = 400;

    private static final long PAST_REACH = 1L << DelimiterMap.REACH;

    private static final int TAG_BITS = 8;

    private final Input input;
    private final DelimiterMap map;
    private final Separators delimiters;
    private final char escape;
    private final char[] classes;
    private final int longest;
    private final int terminator;
    /** Tags that have been seen, and are neither an envelope's nor unusual, each in the place that its hash gives it. */
    private final int[] innerTags = new int[1 << TAG_BITS];

    /** The index in the map of the next segment. */
    private int next;

    /** @param classes the scanner's own table of what each byte becomes */
    RunScanner(Input input, Separators delimiters, char escape, char[] classes, int segmentSize) {
        this.input = input;
        this.map = input.delimiterMap;
        this.delimiters = delimiters;
        this.escape = escape;
        this.classes = classes;
        this.longest = Math.min(segmentSize, LONGEST);
        this.terminator = delimiters.segment();
        map.length = 0;
    }

    /** Whether the two main delimiters are bytes that can be nothing else. */
    static boolean suits(Separators delimiters, char escape) {
        char element = delimiters.element();
        return isMark(element, delimiters, escape)
                && isMark(delimiters.segment(), delimiters, escape)
                && element != delimiters.segment()
                && !Input.isLineBreak(element)
                && !Input.isLineBreak(escape);
    }

    private static boolean isMark(char c, Separators delimiters, char escape) {
        return c > 0
                && c < 0x80
                && !Text.isAlphanumeric(c)
                && c != delimiters.component()
                && c != delimiters.repetition()
                && c != escape;
    }

    /**
     * Adds the next segment, or with {@code many} all up to and including the next of an envelope, as far as they are
     * ordinary and mapped. Gives the last one's tag, or {@link Tags#MALFORMED} if it added none.
     */
    int scan(TableBuilder table, boolean many) {
        int from = locate();
        table.reserve(map.length - from + DelimiterMap.SLACK);
        next = pastLineBreaks(map.text, from);
        int before = table.size();
        int tag;
        do {
            if (many && longest >= DelimiterMap.REACH) {
                scanShort(table);
            }
            tag = scanOne(table);
        } while (many && tag != Tags.MALFORMED && !Tags.isEnvelope(tag));
        input.position += next - from;
        return table.size() == before ? Tags.MALFORMED : table.tag(table.size() - 1);
    }

    /** Takes the commonest kind: segments within the map's reach, with a known tag and no stop but the terminator. */
    private void scanShort(TableBuilder table) {
        byte[] text = map.text;
        byte[] data = table.data;
        int[] ends = table.ends;
        int length = table.length;
        int slot = table.slots;
        int at = next;
        while (true) {
            int size = Long.numberOfTrailingZeros(map.stops(at) | PAST_REACH);
            long elements = map.elements(at) & ((1L << size) - 1);
            int letters = Long.numberOfTrailingZeros(elements);
            int tag = Integer.reverseBytes((int) Words.get(text, at)) >>> -(letters * Byte.SIZE);
            if (letters > 3 || innerTags[hash(tag)] != tag || text[at + size] != terminator) {
                break;
            }
            int after = pastLineBreaks(text, at + size + 1);
            if (mayEndIsa(text, after)) {
                break;
            }
            System.arraycopy(text, at, data, length, DelimiterMap.SLACK);
            do {
                ends[slot++] = length + Long.numberOfTrailingZeros(elements);
                elements &= elements - 1;
            } while (elements != 0);
            length += size;
            ends[slot++] = length;
            data[length++] = SegmentTable.TERMINATOR;
            table.addScanned(tag, slot);
            at = after;
        }
        table.length = length;
        next = at;
    }

    private static int hash(int tag) {
        return (tag * 0x9E3779B1) >>> (Integer.SIZE - TAG_BITS);
    }

    /** Takes one segment, a piece at a time from stop to stop. Gives its tag, or takes nothing if it is not ordinary. */
    private int scanOne(TableBuilder table) {
        byte[] text = map.text;
        byte[] data = table.data;
        int[] ends = table.ends;
        int length = table.length;
        int slot = table.slots;
        int at = next;
        while (length - table.length <= longest) {
            long elements = map.elements(at);
            int size = Long.numberOfTrailingZeros((map.stops(at) & ~elements) | PAST_REACH);
            System.arraycopy(text, at, data, length, DelimiterMap.SLACK);
            for (elements &= (1L << size) - 1; elements != 0; elements &= elements - 1) {
                ends[slot++] = length + Long.numberOfTrailingZeros(elements);
            }
            at += size;
            length += size;
            if (size == DelimiterMap.REACH) {
                continue;
            }
            int stop = text[at++];
            if (stop == terminator || (Input.isLineBreak(terminator) && isDropped(stop))) {
                ends[slot++] = length;
                return finish(table, length, slot, pastLineBreaks(text, at));
            } else if (stop >= 0 && classes[stop] < Scanner.LEAVES_LOOP) {
                data[length++] = (byte) classes[stop];
            } else if (!isDropped(stop)) {
                break;
            }
        }
        return Tags.MALFORMED;
    }

    /** Whether a stop is a line break, and not a separator that happens to be one. */
    private boolean isDropped(int stop) {
        return Input.isLineBreak(stop) && classes[stop] == Scanner.LEAVES_LOOP;
    }

    private int finish(TableBuilder table, int end, int slot, int after) {
        int size = end - table.length;
        int tag = Tags.pack(table.data, table.length, table.ends[table.slots]);
        if (tag == Tags.MALFORMED
                || tag == Tags.ISA
                || tag == Tags.IEA
                || Tags.binaryElement(tag) > 0
                || size > longest
                || (size > Scanner.SHORTEST_ISA && mayEndIsa(map.text, after))) {
            return Tags.MALFORMED;
        }
        if (!Tags.isEnvelope(tag)) {
            innerTags[hash(tag)] = tag;
        }
        table.data[end] = SegmentTable.TERMINATOR;
        table.length = end + 1;
        table.addScanned(tag, slot);
        next = after;
        return tag;
    }

    /** The index in the map of the next byte. The input is mapped anew if a segment could reach past the map's end. */
    private int locate() {
        long index = input.offset() - map.offset;
        long left = map.length - index;
        int known = input.limit - input.position;
        if (left <= 0 || left > known || (left < LONGEST && left < known)) {
            map.map(input, delimiters, escape);
            return 0;
        }
        return (int) index;
    }

    private static int pastLineBreaks(byte[] text, int from) {
        int at = from;
        while (Input.isLineBreak(text[at])) {
            at++;
        }
        return at;
    }

    /** Whether a GS or the end of the data may come next, as they do after an ISA. */
    private static boolean mayEndIsa(byte[] text, int at) {
        return !Text.isCapital(text[at]) || (text[at] == 'G' && (text[at + 1] == 'S' || text[at + 1] < '0'));
    }
}
