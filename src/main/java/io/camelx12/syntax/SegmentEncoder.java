package io.camelx12.syntax;

import io.camelx12.syntax.internal.Input;
import io.camelx12.syntax.internal.SegmentTable;
import io.camelx12.syntax.internal.Text;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Turns table segments into the bytes of one interchange, holding them back until they are known to be sendable. */
final class SegmentEncoder {
    private static final int MOST_PROBLEMS = 100;

    private final Delimiters delimiters;
    private final WriteOptions options;
    private final Charset charset;
    private final CharsetEncoder encoder;
    /** The output byte for each table byte, or -1 where the character needs encoding or checking. */
    private final short[] plain = new short[256];

    private final char escape;
    private final String lineBreak;
    private final List<Finding> problems = new ArrayList<>();
    private byte[] pending = new byte[1024];
    private int length;
    private int column;
    private int sentColumn;

    SegmentEncoder(Delimiters delimiters, WriteOptions options) {
        this.delimiters = delimiters;
        this.options = options;
        this.escape = Notation.escapeAmong(delimiters, options.escapeCharacter());
        // Encoded a piece at a time, plain UTF-16 would put a byte-order mark before each piece.
        this.charset =
                options.charset().equals(StandardCharsets.UTF_16) ? StandardCharsets.UTF_16BE : options.charset();
        this.encoder = charset.newEncoder();
        this.lineBreak = options.lineSuffix().isEmpty() ? "\n" : options.lineSuffix();
        requireUsable();
        Arrays.fill(plain, (short) -1);
        if (options.wrap() == 0 && "A*~".getBytes(charset).length == 3) {
            byte[] ascii = new byte[128];
            for (int c = 0; c < 128; c++) {
                ascii[c] = (byte) c;
            }
            byte[] encoded = new String(ascii, StandardCharsets.US_ASCII).getBytes(charset);
            for (int c = 0; c < 128; c++) {
                plain[c] = (short) (isSendable(c) && c != escape ? encoded[c] & 0xFF : -1);
            }
            if (delimiters.element() < 128) {
                plain[SegmentTable.ELEMENT & 0xFF] = (short) (encoded[delimiters.element()] & 0xFF);
            }
            if (delimiters.segment() < 128 && options.lineSuffix().isEmpty()) {
                plain[SegmentTable.TERMINATOR & 0xFF] = (short) (encoded[delimiters.segment()] & 0xFF);
            }
        }
    }

    boolean hasProblems() {
        return !problems.isEmpty();
    }

    private void requireUsable() {
        for (char c : new char[] {delimiters.element(), delimiters.component(), delimiters.segment()}) {
            if (c >= 128 && !encoder.canEncode(c)) {
                throw new X12Exception("the delimiter " + Text.quote(c) + " cannot be written in " + charset);
            }
        }
        String replacement = options.replacement();
        if (replacement != null && !replacement.codePoints().allMatch(this::isSendable)) {
            throw new X12Exception("the replacement " + Text.quote(replacement) + " cannot be sent either");
        }
        if (options.wrap() > 0 && Input.isLineBreak(delimiters.segment())) {
            throw new X12Exception("lines cannot be wrapped where a line break is the segment terminator");
        }
    }

    private boolean isSendable(int c) {
        return !delimiters.contains(c) && isAllowed(c);
    }

    private boolean isAllowed(int c) {
        return options.characterSet().allows(c) && (c < 128 || encoder.canEncode(Character.toString(c)));
    }

    private boolean isEscapable(int c) {
        return escape != Delimiters.NONE && (c == escape || delimiters.contains(c)) && !Input.isLineBreak(c);
    }

    private void putData(int c) {
        if (isEscapable(c)) {
            put(escape);
        }
        put(c);
    }

    /** Adds the segments between two indexes of a transaction. */
    void addAll(SegmentTable table, int from, int to) {
        if (from < to && !(isPlainRun(table, from, to) && addRun(table, from, to))) {
            for (int segment = from; segment < to; segment++) {
                add(table, segment, segment + 1);
            }
        }
    }

    /** Whether the segments can be written byte for byte: no suffix, no binary data and no empty element to drop. */
    private boolean isPlainRun(SegmentTable table, int from, int to) {
        boolean run = plain[SegmentTable.TERMINATOR & 0xFF] >= 0;
        for (int segment = from; segment < to && run; segment++) {
            int count = table.count(segment);
            run = table.start(segment, count) < table.end(segment, count) && !table.isBinary(segment, count);
        }
        return run;
    }

    /** Adds the segments in one pass, or adds nothing if a character in them is not plain. */
    private boolean addRun(SegmentTable table, int from, int to) {
        int start = table.start(from, 0);
        int count = table.start(to, 0) - start;
        reserve(count);
        byte[] data = table.data();
        byte[] out = pending;
        int offset = length;
        int seen = 0;
        for (int i = 0; i < count; i++) {
            short b = plain[data[start + i] & 0xFF];
            seen |= b;
            out[offset + i] = (byte) b;
        }
        length += seen < 0 ? 0 : count;
        return seen >= 0;
    }

    /** Adds a segment, whose position in its transaction is given for the messages. */
    void add(SegmentTable table, int segment, int position) {
        int count = table.count(segment);
        while (count > 0 && table.start(segment, count) == table.end(segment, count)) {
            count--;
        }
        int end = table.end(segment, count);
        int textEnd = table.isBinary(segment, count) ? table.start(segment, count) : end;
        byte[] data = table.data();
        for (int at = table.start(segment, 0); at < textEnd; ) {
            reserve(textEnd - at);
            byte[] out = pending;
            int written = length;
            for (short b; at < textEnd && (b = plain[data[at] & 0xFF]) >= 0; at++) {
                out[written++] = (byte) b;
            }
            length = written;
            if (at < textEnd) {
                at += addSlowly(table, segment, position, at);
            }
        }
        append(data, textEnd, end);
        terminate();
    }

    /** Adds the character at an offset, and gives its width in the table. */
    private int addSlowly(SegmentTable table, int segment, int position, int at) {
        byte b = table.data()[at];
        if (SegmentTable.isSeparator(b)) {
            if (b == SegmentTable.REPETITION && delimiters.repetition() == Delimiters.NONE) {
                problem(table, segment, position, at, "repeats, which needs control version 00402 or later");
            }
            put(SegmentTable.delimiter(b, delimiters));
            return 1;
        }
        int width = b >= 0 ? 1 : Integer.numberOfLeadingZeros(~b << 24);
        int c = new String(table.data(), at, width, StandardCharsets.UTF_8).codePointAt(0);
        String replacement = options.replacement();
        if (isSendable(c) || (isEscapable(c) && isAllowed(c))) {
            putData(c);
        } else if (replacement != null) {
            replacement.codePoints().forEach(this::putData);
        } else {
            problem(table, segment, position, at, "holds " + Text.quote(Character.toString(c)) + ", " + why(c));
        }
        return width;
    }

    private String why(int c) {
        if (delimiters.contains(c) && !isEscapable(c)) {
            return "which is a delimiter of this interchange, and X12 has no escape: change it or set a replacement";
        }
        return options.characterSet().allows(c)
                ? "which " + charset + " cannot encode: change it or set a replacement"
                : "which is outside the character set: change it or set a replacement";
    }

    private void problem(SegmentTable table, int segment, int position, int at, String problem) {
        int element = 0;
        while (table.end(segment, element) < at) {
            element++;
        }
        Place place = Place.ofElement(position, table.text(segment, 0, delimiters), element);
        boolean repeated =
                !problems.isEmpty() && problems.get(problems.size() - 1).place().equals(place);
        if (!repeated && problems.size() < MOST_PROBLEMS) {
            String value = table.text(segment, element, delimiters);
            problems.add(Finding.error(Fault.CHARACTER_INVALID, place, value, Text.quote(value) + " " + problem));
        }
    }

    /** Adds the ISA, which alone holds delimiters as data. */
    void addHeader(String text) {
        text.codePoints().forEach(this::put);
        terminate();
    }

    /** Whether a value can stand in a header as it is. */
    boolean canSend(String value) {
        return value.codePoints().allMatch(this::isSendable);
    }

    private void terminate() {
        char terminator = delimiters.segment();
        if (Input.isLineBreak(terminator)) {
            // A suffix that holds the terminator ends the segment by itself, so that no blank line follows.
            String suffix = options.lineSuffix();
            append(suffix.indexOf(terminator) >= 0 ? suffix : terminator + suffix);
        } else {
            put(terminator);
            if (options.wrap() == 0 && !options.lineSuffix().isEmpty()) {
                append(options.lineSuffix());
            }
        }
    }

    private void put(int c) {
        if (options.wrap() > 0 && column++ == options.wrap()) {
            append(lineBreak);
            column = 1;
        }
        if (c < 128 && plain['A'] == 'A') {
            reserve(1);
            pending[length++] = (byte) c;
        } else {
            append(Character.toString(c));
        }
    }

    /** Ends the last line of a wrapped interchange. */
    void endLine() {
        if (column > 0) {
            append(lineBreak);
            column = 0;
        }
    }

    private void append(String text) {
        byte[] bytes = text.getBytes(charset);
        append(bytes, 0, bytes.length);
    }

    private void append(byte[] bytes, int start, int end) {
        reserve(end - start);
        System.arraycopy(bytes, start, pending, length, end - start);
        length += end - start;
    }

    private void reserve(int bytes) {
        if (length + bytes > pending.length) {
            pending = Arrays.copyOf(pending, (length + bytes) + ((length + bytes) >> 1));
        }
    }

    /** Drops what was added since the last {@link #send}, and gives the findings that kept it from being sent. */
    List<Finding> discard() {
        List<Finding> found = List.copyOf(problems);
        problems.clear();
        length = 0;
        column = sentColumn;
        return found;
    }

    /** Writes what was added, or nothing if any of it cannot be sent. */
    void send(OutputStream out) throws IOException {
        if (!problems.isEmpty()) {
            throw new X12Exception(discard().get(0).toString());
        }
        out.write(pending, 0, length);
        length = 0;
        sentColumn = column;
    }
}
