package io.camelx12.syntax.internal;

import java.util.Locale;

/** Small checks on envelope values, and safe quoting of a partner's text in messages. */
public final class Text {
    private static final int QUOTED_LENGTH = 60;

    private Text() {}

    public static boolean isAlphanumeric(int c) {
        return isDigit(c) || isCapital(c) || (c >= 'a' && c <= 'z');
    }

    public static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }

    public static boolean isCapital(int c) {
        return c >= 'A' && c <= 'Z';
    }

    /** Whether a GS01 holds only letters and digits, as it must. Its length is checked apart. */
    public static boolean isFunctionalId(String text) {
        return text.chars().allMatch(Text::isAlphanumeric);
    }

    public static boolean isDigits(String text) {
        return number(text) >= 0;
    }

    /** The value of up to 18 digits, or -1 for anything else. */
    public static long number(String text) {
        if (text.isEmpty() || text.length() > 18) {
            return -1;
        }
        long value = 0;
        for (int i = 0; i < text.length(); i++) {
            if (!isDigit(text.charAt(i))) {
                return -1;
            }
            value = value * 10 + text.charAt(i) - '0';
        }
        return value;
    }

    /** Whether two control numbers agree. Leading zeros make no difference to a number. */
    public static boolean sameNumber(String one, String other) {
        return one.equals(other) || (number(one) >= 0 && number(one) == number(other));
    }

    public static String padLeft(String text, int length) {
        return text.length() >= length ? text : "0".repeat(length - text.length()) + text;
    }

    public static String padRight(String text, int length) {
        return text.length() >= length ? text : text + " ".repeat(length - text.length());
    }

    public static String plural(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    public static String quote(char character) {
        return quote(String.valueOf(character));
    }

    /** In double quotes, shortened, and with nothing that could break a line or steer a terminal. */
    public static String quote(String value) {
        return '"' + printable(shorten(value, QUOTED_LENGTH)) + '"';
    }

    public static String shorten(String value, int length) {
        return value.codePointCount(0, value.length()) <= length
                ? value
                : value.substring(0, value.offsetByCodePoints(0, length)) + "...";
    }

    public static String printable(String value) {
        StringBuilder text = new StringBuilder(value.length());
        for (int i = 0; i < value.length(); i++) {
            char c = value.charAt(i);
            if (Character.isISOControl(c)) {
                text.append(String.format(Locale.ROOT, "\\x%02X", (int) c));
            } else {
                text.append(c);
            }
        }
        return text.toString();
    }
}
