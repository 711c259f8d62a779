package io.camelx12.gateway.partner;

import org.jspecify.annotations.Nullable;

/** Checks on settings. Each message begins with the key, by which its line is found, and ends with the fix. */
public final class Check {
    private Check() {}

    public static void that(boolean holds, String key, String fix) {
        if (!holds) {
            throw new IllegalArgumentException(key + ": " + fix);
        }
    }

    public static void present(@Nullable Object value, String key, String what) {
        that(value != null && !value.toString().isBlank(), key, "is missing; give " + what);
    }

    /** A value that is absent passes. */
    public static void form(@Nullable String value, String pattern, String key, String what) {
        that(value == null || value.matches(pattern), key, "must be " + what);
    }

    public static void set(@Nullable String set, String key) {
        form(set, "\\d{3}", key, "a transaction set's three digits, such as 850");
    }
}
