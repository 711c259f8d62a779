package io.camelx12.syntax.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Copies the segments of one interchange into a table, dropping line breaks and settling the encoding as it goes.
 *
 * <p>Most segments are taken by a {@link RunScanner}. For the rest, the inner loop does not branch on element separators, which come every few bytes and cannot be predicted. It looks
 * each byte up, stores the result, and always stores the offset too, but moves on in the offset table only by the
 * looked-up bit. It leaves the loop for a terminator, a line break or a byte outside ASCII.
 */
public final class Scanner {
    /** No more segments: the input has ended, or has reached the next sender's data. */
    public static final int END = -1;
    /** The segment was over the size limit, and was passed over. */
    public static final int OVERSIZE = -2;

    /** The segment would not fit in the heap beside the rest of its transaction, and was passed over. */
    public static final int OVER_HEAP = -3;
    /** The segment ran into an ISA whose tag is damaged, and was dropped, since it holds that ISA's passwords. */
    public static final int DAMAGED_ISA = -4;

    /** The most that {@link #nextRun} adds to a table's length, or to its weight, with more than one segment. */
    public static final int LONGEST_RUN = 16 * DelimiterMap.STRETCH;

    /** The weight of a table past which no long segment is added to it. */
    static final long HEAP_SHARE = Runtime.getRuntime().maxMemory() / 4;

    private static final int ENDS_ELEMENT = 0x100;
    static final int LEAVES_LOOP = 0x200;
    private static final int CHUNK = 512;
    private static final int CONTROL_DIGITS = 9;
    static final int SHORTEST_ISA = 40;

    private final Input input;
    private final Separators delimiters;
    /** NUL if there is none. */
    private final char escape;

    private final String control;
    private final int segmentSize;
    private final boolean lineTerminated;
    private final char[] classes = new char[256];
    private final @Nullable RunScanner runs;
    private boolean oversize;
    private boolean overHeap;
    private boolean unterminated;

    /** Scans the interchange whose ISA has just been consumed, and whose ISA13 is {@code control}. */
    public Scanner(Input input, Separators delimiters, char escape, String control, int segmentSize) {
        this.escape = escape;
        input.beginInterchange(delimiters);
        this.control = control;
        this.input = input;
        this.delimiters = delimiters;
        this.segmentSize = segmentSize;
        this.lineTerminated = Input.isLineBreak(delimiters.segment());
        for (int b = 0; b < 256; b++) {
            boolean special = b >= 0x80 || terminates(b) || Input.isLineBreak(b);
            classes[b] = (char) (special ? LEAVES_LOOP : b);
        }
        classify(escape, LEAVES_LOOP);
        classify(delimiters.element(), ENDS_ELEMENT | (SegmentTable.ELEMENT & 0xFF));
        classify(delimiters.component(), SegmentTable.COMPONENT & 0xFF);
        classify(delimiters.repetition(), SegmentTable.REPETITION & 0xFF);
        this.runs = RunScanner.suits(delimiters, escape)
                ? new RunScanner(input, delimiters, escape, classes, segmentSize)
                : null;
    }

    private void classify(char delimiter, int value) {
        if (delimiter != 0 && delimiter < 0x80) {
            classes[delimiter] = (char) value;
        }
    }

    /** If the terminator is a line break, both CR and LF end a segment, since such files often mix line endings. */
    private boolean terminates(int character) {
        return character == delimiters.segment() || (lineTerminated && Input.isLineBreak(character));
    }

    /**
     * Like {@link #next}, but faster. With {@code many} it may first add other segments, none of which is an envelope's
     * or has any fault that the scanner looks for.
     */
    public int nextRun(TableBuilder table, boolean many) throws IOException {
        int tag = runs == null || input.position == input.limit ? Tags.MALFORMED : runs.scan(table, many);
        if (tag == Tags.MALFORMED) {
            return next(table);
        }
        unterminated = false;
        return tag;
    }

    /**
     * Adds the next segment to the table and gives its tag. An ISA is left unread, as it has delimiters of its own.
     */
    public int next(TableBuilder table) throws IOException {
        if (!skipToSegment()) {
            return END;
        }
        oversize = false;
        overHeap = false;
        unterminated = false;
        int tag = peekTag();
        if (tag == Tags.ISA) {
            return tag;
        } else if (tag == Tags.IEA) {
            scanInterchangeTrailer(table);
        } else if (Tags.binaryElement(tag) > 0) {
            scanBinary(table, Tags.binaryElement(tag));
        } else {
            scan(table);
        }
        if (oversize || overHeap || table.segmentLength() > segmentSize) {
            table.truncate(table.size());
            return overHeap && !oversize ? OVER_HEAP : OVERSIZE;
        }
        if (table.segmentLength() > SHORTEST_ISA && Tags.binaryElement(tag) == 0 && ranIntoIsa(table)) {
            table.truncate(table.size());
            return DAMAGED_ISA;
        }
        return table.endSegment();
    }

    /** An ISA is followed by a GS unless it was cut too, so only then is the segment before worth searching. */
    private boolean ranIntoIsa(TableBuilder table) throws IOException {
        boolean more = skipToSegment();
        if (more && (input.peek(0) != 'G' || input.match(0, "GS") < 0)) {
            return false;
        }
        int length = table.segmentLength();
        String segment = new String(table.data, table.length - length, length, StandardCharsets.ISO_8859_1);
        // Between transactions, a header with one wrong letter is a stray segment, of which only the tag is reported.
        boolean stray = more && table.size() == 0 && segment.startsWith("SA" + (char) (SegmentTable.ELEMENT & 0xFF), 1);
        return !stray && IsaShape.findEnd(segment) >= 0;
    }

    /**
     * Whether the interchange's data stops with the last segment, and that may have lost its end. A line break does not
     * prove a segment whole, since whoever joins files may put one between them.
     */
    public boolean mayHaveBeenCut() throws IOException {
        return (unterminated || lineTerminated) && !skipToSegment();
    }

    /** What came in place of a segment, in the words of a finding, once {@link #next} has given {@link #END}. */
    public String ending() {
        if (!input.isAtBoundary()) {
            return "the input ends";
        }
        return input.isAtIsa() ? "another ISA starts" : "its mailbag ends";
    }

    /** Passes over indentation, blank lines, padding and doubled terminators. */
    private boolean skipToSegment() throws IOException {
        while (true) {
            int first = input.peek(0);
            if (Text.isCapital(first)) {
                return true;
            } else if (first == '\r' || first == '\n') {
                input.skip(1);
                continue;
            }
            int character = input.character(0);
            if (character == Input.END) {
                return false;
            }
            if (!terminates(character) && !isPadding(character)) {
                return true;
            }
            input.skip(input.width());
        }
    }

    /** Space of any kind, a byte-order mark, NUL, or the end-of-file mark of DOS. */
    public static boolean isPadding(int character) {
        return switch (character) {
            case ' ', '\t', '\r', '\n', '\f', 0, 0x1A, 0x85, 0xA0, 0x200B, 0x2028, 0x2029, 0xFEFF -> true;
            default -> false;
        };
    }

    /** The tag ahead, if it is one of the three-letter tags that need their own way of scanning. */
    private int peekTag() throws IOException {
        int first = input.peek(0);
        if (first != 'I' && first != 'B' && first != 'S') {
            return Tags.MALFORMED;
        }
        int tag = first;
        int at = 1;
        for (int i = 0; i < 2; i++) {
            at = lineTerminated ? at : input.pastLineBreaks(at);
            tag = tag << 8 | (input.peek(at++) & 0xFF);
        }
        if (tag != Tags.ISA && tag != Tags.IEA && Tags.binaryElement(tag) == 0) {
            return Tags.MALFORMED;
        }
        int next = input.character(lineTerminated ? at : input.pastLineBreaks(at));
        boolean separated = tag == Tags.ISA ? !Text.isAlphanumeric(next) && next != ' ' : next == delimiters.element();
        return separated ? tag : Tags.MALFORMED;
    }

    private void scan(TableBuilder table) throws IOException {
        while (input.position < input.limit || input.fill(1)) {
            table.reserve(CHUNK);
            char[] lookup = classes;
            byte[] in = input.buffer;
            byte[] out = table.data;
            int[] ends = table.ends;
            int at = input.position;
            int stop = Math.min(input.limit, at + CHUNK);
            int length = table.length;
            int slot = table.slots;
            for (; at < stop; at++) {
                int value = lookup[in[at] & 0xFF];
                if (value >= LEAVES_LOOP) {
                    break;
                }
                out[length] = (byte) value;
                ends[slot] = length++;
                slot += value >>> 8;
            }
            input.position = at;
            table.length = length;
            table.slots = slot;
            if (at < stop && in[at] == delimiters.segment()) {
                input.position++;
                return;
            }
            if (at < stop && step(table)) {
                return;
            }
            dropIfOversize(table);
        }
        unterminated = true;
    }

    private void dropIfOversize(TableBuilder table) {
        // Separators weigh four bytes more in the table, so a flood of them is stopped sooner.
        if (table.segmentLength() + 4L * table.element() > segmentSize + 4L * CHUNK) {
            oversize = true;
            table.truncate(table.size());
        } else if (table.segmentLength() > CHUNK && table.weight() > HEAP_SHARE) {
            // The table is copied as it grows, and the end of a long segment is too late to stop that.
            overHeap = true;
            table.truncate(table.size());
        }
    }

    /** Takes one character the slow way, and says whether it ended the segment. */
    private boolean step(TableBuilder table) throws IOException {
        int length = table.length;
        boolean afterCapitals =
                length >= 2 && Text.isCapital(table.data[length - 1]) && Text.isCapital(table.data[length - 2]);
        int character = afterCapitals ? input.characterInCapitals() : input.character(0);
        if (character == Input.END) {
            unterminated = true;
            return true;
        }
        input.skip(input.width());
        if (terminates(character)) {
            return true;
        } else if (character == escape && escape != 0) {
            table.append(Character.toString(takeEscaped()));
        } else if (character == delimiters.element()) {
            table.nextElement();
        } else if (delimiters.contains(character)) {
            table.append(character == delimiters.component() ? SegmentTable.COMPONENT : SegmentTable.REPETITION);
        } else if (!Input.isLineBreak(character)) {
            table.append(Character.toString(character));
        }
        return false;
    }

    /** The character that the escape just taken stands for. Before ordinary data or a line's end, that is itself. */
    private int takeEscaped() throws IOException {
        int ahead = lineTerminated ? 0 : input.pastLineBreaks(0);
        int next = input.character(ahead);
        if (next != escape && (!delimiters.contains(next) || Input.isLineBreak(next))) {
            return escape;
        }
        input.skip(ahead + input.width());
        return next;
    }

    /** The last terminator is often left off, so IEA02 also ends at padding, or at whatever follows its digits. */
    private void scanInterchangeTrailer(TableBuilder table) throws IOException {
        boolean ended = false;
        while (!ended) {
            int character = input.character(0);
            if (table.element() == 2 && !delimiters.contains(character) && !Text.isDigit(character)) {
                int digits = table.length - table.ends[table.slots - 1] - 1;
                if (digits >= CONTROL_DIGITS || (digits > 0 && isPadding(character) && !Input.isLineBreak(character))) {
                    unterminated = true;
                    skipToSegment();
                    return;
                }
            }
            ended = step(table);
            dropIfOversize(table);
        }
    }

    /** Binary data may hold delimiters, so it is taken by its length, provided that a terminator follows there. */
    private void scanBinary(TableBuilder table, int binaryElement) throws IOException {
        while (table.element() < binaryElement) {
            if (step(table)) {
                return;
            }
            dropIfOversize(table);
        }
        int from = table.ends[table.slots - 2] + 1;
        long declared = Text.number(new String(table.data, from, table.length - 1 - from, StandardCharsets.UTF_8));
        if (declared >= 0
                && declared <= segmentSize
                && input.takeBinary((int) declared, this::terminates, control, table)) {
            return;
        }
        for (int c = input.character(0); c != Input.END; c = input.character(0)) {
            if (terminates(c)) {
                input.skip(input.width());
                return;
            }
            table.append(input.buffer, input.position, input.position + input.width());
            input.skip(input.width());
            dropIfOversize(table);
        }
    }
}
