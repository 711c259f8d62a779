package io.camelx12.validation.internal;

import io.camelx12.schema.internal.CodeList;
import io.camelx12.schema.internal.PlainField;
import io.camelx12.schema.internal.PlainShape;
import io.camelx12.syntax.internal.Moments;
import io.camelx12.syntax.internal.SegmentTable;
import io.camelx12.syntax.internal.Words;

/**
 * Tells whether a segment is plain, as {@link PlainShape} defines that, eight bytes at a time. It reports nothing: any
 * other segment gets the full {@link ElementChecks}.
 */
final class PlainSegments {
    private PlainSegments() {}

    /** A bit for each position that has a value, or 0 if the segment is not plain. */
    static int check(SegmentTable table, int segment, PlainShape shape, ElementSettings settings) {
        byte[] data = table.data();
        int[] ends = table.ends();
        PlainField[] fields = shape.fields();
        int slot = table.slot(segment);
        int count = table.count(segment);
        // The last word of a value is read whole.
        if (count > fields.length || ends[slot + count] + Long.BYTES > data.length) {
            return 0;
        }
        int present = 0;
        int start = ends[slot] + 1;
        // Counting by a shift keeps the compiler from unrolling a loop that has only a few passes.
        for (int i = 0, bit = 2; bit >>> count <= 1; i++, bit <<= 1) {
            int end = ends[slot + i + 1];
            if (start < end) {
                if (!isPlain(fields[i], data, start, end, settings)) {
                    return 0;
                }
                present |= bit;
            }
            start = end + 1;
        }
        boolean trailingSeparator = settings.trailingSeparators && present >>> count == 0;
        return !trailingSeparator && shape.allows(present) ? present : 0;
    }

    private static boolean isPlain(PlainField field, byte[] data, int start, int end, ElementSettings settings) {
        int length = end - start;
        int kind = field.kind;
        if (kind == PlainField.LISTED) {
            CodeList codes = field.codes;
            return codes != null && codes.containsPadded(data, start, end);
        } else if (kind == PlainField.TEXT) {
            length = isText(data, start, end, settings) ? length : -1;
        } else if (kind == PlainField.IDENTIFIER) {
            length = isIdentifier(data, start, end) ? length : -1;
        } else if (kind == PlainField.DECIMAL) {
            length = decimalLength(data, start, end);
        } else {
            length = otherLength(kind, data, start, end, settings);
        }
        return length >= field.min && length <= field.max;
    }

    private static int otherLength(int kind, byte[] data, int start, int end, ElementSettings settings) {
        boolean fits = switch (kind) {
            case PlainField.DATE -> Moments.isDate(data, start, end);
            case PlainField.TIME -> Moments.isTime(data, start, end);
            case PlainField.FORMATTED ->
                isText(data, start, end, settings)
                        && ValueFormats.fits(ValueFormats.format(data, start), data, start, end);
            default -> false;
        };
        return fits ? end - start : kind == PlainField.NUMERIC ? ValueFormats.numericLength(data, start, end) : -1;
    }

    private static boolean isText(byte[] data, int start, int end, ElementSettings settings) {
        long odd = oddInText(Words.get(data, start));
        if (end - start <= Long.BYTES) {
            odd &= Words.first(end - start);
        } else {
            // The last word overlaps the one before it.
            odd |= oddInText(Words.get(data, end - Long.BYTES));
            odd |= end - start > 2 * Long.BYTES ? oddInMiddle(data, start, end) : 0;
        }
        return (odd & Words.TOPS) == 0
                && data[end - 1] != ' '
                && (settings.allowsAscii || settings.allowsEach(data, start, end));
    }

    private static long oddInMiddle(byte[] data, int start, int end) {
        long odd = 0;
        for (int at = start + Long.BYTES; at < end - Long.BYTES; at += Long.BYTES) {
            odd |= oddInText(Words.get(data, at));
        }
        return odd;
    }

    private static long oddInText(long word) {
        long quote = (word ^ ('"' * Words.ONES)) - Words.ONES;
        long backslash = (word ^ ('\\' * Words.ONES)) - Words.ONES;
        return word | (word - ' ' * Words.ONES) | (word + Words.ONES) | quote | backslash;
    }

    private static boolean isIdentifier(byte[] data, int start, int end) {
        long word = Words.get(data, start);
        long odd = word | ~(Words.within(word, 'A', 'Z') | Words.within(word, '0', '9'));
        return end - start <= Long.BYTES && (odd & Words.TOPS & Words.first(end - start)) == 0;
    }

    private static int decimalLength(byte[] data, int start, int end) {
        int length = end - start;
        if (length <= Long.BYTES) {
            long word = Words.get(data, start);
            long others = (word | ~Words.within(word, '0', '9')) & Words.TOPS & Words.first(length);
            if (others == 0) {
                return length;
            } else if (Long.bitCount(others) == 1
                    && data[start + Long.numberOfTrailingZeros(others) / Byte.SIZE] == '.') {
                return length - 1;
            }
        }
        for (int at = start; at < end; at++) {
            if (data[at] == 'E') {
                return -1;
            }
        }
        return ValueFormats.decimalLength(data, start, end);
    }
}
