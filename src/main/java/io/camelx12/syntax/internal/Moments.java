package io.camelx12.syntax.internal;

import java.nio.charset.StandardCharsets;

/** Checks X12's dates and times, as text or directly in a segment table's bytes. */
public final class Moments {
    /** How far ahead a two-digit year may lie. The other 79 years are in the past. */
    private static final int YEARS_AHEAD = 20;

    private Moments() {}

    /** The year within the sliding window around {@code thisYear} that ends in these two digits. */
    public static int fullYear(int twoDigits, int thisYear) {
        int last = thisYear + YEARS_AHEAD;
        return last - Math.floorMod(last - twoDigits, 100);
    }

    public static boolean isDate(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        return isDate(bytes, 0, bytes.length);
    }

    public static boolean isTime(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        return isTime(bytes, 0, bytes.length);
    }

    /** YYMMDD or CCYYMMDD. */
    public static boolean isDate(byte[] data, int start, int end) {
        int length = end - start;
        if ((length != 6 && length != 8) || !allDigits(data, start, end)) {
            return false;
        }
        int year = pair(data, end - 6) + (length == 8 ? 100 * pair(data, start) : 2000);
        int month = pair(data, end - 4);
        int day = pair(data, end - 2);
        return year > 0 && month >= 1 && month <= 12 && day >= 1 && day <= days(year, month);
    }

    /** HHMM, HHMMSS, or that with decimal seconds. */
    public static boolean isTime(byte[] data, int start, int end) {
        int length = end - start;
        return length >= 4
                && length != 5
                && allDigits(data, start, end)
                && pair(data, start) < 24
                && pair(data, start + 2) < 60
                && (length == 4 || pair(data, start + 4) < 60);
    }

    public static int pair(byte[] data, int at) {
        return (data[at] - '0') * 10 + data[at + 1] - '0';
    }

    private static boolean allDigits(byte[] data, int start, int end) {
        if (end - start == Long.BYTES) {
            long word = Words.get(data, start);
            return (Words.within(word, '0', '9') & ~word) == Words.TOPS;
        }
        for (int i = start; i < end; i++) {
            if (!Text.isDigit(data[i])) {
                return false;
            }
        }
        return true;
    }

    private static int days(int year, int month) {
        return switch (month) {
            case 2 -> year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) ? 29 : 28;
            case 4, 6, 9, 11 -> 30;
            default -> 31;
        };
    }
}
