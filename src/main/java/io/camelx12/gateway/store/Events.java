package io.camelx12.gateway.store;

import static io.camelx12.gateway.store.PurgeRule.gone;

import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** The timeline. Arriving, being published and being delivered are not here: their own rows have those times. */
@Component
public final class Events implements Table {
    private final Ledger ledger;
    private final Ids ids;
    private final Clock clock;

    /** What happened to a file, interchange, document or delivery. The actor is null for the gateway itself. */
    public record Event(
            String kind, String detail, @Nullable String actor, Instant at) {}

    /** An event that happens now. */
    public record Added(
            long subject,
            String kind,
            String detail,
            @Nullable String actor) {}

    public Events(Ledger ledger, Ids ids, Clock clock) {
        this.ledger = ledger;
        this.ids = ids;
        this.clock = clock;
    }

    public void add(Sql sql, long subject, String kind, String detail, @Nullable String actor) {
        addAll(sql, List.of(new Added(subject, kind, detail, actor)));
    }

    public void addAll(Sql sql, List<Added> events) {
        List<@Nullable Object[]> rows = new ArrayList<>();
        for (Added it : events) {
            rows.add(new Object[] {ids.next(), it.subject(), it.kind(), it.detail(), it.actor(), clock.instant()});
        }
        sql.batch("INSERT INTO events VALUES (?, ?, ?, ?, ?, ?)", rows);
    }

    @Override
    public List<PurgeRule> purgeRules() {
        return List.of(PurgeRule.byId(
                "events",
                gone("files", "subject"),
                gone("interchanges", "subject"),
                gone("documents", "subject"),
                gone("deliveries", "subject")));
    }

    /** Oldest first. */
    public List<Event> of(long subject) {
        return ledger.read(sql -> sql.list(
                "SELECT kind, detail, actor, created_at FROM events WHERE subject = ? ORDER BY id",
                (row, at) -> new Event(
                        row.getString(1), row.getString(2), row.getString(3), Instant.ofEpochMilli(row.getLong(4))),
                subject));
    }
}
