package io.camelx12.syntax.internal;

import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds where the next sender's data starts. A VAN joins files end to end, so after one that was cut short an ISA, or
 * a mailbag's IH or IT, can start at any byte: inside a segment, a header or a character.
 *
 * <p>The letters ISA are common in names, so they count only with proof. Either the fields of a header follow, or the
 * first of them do and the interchange in hand does not go on. An ISA that is quoted in a message stays text.
 */
final class Boundaries {
    /** Where the separators of a padded ISA stand. */
    private static final int[] PADDED = {3, 6, 17, 20, 31, 34, 50, 53, 69, 76, 81, 83, 89, 99, 101, 103};
    /** Enough for two headers, even if they are wrapped narrowly. */
    private static final int HEADER_BYTES = 600;
    /** More than the longest text element, MTX02, which could quote an ISA. */
    private static final int TEXT_BYTES = 4400;
    /** How far to look on either side of the end of binary data that holds an ISA. */
    private static final int BINARY_BYTES = 1 << 16;

    private static final Pattern MAILBAG_HEADER = Pattern.compile("IH(\\*[^*~]*){7}\\*[0-9]{6,8}\\*[0-9]{4}");
    private static final Pattern MAILBAG_TRAILER = Pattern.compile("IT\\*([0-9]+)\\*[0-9]+\\*[0-9]+(~|$)");
    /** A tag that can stand in the middle of an interchange, and what follows it. */
    private static final Pattern INNER_TAG = Pattern.compile(
            "\\s*(?!(?:ISA|ISB|ISE|TA1|TA3|GS|IEA|IH|IA|IT)[^A-Z0-9])[A-Z][A-Z0-9]{1,2}(.)", Pattern.DOTALL);

    private static final Pattern TRAILER = Pattern.compile("(?:SE|GE|IEA)(.)", Pattern.DOTALL);
    private static final Pattern TRAILER_CONTROL = Pattern.compile("IEA(.)[0-9]*\\1([0-9]{1,9})", Pattern.DOTALL);

    private final Input input;
    /** Those of the interchange in hand; null between interchanges. */
    private @Nullable Separators delimiters;

    private @Nullable String mailbagControl;
    private long lastHeader;
    private long lastHeaderParties;

    Boundaries(Input input) {
        this.input = input;
    }

    void setDelimiters(@Nullable Separators current) {
        delimiters = current;
    }

    void setMailbagControl(@Nullable String control) {
        mailbagControl = control;
    }

    /** Whether a boundary starts this far ahead. */
    boolean startsAt(int ahead) throws IOException {
        int afterTag = input.match(ahead, "ISA");
        if (afterTag >= 0) {
            long offset = input.offset() + ahead;
            // In the ISA just found, a password or a party such as VISA starts nothing.
            boolean inHeader = offset > lastHeader && offset < lastHeaderParties;
            return !inHeader && IsaShape.isSeparator(input.peek(input.pastLineBreaks(afterTag))) && startsIsa(ahead);
        } else if (input.match(ahead, "IH*") >= 0) {
            return MAILBAG_HEADER
                    .matcher(unwrapped(input.text(ahead, HEADER_BYTES)))
                    .lookingAt();
        } else if (mailbagControl != null && input.match(ahead, "IT*") >= 0) {
            Matcher trailer = MAILBAG_TRAILER.matcher(unwrapped(input.text(ahead, HEADER_BYTES)));
            return trailer.lookingAt()
                    && Text.sameNumber(trailer.group(1), mailbagControl)
                    && !isInnerSegmentAfter(input.text(ahead, HEADER_BYTES));
        }
        return false;
    }

    private boolean startsIsa(int ahead) throws IOException {
        if (isPadded(ahead) && (delimiters == null || delimiters.element() == input.peek(ahead + 3))) {
            return true;
        }
        String text = input.text(ahead, HEADER_BYTES);
        String unwrapped = unwrapped(text);
        if (IsaShape.find(unwrapped, 0) != 0) {
            return false;
        }
        IsaShape shape = new IsaShape(unwrapped, 0);
        boolean aligned = shape.isAligned();
        if (!(aligned || isDamagedIsa(text, shape))) {
            return false;
        }
        if (hasOtherSeparator(shape) && isQuoted(input.text(ahead, TEXT_BYTES))) {
            return false;
        }
        if (aligned && shape.startsExactly()) {
            int end = ahead;
            for (int taken = shape.lengthOfParties(); taken > 0; taken--) {
                end = input.pastLineBreaks(end + 1);
            }
            lastHeader = input.offset() + ahead;
            lastHeaderParties = input.offset() + end;
        }
        return true;
    }

    /** The usual case, which is worth deciding without making a string. */
    private boolean isPadded(int ahead) throws IOException {
        int separator = input.peek(ahead + 3);
        for (int at : PADDED) {
            if (input.peek(ahead + at) != separator) {
                return false;
            }
        }
        lastHeader = input.offset() + ahead;
        lastHeaderParties = lastHeader + PADDED[8];
        return true;
    }

    private boolean hasOtherSeparator(IsaShape shape) {
        return delimiters != null && delimiters.element() != shape.separator();
    }

    /**
     * Whether a header that is not aligned is one all the same. It is if it ends like one; or if it starts like one,
     * and a GS, another ISA or the end of the input comes before any trailer of the interchange in hand.
     */
    private boolean isDamagedIsa(String text, IsaShape shape) {
        int trailer = nextTrailer(text);
        String before = unwrapped(trailer < 0 ? text : text.substring(0, trailer));
        int next = IsaShape.find(before, 4);
        String own = next < 0 ? before : before.substring(0, next);
        int end = IsaShape.findEnd(before);
        if (end >= 0 && end < own.length()) {
            return true;
        } else if (own.length() < 4 || !new IsaShape(own, 0).startsLikeIsa()) {
            return false;
        } else if (trailer < 0 && text.charAt(text.length() - 1) == Input.END_MARK) {
            return true;
        } else if (end >= 0 && !endsQuotedIsa(text, before.charAt(end - 1))) {
            return true;
        }
        for (int at = before.indexOf("GS" + shape.separator());
                at > 0;
                at = before.indexOf("GS" + shape.separator(), at + 1)) {
            char previous = before.charAt(at - 1);
            if (IsaShape.isSeparator(previous) && previous != shape.separator()) {
                return true;
            }
        }
        return false;
    }

    /** Whether the ISA with this separator, further on in the text, is only part of a segment. */
    private boolean endsQuotedIsa(String text, char separator) {
        return delimiters != null
                && delimiters.element() != separator
                && isQuoted(text.substring(Math.max(0, text.indexOf("ISA" + separator))));
    }

    /** Where the terminator before the next SE, GE or IEA of the interchange in hand stands, or -1. */
    private int nextTrailer(String text) {
        for (int at = nextTerminator(text, 0); at >= 0; at = nextTerminator(text, at + 1)) {
            int tag = at + 1;
            while (tag < text.length() && text.charAt(tag) <= ' ') {
                tag++;
            }
            if (tag < text.length() && "SGI".indexOf(text.charAt(tag)) >= 0 && startsSegment(TRAILER, text, tag)) {
                return at;
            }
        }
        return -1;
    }

    /** Whether the text, which starts with an ISA in other delimiters, is only part of a segment of the interchange in hand. */
    private boolean isQuoted(String text) {
        if (delimiters == null || !isInnerSegmentAfter(text)) {
            return false;
        }
        // If yet another ISA starts before the terminator, what follows belongs to that one.
        int another = unwrapped(text).indexOf("ISA" + delimiters.element());
        return another < 0
                || another
                        >= unwrapped(text.substring(0, nextTerminator(text, 0))).length();
    }

    /** Whether the text's first segment is followed by one that goes on with the interchange in hand. */
    private boolean isInnerSegmentAfter(String text) {
        int terminator = nextTerminator(text, 0);
        return terminator >= 0 && startsSegment(INNER_TAG, text, terminator + 1);
    }

    private int nextTerminator(String text, int from) {
        if (delimiters == null || !Input.isLineBreak(delimiters.segment())) {
            return delimiters == null ? -1 : text.indexOf(delimiters.segment(), from);
        }
        for (int at = from; at < text.length(); at++) {
            if (Input.isLineBreak(text.charAt(at))) {
                return at;
            }
        }
        return -1;
    }

    private boolean startsSegment(Pattern tag, String text, int from) {
        Matcher found = tag.matcher(unwrapped(text.substring(from, Math.min(text.length(), from + 40))));
        return delimiters != null && found.lookingAt() && found.group(1).charAt(0) == delimiters.element();
    }

    /**
     * Whether the bytes ahead, which hold a boundary, are binary data all the same. Otherwise the data was cut short,
     * and its declared length happens to end at a terminator of a later interchange.
     *
     * @param control the ISA13 of the interchange in hand
     */
    boolean isBinaryData(int length, String control) throws IOException {
        int start = Math.max(0, length - BINARY_BYTES);
        String data = unwrapped(input.text(start, length - start));
        if (!isInnerSegmentAfter(input.text(length, HEADER_BYTES))) {
            return false;
        }
        IsaShape last = null;
        int lastAt = -1;
        for (int at = IsaShape.find(data, 0); at >= 0; at = IsaShape.find(data, at + 1)) {
            IsaShape shape = new IsaShape(data.substring(at, Math.min(data.length(), at + HEADER_BYTES)), 0);
            if (shape.isAligned()) {
                last = shape;
                lastAt = at;
            }
        }
        if (last != null && data.indexOf("IEA" + last.separator(), lastAt) >= 0) {
            return true;
        }
        // An ISA in the data is still open, so the next IEA tells which interchange goes on, if their numbers differ.
        return Text.sameNumber(nextTrailerControl(unwrapped(input.text(length, BINARY_BYTES))), control)
                && (last == null || !Text.sameNumber(last.control(), control));
    }

    /** IEA02 of the first IEA in the text, or empty. */
    private String nextTrailerControl(String text) {
        int iea = delimiters == null ? -1 : text.indexOf("IEA" + delimiters.element());
        Matcher found = TRAILER_CONTROL.matcher(text);
        return iea >= 0 && found.region(iea, text.length()).lookingAt() ? found.group(2) : "";
    }

    private static String unwrapped(String text) {
        return text.indexOf('\n') < 0 && text.indexOf('\r') < 0
                ? text
                : text.replace("\r", "").replace("\n", "");
    }
}
