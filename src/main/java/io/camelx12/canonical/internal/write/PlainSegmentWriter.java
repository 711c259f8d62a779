package io.camelx12.canonical.internal.write;

import io.camelx12.schema.internal.Element;
import io.camelx12.schema.internal.PlainField;
import io.camelx12.schema.internal.PlainShape;
import io.camelx12.syntax.internal.SegmentTable;
import io.camelx12.syntax.internal.Words;
import io.camelx12.validation.internal.ValueFormats;
import java.util.Objects;

/**
 * Writes a segment that validation found plain, as {@link SegmentWriter} would, but with no check of its values. Names and
 * values are copied in whole words, and what is copied past the end of one is overwritten by the next.
 */
final class PlainSegmentWriter {
    /** More than a value grows in JSON, with its closing. */
    private static final int GROWTH = 20;

    private static final int OPENING_WORDS = 3 * Long.BYTES;

    private PlainSegmentWriter() {}

    /**
     * Writes the values in these positions, or writes nothing and says so if a run of slots has a gap.
     *
     * @param present a bit for each position
     */
    static boolean write(
            JsonSink sink, ValueWriter values, SegmentTable table, int segment, PlainShape shape, int present) {
        byte[] data = table.data();
        int[] ends = table.ends();
        PlainField[] fields = shape.fields();
        int slot = table.slot(segment);
        int bytes = table.end(segment, table.count(segment)) - ends[slot];
        byte[] out = sink.room(bytes + Integer.bitCount(present) * (shape.longestOpening() + GROWTH) + OPENING_WORDS);
        int before = sink.mark();
        int at = before;
        for (int left = present; left != 0; left &= left - 1) {
            int position = Integer.numberOfTrailingZeros(left);
            PlainField field = fields[position - 1];
            if ((field.follows & ~present) != 0) {
                sink.reset(before);
                return false;
            }
            at = open(field, out, at - field.reopens);
            int start = ends[slot + position - 1] + 1;
            int end = ends[slot + position];
            if (field.verbatim || (field.unscaled && data[start] > '0' && data[end - 1] != '.')) {
                copy(data, start, end - start, out, at);
                at += end - start;
            } else if (end - start == Long.BYTES && isDate(field, data, start)) {
                at = date(Words.get(data, start), out, at);
            } else {
                at = convert(sink, values, field, start, end, at);
            }
            Words.set(out, at, field.closing);
            at += field.closingLength;
        }
        sink.reset(at);
        return true;
    }

    /** Has no loop, since the compiler's preparations for one take longer than copying most values. */
    private static void copy(byte[] data, int start, int length, byte[] out, int at) {
        Words.set(out, at, Words.get(data, start));
        if (length > 2 * Long.BYTES) {
            System.arraycopy(data, start, out, at, length);
        } else if (length > Long.BYTES) {
            Words.set(out, at + Long.BYTES, Words.get(data, start + Long.BYTES));
        }
    }

    private static int open(PlainField field, byte[] out, int at) {
        Words.set(out, at, field.opening0);
        Words.set(out, at + Long.BYTES, field.opening1);
        int length = field.openingLength;
        if (length > 2 * Long.BYTES) {
            Words.set(out, at + 2 * Long.BYTES, field.opening2);
            if (length > OPENING_WORDS) {
                System.arraycopy(field.opening, 0, out, at, length);
            }
        }
        return at + length;
    }

    private static boolean isDate(PlainField field, byte[] data, int start) {
        return field.kind == PlainField.DATE
                || (field.kind == PlainField.FORMATTED && ValueFormats.format(data, start) == ValueFormats.Format.DATE);
    }

    /** CCYYMMDD as "CCYY-MM-DD". */
    private static int date(long digits, byte[] out, int at) {
        long year = digits & 0xFFFFFFFFL;
        long month = digits >>> 32 & 0xFFFF;
        long day = digits >>> 48;
        Words.set(out, at, '"' | year << 8 | (long) '-' << 40 | month << 48);
        Words.set(out, at + Long.BYTES, '-' | day << 8 | '"' << 24);
        return at + "\"CCYY-MM-DD\"".length();
    }

    /** Leaves a value that changes its form to the value writer, and takes back the comma that it adds. */
    private static int convert(JsonSink sink, ValueWriter values, PlainField field, int start, int end, int at) {
        Element element = Objects.requireNonNull(field.field.element());
        sink.reset(at);
        values.write(field.field, element, start, end);
        return sink.mark() - 1;
    }
}
