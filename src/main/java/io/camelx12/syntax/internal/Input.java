package io.camelx12.syntax.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The bytes being read, with as much lookahead as a caller asks for, and the characters that they stand for.
 *
 * <p>The input seems to end at each of its {@link Boundaries}, until {@link #crossBoundary} is called. So nothing that
 * reads an interchange, a header or a character can run on into the next sender's data.
 */
public final class Input {
    public static final int END = -1;

    /** Stands last in a {@link #text} that reaches the end of the input. */
    static final char END_MARK = '\uFFFF';

    private static final int SMALLEST_BUFFER = 4096;
    private static final int LARGEST_BUFFER = 1 << 16;
    private static final int REPLACEMENT = 0xFFFD;
    /** A line break is at most CR CR LF, and wrapping can put one after each byte of a character. */
    private static final int LONGEST_CHARACTER = 16;

    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
    private static final String WINDOWS_UPPER_HALF = upperHalf(WINDOWS_1252);

    byte[] buffer = new byte[SMALLEST_BUFFER];
    int position;
    /** The end of the bytes that are known to lie before the next boundary. */
    int limit;

    /** Kept here so that all the interchanges of a file share its arrays. */
    final DelimiterMap delimiterMap = new DelimiterMap();

    private int filled;
    private final BoundaryCandidates candidates = new BoundaryCandidates();
    private final Boundaries boundaries = new Boundaries(this);
    private boolean limitIsBoundary;
    private boolean seesPastBoundaries;

    private final long maxBytes;
    private final InputStream in;
    /** The encoding of the buffer if it is known, and null while each character is judged as it comes. */
    private final @Nullable Charset fixed;

    private final String upperHalf;
    private long passed;
    private boolean ended;
    private int width;
    private boolean singleBytesOnly;
    private boolean sawSingleByte;

    /** The input is longer than its limit. */
    public static final class TooLargeException extends IOException {
        private static final long serialVersionUID = 1L;
    }

    /** Reads a stream whose encoding agrees with ASCII. {@code fixed} is that encoding, or null if it is not known. */
    public Input(InputStream in, @Nullable Charset fixed, long maxBytes) {
        this.in = in;
        this.fixed = fixed;
        this.maxBytes = maxBytes;
        this.upperHalf = fixed == null || fixed.equals(StandardCharsets.UTF_8) ? WINDOWS_UPPER_HALF : upperHalf(fixed);
    }

    private static String upperHalf(Charset charset) {
        char[] characters = new char[128];
        for (int b = 128; b < 256; b++) {
            char c = new String(new byte[] {(byte) b}, charset).charAt(0);
            characters[b - 128] = c == REPLACEMENT && b < 0xA0 ? (char) b : c;
        }
        return new String(characters);
    }

    /** How many bytes have been consumed. */
    public long offset() {
        return passed + position;
    }

    /** The byte this far ahead, or {@link #END}. */
    public int peek(int ahead) throws IOException {
        return position + ahead < limit || fill(ahead + 1) ? buffer[position + ahead] & 0xFF : END;
    }

    /** Consumes bytes that have been peeked at. */
    public void skip(int bytes) {
        position += bytes;
        if (position > limit) {
            forgetBoundary();
        }
    }

    /** Whether what seems to be the end of the input is only a boundary. */
    public boolean isAtBoundary() {
        return limitIsBoundary && position == limit;
    }

    /** Whether the boundary that was reached is an ISA, and not a mailbag segment. */
    boolean isAtIsa() {
        int second = position + 1;
        while (isLineBreak(buffer[second])) {
            second++;
        }
        return buffer[second] == 'S';
    }

    /** Goes on into what follows a boundary, and says whether there was one. */
    public boolean crossBoundary() {
        boolean crossed = isAtBoundary();
        if (crossed) {
            limitIsBoundary = false;
            limit++;
        }
        return crossed;
    }

    /** Names the delimiters of the interchange that starts here, which tell its text from a boundary. */
    void beginInterchange(Separators delimiters) {
        boundaries.setDelimiters(delimiters);
        forgetBoundary();
    }

    public void endInterchange() {
        boundaries.setDelimiters(null);
    }

    /** Names the IH11 of the mailbag that starts here, which its IT repeats; null at the end of a mailbag. */
    public void setMailbagControl(@Nullable String control) {
        boundaries.setMailbagControl(control);
        forgetBoundary();
    }

    private void forgetBoundary() {
        limit = position;
        limitIsBoundary = false;
    }

    /**
     * Takes binary data of a declared length and its terminator, if one follows there.
     *
     * @param control the ISA13 of the interchange in hand
     */
    boolean takeBinary(int length, IntPredicate terminates, String control, TableBuilder into) throws IOException {
        boolean holdsBoundary = !fill(length + 1);
        seesPastBoundaries = true;
        int after = terminates.test('\n') ? length : pastLineBreaks(length);
        boolean terminated = terminates.test(character(after));
        int end = after + width;
        boolean taken = terminated && (!holdsBoundary || boundaries.isBinaryData(length, control));
        seesPastBoundaries = false;
        if (taken) {
            into.append(buffer, position, position + length);
            skip(end);
        }
        return taken;
    }

    /** The characters of the bytes ahead, for {@link Boundaries}. What is known of the encoding stays as it is. */
    String text(int ahead, int bytes) throws IOException {
        if (fill(ahead + bytes)) {
            // Where a byte is outside ASCII, this has the replacement character.
            String ascii = new String(buffer, position + ahead, bytes, StandardCharsets.US_ASCII);
            if (ascii.indexOf(REPLACEMENT) < 0) {
                return ascii;
            }
        }
        boolean wasSingleBytesOnly = singleBytesOnly;
        boolean hadSingleByte = sawSingleByte;
        singleBytesOnly = false;
        StringBuilder text = new StringBuilder();
        for (int at = ahead; at < ahead + bytes; at += width) {
            int c = character(at);
            if (c == END) {
                text.append(END_MARK);
                break;
            }
            text.appendCodePoint(c);
        }
        singleBytesOnly = wasSingleBytesOnly;
        sawSingleByte = hadSingleByte;
        return text.toString();
    }

    /** Tries to have this many bytes in the buffer, before the next boundary. */
    boolean fill(int wanted) throws IOException {
        if (seesPastBoundaries) {
            return read(wanted);
        }
        while (limit - position < wanted) {
            if (limitIsBoundary || !read(limit - position + 1)) {
                return false;
            }
            int candidate = candidates.next(buffer, limit, filled, passed);
            if (candidate > limit) {
                limit = candidate;
            } else {
                examineCandidate();
            }
        }
        return true;
    }

    private void examineCandidate() throws IOException {
        int lastWidth = width;
        seesPastBoundaries = true;
        limitIsBoundary = boundaries.startsAt(limit - position);
        seesPastBoundaries = false;
        width = lastWidth;
        limit += limitIsBoundary ? 0 : 1;
    }

    private boolean read(int wanted) throws IOException {
        while (filled - position < wanted && !ended) {
            if (filled == buffer.length) {
                makeRoom(wanted);
            }
            int read = in.read(buffer, filled, buffer.length - filled);
            ended = read < 0;
            filled += Math.max(read, 0);
            if (passed + filled > maxBytes) {
                throw new TooLargeException();
            }
        }
        return filled - position >= wanted;
    }

    private void makeRoom(int wanted) {
        System.arraycopy(buffer, position, buffer, 0, filled - position);
        passed += position;
        limit -= position;
        filled -= position;
        position = 0;
        if (wanted > buffer.length || buffer.length < LARGEST_BUFFER) {
            buffer = Arrays.copyOf(buffer, buffer.length * 2);
        }
    }

    public static boolean isLineBreak(int c) {
        return c == '\n' || c == '\r';
    }

    /** The first distance from {@code ahead} on that is not a line break. */
    public int pastLineBreaks(int ahead) throws IOException {
        int at = ahead;
        while (at < ahead + LONGEST_CHARACTER && isLineBreak(peek(at))) {
            at++;
        }
        return at;
    }

    /** The distance just past this ASCII text if it stands {@code ahead}, however it is wrapped; otherwise -1. */
    public int match(int ahead, String text) throws IOException {
        int at = ahead;
        for (int i = 0; i < text.length(); i++) {
            at = i == 0 ? at : pastLineBreaks(at);
            if (peek(at++) != text.charAt(i)) {
                return -1;
            }
        }
        return at;
    }

    /** The character this far ahead, or {@link #END}. {@link #width} then gives its bytes. */
    public int character(int ahead) throws IOException {
        int first = peek(ahead);
        width = 1;
        if (first < 0x80) {
            return first;
        }
        boolean utf8 = StandardCharsets.UTF_8.equals(fixed);
        if (utf8 || (fixed == null && !singleBytesOnly)) {
            int decoded = utf8Character(ahead, first);
            if (decoded >= 0 || utf8) {
                return decoded >= 0 ? decoded : REPLACEMENT;
            }
        }
        return singleByte(first);
    }

    /**
     * Like {@link #character}, but after two capitals, where 0xC9 is read as the Windows-1252 É. In UTF-8 it would
     * start a phonetic sign, which is less likely than É® or É’.
     */
    int characterInCapitals() throws IOException {
        if (fixed == null && peek(0) == 0xC9) {
            width = 1;
            return singleByte(0xC9);
        }
        return character(0);
    }

    private int singleByte(int b) {
        sawSingleByte = true;
        return upperHalf.charAt(b - 128);
    }

    public int width() {
        return width;
    }

    private int utf8Character(int ahead, int first) throws IOException {
        if (first < 0xC2 || first > 0xF4) {
            return -1;
        }
        int more = first >= 0xF0 ? 3 : first >= 0xE0 ? 2 : 1;
        int codePoint = first & (0x3F >> more);
        int at = ahead + 1;
        for (int i = 0; i < more; i++) {
            at = pastLineBreaks(at);
            int next = peek(at++);
            if (next < 0x80 || next > 0xBF) {
                return -1;
            }
            codePoint = codePoint << 6 | (next & 0x3F);
        }
        int smallest = more == 3 ? 0x10000 : more == 2 ? 0x800 : 0x80;
        if (codePoint < smallest || codePoint > Character.MAX_CODE_POINT || (codePoint >> 11) == (0xD800 >> 11)) {
            return -1;
        }
        width = at - ahead;
        return codePoint;
    }

    /** Forgets what was learnt of the encoding, since each interchange of a file may have its own. */
    public void resetEncoding() {
        singleBytesOnly = false;
        sawSingleByte = false;
    }

    /** Notes a delimiter. One that is a single byte above 127 shows that the interchange is not in UTF-8. */
    public void noteDelimiter(int delimiter) {
        singleBytesOnly |= delimiter >= 0x80 && width == 1;
    }

    /** The encoding that has been seen since {@link #resetEncoding}. */
    public Charset charsetSeen() {
        return sawSingleByte ? WINDOWS_1252 : StandardCharsets.UTF_8;
    }
}
