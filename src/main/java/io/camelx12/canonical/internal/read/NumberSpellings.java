package io.camelx12.canonical.internal.read;

import io.camelx12.schema.internal.Element;
import io.camelx12.syntax.internal.Text;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The ways in which applications spell a number as text, in XML or in a JSON string. */
final class NumberSpellings {
    private static final int LONGEST = 1000;
    private static final int LONG_DIGITS = 18;
    private static final Pattern NUMBER =
            Pattern.compile("([+-]?)(?=\\.?\\d)0*+(\\d*+)(?:\\.(\\d*+))?([eE][+-]?\\d+)?");
    private static final Pattern SIGN_LAST = Pattern.compile("([\\d.,]+)([+-])");
    /** One comma before three digits may be a decimal mark, but not if a point or another comma follows it. */
    private static final Pattern GROUPED =
            Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}(?=[,.])(?:,\\d{3}){0,9}(?:\\.\\d+)?");

    private static final Pattern GROUP_OR_DECIMALS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("[+-]?\\d+(?:\\.\\d{3}){0,9},\\d+");

    private NumberSpellings() {}

    /** The number as JSON spells it, or empty if the text is not exactly one number. */
    static String plain(String text) {
        if (text.length() > LONGEST) {
            return "";
        }
        Matcher signLast = SIGN_LAST.matcher(text);
        String signed = signLast.matches() ? signLast.group(2) + signLast.group(1) : text;
        Matcher number = NUMBER.matcher(GROUPED.matcher(signed).matches() ? signed.replace(",", "") : signed);
        if (!number.matches()) {
            return "";
        }
        return number.group(1).replace("+", "")
                + (number.group(2).isEmpty() ? "0" : number.group(2))
                + (number.group(3) == null || number.group(3).isEmpty() ? "" : "." + number.group(3))
                + (number.group(4) == null ? "" : number.group(4));
    }

    /** Whether a JSON number has no sign or exponent, no point that X12 only implies, and a length that fits. */
    static boolean isVerbatim(Element element, byte[] number, int start, int end) {
        int length = end - start;
        for (int i = start; i < end; i++) {
            if (number[i] == '.' && element.type() == Element.Type.DECIMAL) {
                length--;
            } else if (!Text.isDigit(number[i])) {
                return false;
            }
        }
        return element.decimals() == 0 && length >= element.min() && length <= element.max();
    }

    /** A short, unsigned JSON number in units of this decimal place, such as cents; or -1 if it is any other. */
    static long units(String number, int decimals) {
        int point = number.indexOf('.');
        int given = point < 0 ? 0 : number.length() - point - 1;
        if (given > decimals || number.length() + decimals > LONG_DIGITS) {
            return -1;
        }
        long units = 0;
        for (int i = 0; i < number.length() + decimals - given; i++) {
            char c = i < number.length() ? number.charAt(i) : '0';
            if (Text.isDigit(c)) {
                units = units * 10 + (c - '0');
            } else if (i != point) {
                return -1;
            }
        }
        return units;
    }

    /** Why a text is not exactly one number. */
    static String objection(String text) {
        String objection = "expected a number, but found the string " + Text.quote(text);
        if (GROUP_OR_DECIMALS.matcher(text).matches()) {
            return objection + ": it may mean " + text.replace(",", "") + " or " + text.replace(',', '.');
        }
        return text.length() <= 40 && DECIMAL_COMMA.matcher(text).matches()
                ? objection + ": write it with a decimal point, as "
                        + text.replace(".", "").replace(',', '.')
                : objection;
    }
}
