package io.camelx12.gateway.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.net.URLEncoder;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A search for documents, as its URL gives it. */
record Query(Map<String, String> filters, long before, int limit) {
    static final List<String> STATUSES =
            List.of("accepted", "acceptedWithErrors", "rejected", "queued", "sent", "overdue", "failed", "replaced");

    private static final List<String> NAMES =
            List.of("number", "partner", "set", "direction", "status", "from", "to", "control", "file");
    private static final int MOST = 500;

    /** A name that is not known is refused, since leaving it out would answer another question. */
    static Query of(Map<String, String> parameters) {
        Map<String, String> filters = new LinkedHashMap<>();
        parameters.forEach((name, value) -> {
            if (!NAMES.contains(name) && !name.equals("before") && !name.equals("limit")) {
                throw Refusals.mistake(
                        name + " is not a filter; use " + String.join(", ", NAMES) + ", before or limit");
            }
            if (!value.isBlank()) {
                filters.put(name, value.strip());
            }
        });
        oneOf(filters, "direction", List.of("in", "out"));
        oneOf(filters, "status", STATUSES);
        long before = whole("before", requireNonNullElse(filters.remove("before"), "" + Long.MAX_VALUE));
        long limit = whole("limit", requireNonNullElse(filters.remove("limit"), "" + Page.SIZE));
        if (limit < 1 || limit > MOST) {
            throw Refusals.mistake("limit must be from 1 to " + MOST);
        }
        return new Query(filters, before, (int) limit);
    }

    private static void oneOf(Map<String, String> filters, String name, List<String> values) {
        if (filters.containsKey(name) && !values.contains(filters.get(name))) {
            throw Refusals.mistake(name + " must be one of " + String.join(", ", values));
        }
    }

    static long whole(String name, String text) {
        try {
            return Long.parseLong(text);
        } catch (NumberFormatException e) {
            throw Refusals.mistake(name + " must be a whole number");
        }
    }

    static LocalDate date(String name, String text) {
        try {
            LocalDate date = LocalDate.parse(text);
            // Ids reach no further.
            return date.getYear() > 2150 ? LocalDate.of(2150, 1, 1) : date.getYear() < 2000 ? LocalDate.EPOCH : date;
        } catch (DateTimeParseException e) {
            throw Refusals.mistake(name + " must be a date such as 2026-11-19");
        }
    }

    /** Empty if it is not given. */
    public String get(String name) {
        return filters.getOrDefault(name, "");
    }

    /** The address of this search from another place on, or from the newest if that is empty. */
    public String link(String from) {
        Map<String, String> all = new LinkedHashMap<>(filters);
        if (limit != Page.SIZE) {
            all.put("limit", "" + limit);
        }
        if (!from.isEmpty()) {
            all.put("before", from);
        }
        return all.entrySet().stream()
                .map(filter -> filter.getKey() + "=" + URLEncoder.encode(filter.getValue(), UTF_8))
                .collect(Collectors.joining("&", "/documents?", ""));
    }

    public boolean paged() {
        return before != Long.MAX_VALUE;
    }
}
