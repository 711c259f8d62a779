package io.camelx12.syntax;

import io.camelx12.syntax.internal.Text;

/**
 * One fault, in plain words. The message and the value quote the partner's data, so keep them out of logs.
 *
 * @param code the X12 code, which is the fault's own unless a business rule chose another
 * @param value the value at fault, or empty; of a long one, its first 1,000 characters
 */
public record Finding(Severity severity, Fault fault, String code, Place place, String value, String message) {
    private static final int LONGEST_VALUE = 1000;

    public Finding {
        value = value.length() > LONGEST_VALUE ? Text.shorten(value, LONGEST_VALUE) : value;
    }

    public static Finding error(Fault fault, Place place, String value, String message) {
        return new Finding(Severity.ERROR, fault, fault.code(), place, value, message);
    }

    public static Finding warning(Fault fault, Place place, String value, String message) {
        return new Finding(Severity.WARNING, fault, fault.code(), place, value, message);
    }

    public Finding withSeverity(Severity other) {
        return new Finding(other, fault, code, place, value, message);
    }

    public boolean isError() {
        return severity == Severity.ERROR;
    }

    /** The place and the message. */
    @Override
    public String toString() {
        String where = place.toString();
        return where.isEmpty() ? message : where + ": " + message;
    }
}
