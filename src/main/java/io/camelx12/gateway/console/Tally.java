package io.camelx12.gateway.console;

import io.camelx12.gateway.ledger.Sql;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** How many documents have each status. It is counted from indexes alone, which is what keeps it quick. */
record Tally(Map<String, Long> all, Map<String, Long> out) {
    private static final String STATUSES = Query.STATUSES.stream().collect(Collectors.joining("', '", "('", "')"));

    /** Of the ids from {@code first} up to {@code end}. */
    static Tally of(Sql sql, long first, long end) {
        String range = " AND d.id >= ? AND d.id < ? GROUP BY d.status";
        String count = "SELECT d.status, COUNT(*) FROM documents d WHERE ";
        Map<String, Long> all = counts(sql, count + "d.status IN " + STATUSES + range, first, end);
        if (sql.number("SELECT COUNT(*) FROM interchanges WHERE state = 'staging'") > 0) {
            String staged = "d.interchange_id IN (SELECT id FROM interchanges WHERE state = 'staging')";
            counts(sql, count + staged + range, first, end)
                    .forEach((status, some) -> all.merge(status, -some, Long::sum));
        }
        return new Tally(all, counts(sql, count + "d.direction = 'out'" + range, first, end));
    }

    static Map<String, Long> counts(Sql sql, String query, Object... values) {
        Map<String, Long> counts = new TreeMap<>();
        sql.list(query, (row, at) -> Map.entry(row.getString(1), row.getLong(2)), values)
                .forEach(entry -> counts.put(entry.getKey(), entry.getValue()));
        return counts;
    }

    long count(String direction, String status) {
        long sent = out.getOrDefault(status, 0L);
        return direction.equals("out") ? sent : Math.max(0, all.getOrDefault(status, 0L) - sent);
    }

    /** Without those that reprocessing has replaced. */
    long count(String direction) {
        return Query.STATUSES.stream()
                .filter(status -> !status.equals("replaced"))
                .mapToLong(status -> count(direction, status))
                .sum();
    }
}
