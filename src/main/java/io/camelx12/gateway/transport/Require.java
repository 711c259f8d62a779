package io.camelx12.gateway.transport;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks on settings. Each message begins with the key and ends with the fix. */
final class Require {
    private Require() {}

    static void that(boolean holds, String key, String fix) {
        if (!holds) {
            throw new IllegalArgumentException(key + ": " + fix);
        }
    }

    static void present(@Nullable Object value, String key, String what) {
        boolean empty = value == null
                || (value instanceof List<?> list && list.isEmpty())
                || value.toString().isBlank();
        that(!empty, key, "is missing; give " + what);
    }

    static Duration positive(@Nullable Duration value, Duration otherwise, String key) {
        Duration chosen = value == null ? otherwise : value;
        that(chosen.toMillis() > 0, key, "must be longer than zero, such as 30s");
        return chosen;
    }

    static <T> List<T> list(@Nullable List<T> values, String key) {
        if (values == null) {
            return List.of();
        }
        that(values.stream().allMatch(value -> value != null), key, "has an empty entry; remove it");
        return List.copyOf(values);
    }

    static void http(@Nullable URI url, String key) {
        if (url != null) {
            boolean web = "http".equalsIgnoreCase(url.getScheme()) || "https".equalsIgnoreCase(url.getScheme());
            that(web && url.getHost() != null, key, "must be an address such as https://edi.example.com/as2");
            that(url.getUserInfo() == null, key, "must not hold a login; use the keys username and password");
        }
    }

    static void as2Id(@Nullable String id, String whose) {
        present(id, "id", whose + " AS2 name");
        that(id != null && id.matches("[ -~]{1,128}"), "id", "must be 1 to 128 printable ASCII characters");
    }
}
