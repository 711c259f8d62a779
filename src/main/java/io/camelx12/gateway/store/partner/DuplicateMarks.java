package io.camelx12.gateway.store.partner;

import io.camelx12.gateway.store.Ledger;
import io.camelx12.gateway.store.PurgeRule;
import io.camelx12.gateway.store.Sql;
import io.camelx12.gateway.store.Table;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Marks of what must not be taken twice: interchanges, message ids and operators' requests. Each lasts for a window. */
@Component
public final class DuplicateMarks implements Table {

    /** The owner of a mark that belongs to no partner. */
    public static final String GATEWAY = "";

    /** For this long a message that the broker delivers a second time is recognised. */
    public static final Duration REDELIVERY_WINDOW = Duration.ofDays(30);

    private static final int MARKS_A_QUERY = 100;

    private final Ledger ledger;
    private final Clock clock;

    /** What made a mark, and the digest of its content if that is known. */
    public record Mark(long holder, @Nullable String digest) {}

    /** The digest for a mark that this holder may have made without one. */
    public record Digested(String partner, String mark, long holder, String digest) {}

    /** A mark, with the partner that it belongs to. */
    public record Name(String partner, String mark) {}

    public DuplicateMarks(Ledger ledger, Clock clock) {
        this.ledger = ledger;
        this.clock = clock;
    }

    /** The id of what made this mark within the window, counting the marks that this transaction has made. */
    public Optional<Long> holder(Sql sql, String partner, String mark, Duration window) {
        String query = "SELECT holder FROM seen WHERE partner = ? AND mark = ? AND seen_at > ?";
        return sql.numbers(query, partner, mark, clock.instant().minus(window)).stream()
                .findFirst();
    }

    /** The mark, if it was made within the window. */
    public Optional<Mark> find(String partner, String mark, Duration window) {
        return ledger.read(sql -> sql.first(
                "SELECT holder, digest FROM seen WHERE partner = ? AND mark = ? AND seen_at > ?",
                (row, at) -> new Mark(row.getLong(1), row.getString(2)),
                partner,
                mark,
                clock.instant().minus(window)));
    }

    public void addDigests(List<Digested> digests) {
        String update = "UPDATE seen SET digest = ? WHERE partner = ? AND mark = ? AND holder = ? AND digest IS NULL";
        ledger.write(
                sql -> digests.forEach(it -> sql.update(update, it.digest(), it.partner(), it.mark(), it.holder())));
    }

    /** Makes the mark. False if another has made it within the window. */
    public boolean claim(Sql sql, String partner, String mark, long holder, Duration window) {
        return claim(sql, partner, mark, null, holder, window);
    }

    /** The same, with the digest of the holder's content. */
    public boolean claim(Sql sql, String partner, String mark, @Nullable String digest, long holder, Duration window) {
        String insert = """
                INSERT INTO seen (partner, mark, holder, seen_at, digest) VALUES (?, ?, ?, ?, ?)
                ON CONFLICT (partner, mark)
                DO UPDATE SET holder = excluded.holder, seen_at = excluded.seen_at, digest = excluded.digest
                WHERE seen.seen_at <= ?""";
        Instant now = clock.instant();
        return sql.update(insert, partner, mark, holder, now, digest, now.minus(window)) == 1;
    }

    /** Those of these marks that have been made, however long ago. */
    public Set<Name> made(Sql sql, List<Name> names) {
        Set<Name> made = new HashSet<>();
        for (int from = 0; from < names.size(); from += MARKS_A_QUERY) {
            List<Object> values = new ArrayList<>();
            int to = Math.min(names.size(), from + MARKS_A_QUERY);
            for (int at = from; at < to; at++) {
                values.addAll(List.of(at, names.get(at).partner(), names.get(at).mark()));
            }
            // Unlike a join, the subquery cannot be planned as anything but one look at the index for each mark.
            String query = "SELECT v.column1 FROM (VALUES (?, ?, ?)" + ", (?, ?, ?)".repeat(to - from - 1) + ") v WHERE"
                    + " (SELECT 1 FROM seen s WHERE s.partner = v.column2 AND s.mark = v.column3) IS NOT NULL";
            sql.numbers(query, values.toArray()).forEach(at -> made.add(names.get(at.intValue())));
        }
        return made;
    }

    /** Makes marks that {@link #made} has not found, for these holders. The ledger refuses one that is there by now. */
    public void makeNew(Sql sql, Map<Name, Long> holders) {
        List<@Nullable Object[]> rows = new ArrayList<>();
        Instant now = clock.instant();
        holders.forEach((name, holder) -> rows.add(new Object[] {name.partner(), name.mark(), holder, now}));
        sql.batch("INSERT INTO seen (partner, mark, holder, seen_at) VALUES (?, ?, ?, ?)", rows);
    }

    /** Takes a mark back, if this holder made it. */
    public void release(Sql sql, String partner, String mark, long holder) {
        sql.update("DELETE FROM seen WHERE partner = ? AND mark = ? AND holder = ?", partner, mark, holder);
    }

    @Override
    public List<PurgeRule> purgeRules() {
        return List.of(new PurgeRule("seen", PurgeRule.Age.MARK_TIME, List.of("partner", "mark"), "seen_at < ?"));
    }
}
