package io.camelx12.schema.internal;

import io.camelx12.syntax.internal.Words;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One position of a {@link PlainShape}: what makes its value plain, and the JSON that stands around that value. */
public final class PlainField {
    // Kinds of value. They are numbers because a switch on an enum costs two more loads.
    public static final int TEXT = 0;
    public static final int IDENTIFIER = 1;
    public static final int LISTED = 2;
    public static final int DECIMAL = 3;
    public static final int NUMERIC = 4;
    public static final int DATE = 5;
    public static final int TIME = 6;
    public static final int FORMATTED = 7;
    /** A composite, binary data, or anything else that is never plain. */
    public static final int NEVER = 8;

    public final Field field;
    public final int kind;
    public final int min;
    public final int max;
    public final @Nullable CodeList codes;

    /** Whether JSON has the value as it stands, in quotes. The quotes are then part of the opening and the closing. */
    public final boolean verbatim;

    /** Whether it is a number that has no implied decimals. */
    public final boolean unscaled;

    public final boolean inRun;

    /** The bit of the position whose closing this one's opening follows on from, or 0. */
    public final int follows;

    /** How many bytes of that closing the opening replaces. */
    public final int reopens;

    public final byte[] opening;
    public final int openingLength;
    // The first bytes of the opening again, as words.
    public final long opening0;
    public final long opening1;
    public final long opening2;

    /** What ends the value and all that is open around it, with the comma that follows. */
    public final long closing;

    public final int closingLength;

    PlainField(Field field, boolean inRun, int followsPosition, int reopens, String before, String after) {
        Element element = field.element();
        this.field = field;
        this.kind = element == null ? NEVER : kind(field, element);
        this.min = element == null ? 0 : element.min();
        this.max = element == null ? 0 : element.max();
        this.codes = element == null ? null : element.codes();
        this.verbatim = kind <= LISTED || (field.text() && kind != FORMATTED);
        this.unscaled = kind == DECIMAL || (kind == NUMERIC && element != null && element.decimals() == 0);
        this.inRun = inRun;
        this.follows = followsPosition == 0 ? 0 : 1 << followsPosition;
        this.reopens = reopens;
        boolean array = field.style() == JsonStyle.ARRAY;
        String quote = verbatim ? "\"" : "";
        this.opening = before.concat(array ? "[" : "").concat(quote).getBytes(StandardCharsets.UTF_8);
        this.openingLength = opening.length;
        byte[] padded = Arrays.copyOf(opening, 3 * Long.BYTES);
        this.opening0 = Words.get(padded, 0);
        this.opening1 = Words.get(padded, Long.BYTES);
        this.opening2 = Words.get(padded, 2 * Long.BYTES);
        byte[] end = quote.concat(array ? "]" : "").concat(after).getBytes(StandardCharsets.UTF_8);
        this.closing = Words.get(Arrays.copyOf(end, Long.BYTES), 0);
        this.closingLength = end.length;
    }

    private static int kind(Field field, Element element) {
        CodeList codes = element.codes();
        return switch (element.type()) {
            case STRING, CODE -> {
                if (codes != null) {
                    yield !field.formatted() && codes.isAlphanumeric() ? LISTED : NEVER;
                } else if (element.type() == Element.Type.CODE) {
                    yield field.formatted() ? NEVER : IDENTIFIER;
                }
                yield field.formatted() ? FORMATTED : TEXT;
            }
            case DECIMAL -> field.formatted() ? NEVER : DECIMAL;
            case NUMERIC -> field.formatted() ? NEVER : NUMERIC;
            case DATE -> field.formatted() ? NEVER : DATE;
            case TIME -> field.formatted() ? NEVER : TIME;
            case BINARY -> NEVER;
        };
    }
}
