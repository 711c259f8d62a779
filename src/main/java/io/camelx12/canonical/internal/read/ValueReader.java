package io.camelx12.canonical.internal.read;

import io.camelx12.schema.internal.CodeList;
import io.camelx12.schema.internal.Element;
import io.camelx12.schema.internal.Field;
import io.camelx12.schema.internal.Shape;
import io.camelx12.syntax.internal.Moments;
import io.camelx12.syntax.internal.SegmentTable;
import io.camelx12.syntax.internal.TableBuilder;
import io.camelx12.syntax.internal.Tags;
import io.camelx12.syntax.internal.Text;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.Year;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One JSON value as X12, tidied and with its unsendable characters replaced. A value that cannot be converted exactly,
 * or that may mean two things, is a problem on the tree.
 */
final class ValueReader {
    private static final Pattern ISO_DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
    private static final int ISO_DATE_LENGTH = 10;
    private static final int LARGEST_SCALE = 200;

    private final JsonTree tree;
    private final byte[] pool;
    private final Conversion.Settings settings;
    private final Conversion.TextSeparators textSeparators;
    private final Replacement replacement;
    private final byte[] digits = new byte[8];

    ValueReader(JsonTree tree, Conversion.Settings settings) {
        this.tree = tree;
        this.pool = tree.pool();
        this.settings = settings;
        this.textSeparators = settings.textSeparators();
        this.replacement = settings.replacement();
    }

    /**
     * Whether the value's own bytes are what the element is to hold, as most are. It is a short cut: {@link #isPresent}
     * and {@link #append} give the same for such a value.
     */
    boolean isVerbatim(Field field, Element element, int value) {
        if (tree.is(value, JsonTree.Kind.STRING)) {
            return (field.text() ? element.isNumber() : isText(element))
                    && !field.formatted()
                    && !textSeparators.any()
                    && isTidy(value);
        }
        return tree.is(value, JsonTree.Kind.NUMBER)
                && !field.text()
                && !field.formatted()
                && element.isNumber()
                && NumberSpellings.isVerbatim(element, pool, tree.start(value), tree.end(value));
    }

    /** Whether the value is of a kind that the element can take, and has anything to write. */
    boolean isPresent(Field field, Element element, int value) {
        boolean number = element.isNumber() && !field.text();
        boolean text = !number && (element.isNumber() || isText(element));
        JsonTree.Kind kind = tree.kind(value);
        if (kind == JsonTree.Kind.NUMBER && (number || element.type() == Element.Type.DATE)) {
            return true;
        } else if (kind == JsonTree.Kind.STRING && text) {
            return isTidy(value)
                    || !tidyText(field, element, value, keepsSeparators(field, element))
                            .isEmpty();
        } else if (kind == JsonTree.Kind.STRING) {
            return isTidy(value) || !stripped(value).isEmpty();
        } else if (tree.isBlank(value)) {
            return false;
        }
        return text ? tree.expectText(value) : tree.expect(value, number ? JsonTree.Kind.NUMBER : JsonTree.Kind.STRING);
    }

    private static boolean isText(Element element) {
        return element.type() == Element.Type.STRING || element.type() == Element.Type.CODE;
    }

    /** Whether a string can be written as it is, as nearly all can. */
    private boolean isTidy(int value) {
        int start = tree.start(value);
        int end = tree.end(value);
        return start < end && pool[start] > ' ' && pool[end - 1] > ' ' && replacement.leaves(pool, start, end);
    }

    /** A value in which spaces mean nothing, such as a date or a format, without them. */
    String stripped(int value) {
        return Padding.strip(tree.text(value));
    }

    /** An id that the caller writes itself, such as that of an HL; empty if it is absent. */
    String identifier(int value) {
        return value == 0 || tree.isBlank(value) || !tree.expectText(value)
                ? ""
                : Padding.strip(replacement.apply(stripped(value)));
    }

    /**
     * @param format that of a formatted date, or empty
     * @param component whether the value stands in a composite, where a separator in it would start the next one
     */
    void append(TableBuilder out, Field field, Element element, int value, String format, boolean component) {
        switch (field.text() ? Element.Type.CODE : element.type()) {
            case STRING, CODE -> text(out, field, element, value, format, component);
            case DECIMAL -> decimal(out, element, value);
            case NUMERIC -> numeric(out, element, value);
            case DATE -> date(out, element, value);
            case TIME -> time(out, element, value);
            case BINARY -> binary(out, value);
        }
    }

    private void text(TableBuilder out, Field field, Element element, int value, String format, boolean component) {
        if (format.equals("D8")) {
            if (readDate(value)) {
                out.append(digits, 0, 8);
            }
        } else if (format.equals("RD8")) {
            range(out, value);
        } else if (tree.kind(value) == JsonTree.Kind.NUMBER) {
            out.append(numberAsText(element, value));
        } else if (!component && keepsSeparators(field, element)) {
            freeText(out, tidyText(field, element, value, true));
        } else if (isTidy(value)) {
            out.append(pool, tree.start(value), tree.end(value));
        } else {
            out.append(tidyText(field, element, value, false));
        }
    }

    /** A separator in an identifier is a fault, so there a replacement is preferred to writing it back. */
    private boolean keepsSeparators(Field field, Element element) {
        return textSeparators.any()
                && field.repeat() == 1
                && (element.isFreeText() || (isText(element) && !replacement.isSet()));
    }

    private String tidyText(Field field, Element element, int value, boolean keepSeparators) {
        boolean spacesAreData = !field.text() && element.codes() == null;
        String text = spacesAreData ? Padding.stripLineBreaks(tree.text(value)) : stripped(value);
        String replaced = keepSeparators ? replacement.apply(text, textSeparators) : replacement.apply(text);
        return Padding.trim(replaced, element.min(), element.max());
    }

    /** A number has lost any leading zeros, which only a list of codes can restore. */
    private String numberAsText(Element element, int value) {
        String text = tree.text(value);
        CodeList codes = element.codes();
        if (codes == null) {
            return replacement.apply(text);
        }
        List<String> meant = codes.codes().stream()
                .filter(code -> Text.sameNumber(code, text))
                .toList();
        if (meant.size() > 1) {
            tree.problem(
                    value,
                    "the number " + text + " may mean the code \"" + String.join("\" or \"", meant)
                            + "\": put it in quotes");
        }
        return meant.isEmpty() ? text : meant.get(0);
    }

    private void freeText(TableBuilder out, String text) {
        int from = 0;
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            if (textSeparators.contains(c)) {
                out.append(text.substring(from, at))
                        .append(c == textSeparators.component() ? SegmentTable.COMPONENT : SegmentTable.REPETITION);
                from = at + 1;
            }
        }
        out.append(text.substring(from));
    }

    /** The format that a value's form implies: D8 for a date, RD8 for a range of dates, or else empty. */
    String impliedFormat(int value) {
        String text = stripped(value);
        String[] ends = text.split("/", -1);
        if (ends.length == 2) {
            return looksLikeDate(ends[0]) && looksLikeDate(ends[1]) ? "RD8" : "";
        }
        return looksLikeDate(text) ? "D8" : "";
    }

    /** Bare digits may be in any of X12's formats, so they imply none. */
    private static boolean looksLikeDate(String text) {
        return ISO_DATE.matcher(text).matches()
                || (!Text.isDigits(text) && !DateSpellings.days(text).isEmpty());
    }

    private void range(TableBuilder out, int value) {
        String text = stripped(value);
        String[] ends = text.split(text.matches("\\d{8}-\\d{8}") ? "-" : "/", -1);
        for (int i = 0; i < 2; i++) {
            if (ends.length != 2 || !readDate(Padding.strip(ends[i]))) {
                tree.problem(value, Text.quote(text) + " is not a range of dates such as 2026-11-19/2026-11-30");
                return;
            }
            out.append(i == 0 ? "" : "-").append(digits, 0, 8);
        }
    }

    /** Whether the value means one day. If so, {@link #digits} holds it as CCYYMMDD, and otherwise it is a problem. */
    private boolean readDate(int value) {
        if (isoDate(tree.start(value), tree.end(value)) || readDate(stripped(value))) {
            return true;
        }
        tree.problem(value, DateSpellings.objection(stripped(value)));
        return false;
    }

    private boolean readDate(String text) {
        List<LocalDate> days = DateSpellings.days(text);
        if (days.size() == 1) {
            String day = days.get(0).format(DateTimeFormatter.BASIC_ISO_DATE);
            System.arraycopy(day.getBytes(StandardCharsets.US_ASCII), 0, digits, 0, 8);
        }
        return days.size() == 1;
    }

    /** Whether this is a calendar date as YYYY-MM-DD. If so, {@link #digits} holds it as CCYYMMDD. */
    private boolean isoDate(int start, int end) {
        if (end - start != ISO_DATE_LENGTH || pool[start + 4] != '-' || pool[start + 7] != '-') {
            return false;
        }
        System.arraycopy(pool, start, digits, 0, 4);
        System.arraycopy(pool, start + 5, digits, 4, 2);
        System.arraycopy(pool, start + 8, digits, 6, 2);
        return Moments.isDate(digits, 0, 8);
    }

    private void date(TableBuilder out, Element element, int value) {
        if (!readDate(value)) {
            return;
        }
        int skipped = 0;
        if (settings.shortDates() || element.max() < 8) {
            int year = Moments.pair(digits, 0) * 100 + Moments.pair(digits, 2);
            skipped = Moments.fullYear(year % 100, Year.now(settings.clock()).getValue()) == year ? 2 : 0;
        }
        out.append(digits, skipped, 8);
    }

    private void time(TableBuilder out, Element element, int value) {
        String compact = DateSpellings.time(stripped(value), element.max());
        if (!compact.isEmpty()) {
            out.append(compact);
        } else {
            tree.problem(value, Text.quote(tree.text(value)) + " is not a time of day such as 09:30 or 09:30:15");
        }
    }

    private void binary(TableBuilder out, int value) {
        try {
            byte[] bytes = Base64.getDecoder().decode(stripped(value).getBytes(StandardCharsets.UTF_8));
            out.append(bytes, 0, bytes.length);
        } catch (IllegalArgumentException e) {
            tree.problem(value, "binary data must be in Base64");
        }
    }

    private void decimal(TableBuilder out, Element element, int value) {
        String text = number(value);
        int length = 0;
        boolean exponent = false;
        boolean zero = true;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            length += Text.isDigit(c) ? 1 : 0;
            exponent |= c > '9';
            zero &= c <= '0';
        }
        if (!exponent && length >= element.min() && length <= element.max()) {
            // Zero takes no sign.
            out.append(zero ? text.replace("-", "") : text);
            return;
        }
        BigDecimal number = exact(value, text);
        // If the number is too long for its element, zeros that do not change its value are dropped.
        String plain = number.abs().toPlainString();
        if (digitCount(plain) > element.max()) {
            plain = number.abs().stripTrailingZeros().toPlainString();
        }
        if (digitCount(plain) > element.max() && plain.startsWith("0.")) {
            plain = plain.substring(1);
        }
        if (digitCount(plain) > element.max() && exponent) {
            plain = number.unscaledValue().abs() + "E" + -number.scale();
        }
        signed(out, number, "0".repeat(Math.max(0, element.min() - digitCount(plain))) + plain);
    }

    private static int digitCount(String number) {
        return (int) number.chars().filter(Text::isDigit).count();
    }

    private void numeric(TableBuilder out, Element element, int value) {
        String text = number(value);
        long units = NumberSpellings.units(text, element.decimals());
        if (units >= 0) {
            out.append(Text.padLeft(Long.toString(units), element.min()));
            return;
        }
        BigDecimal shifted = exact(value, text).movePointRight(element.decimals());
        if (shifted.scale() > 0 && shifted.stripTrailingZeros().scale() > 0) {
            String holds = element.decimals() == 0 ? "only whole numbers" : Text.plural(element.decimals(), "decimal");
            tree.problem(value, text + " has more decimals than X12 can carry: this field holds " + holds);
            return;
        }
        signed(out, shifted, Text.padLeft(shifted.abs().toBigInteger().toString(), element.min()));
    }

    private static void signed(TableBuilder out, BigDecimal number, String unsigned) {
        (number.signum() < 0 ? out.append((byte) '-') : out).append(unsigned);
    }

    /** A number as JSON spells it, even if it came in quotes; or else a problem and 0. */
    private String number(int value) {
        String plain =
                tree.kind(value) == JsonTree.Kind.NUMBER ? tree.text(value) : NumberSpellings.plain(stripped(value));
        if (plain.isEmpty()) {
            tree.problem(value, NumberSpellings.objection(stripped(value)));
        }
        return plain.isEmpty() ? "0" : plain;
    }

    private BigDecimal exact(int value, String text) {
        int exponent = Math.max(text.indexOf('e'), text.indexOf('E'));
        BigDecimal number = exponent >= 0 && text.length() - exponent > 6 ? null : new BigDecimal(text);
        if (number == null || Math.abs(number.scale()) > LARGEST_SCALE) {
            tree.problem(value, Text.shorten(text, 40) + " is far outside what X12 can carry");
            return BigDecimal.ZERO;
        }
        return number;
    }

    /** An element with no definition in its set, in the form that the writer gives it. */
    void raw(TableBuilder out, int value, String tag, int position) {
        boolean binary = Tags.binaryElement(Tags.pack(tag)) == position;
        // What was received goes back as it came. Otherwise a segment that the dictionary knows loses its padding.
        Shape shape = settings.received() ? null : settings.dictionary().get().segment(tag);
        Field field = shape == null || position < 1 || position > shape.size() ? null : shape.field(position);
        if (tree.kind(value) != JsonTree.Kind.OBJECT) {
            components(out, value, field);
            return;
        }
        String name = binary ? "base64" : "repeats";
        tree.expectOnly(value, List.of(name));
        int content = tree.member(value, name);
        if (content != 0 && binary && tree.expect(content, JsonTree.Kind.STRING)) {
            binary(out, content);
        } else if (content != 0 && !binary && tree.expect(content, JsonTree.Kind.ARRAY)) {
            for (int repeat = content + 1; repeat < tree.after(content); repeat = tree.after(repeat)) {
                components(repeat == content + 1 ? out : out.append(SegmentTable.REPETITION), repeat, field);
            }
        }
    }

    private void components(TableBuilder out, int value, @Nullable Field field) {
        if (tree.kind(value) != JsonTree.Kind.ARRAY) {
            string(out, value, element(field, 1));
            return;
        }
        int position = 0;
        for (int component = value + 1; component < tree.after(value); component = tree.after(component)) {
            string(++position == 1 ? out : out.append(SegmentTable.COMPONENT), component, element(field, position));
        }
    }

    private static @Nullable Element element(@Nullable Field field, int component) {
        Shape composite = field == null ? null : field.composite();
        if (composite != null) {
            return component <= composite.size() ? composite.field(component).element() : null;
        }
        return field == null ? null : field.element();
    }

    private void string(TableBuilder out, int value, @Nullable Element element) {
        if (tree.kind(value) == JsonTree.Kind.NULL || !tree.expectText(value)) {
            return;
        }
        if (isTidy(value)) {
            out.append(pool, tree.start(value), tree.end(value));
        } else if (element == null) {
            out.append(replacement.apply(tree.text(value)));
        } else {
            String text = isText(element) ? Padding.stripLineBreaks(tree.text(value)) : stripped(value);
            out.append(Padding.trim(replacement.apply(text), element.min(), element.max()));
        }
    }
}
