package io.camelx12.gateway.ledger;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** Marks of what a partner has sent, by which a repeat is known for as long as its window lasts. */
@Component
public final class Seen {
    private final Ledger ledger;
    private final Clock clock;

    public Seen(Ledger ledger, Clock clock) {
        this.ledger = ledger;
        this.clock = clock;
    }

    /** The id of what made this mark within the window. */
    public Optional<Long> holder(String partner, String mark, Duration window) {
        return ledger.read(sql -> sql.first(
                "SELECT holder FROM seen WHERE partner = ? AND mark = ? AND seen_at > ?",
                (row, at) -> row.getLong(1),
                partner,
                mark,
                clock.instant().minus(window)));
    }

    /** Makes the mark. False if another has made it within the window. */
    public boolean claim(Sql sql, String partner, String mark, long holder, Duration window) {
        String insert = """
                INSERT INTO seen VALUES (?, ?, ?, ?) ON CONFLICT (partner, mark)
                DO UPDATE SET holder = excluded.holder, seen_at = excluded.seen_at WHERE seen.seen_at <= ?""";
        Instant now = clock.instant();
        return sql.update(insert, partner, mark, holder, now, now.minus(window)) == 1;
    }
}
