package io.camelx12.gateway.ledger;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Stored bytes on their way to partners' mailboxes. */
@Component
public final class Deliveries {
    private static final String OPEN = "state IN ('pending', 'posted')";

    private final Ledger ledger;
    private final Ids ids;
    private final Events events;
    private final Clock clock;
    private final List<Ending> endings = new CopyOnWriteArrayList<>();
    private volatile Consumer<String> whenPending = partner -> {};

    /** One file for one partner. Its interchange is 0 if it carries none. */
    public record Entry(
            long id,
            String partner,
            long interchange,
            long payload,
            String fileName,
            String state,
            int attempts,
            Instant nextAt,
            Instant createdAt) {}

    /** Joins the transaction in which a delivery is recorded as delivered, or as parked. */
    @FunctionalInterface
    public interface Ending {
        void ended(Sql sql, Entry delivery, boolean delivered, String detail);
    }

    public Deliveries(Ledger ledger, Ids ids, Events events, Clock clock) {
        this.ledger = ledger;
        this.ids = ids;
        this.events = events;
        this.clock = clock;
    }

    /** Sets what is told the partner's name after each commit that adds a delivery. */
    public void whenPending(Consumer<String> listener) {
        whenPending = listener;
    }

    public void whenEnded(Ending ending) {
        endings.add(ending);
    }

    /** Has a payload delivered once this transaction commits. */
    public long add(Sql sql, String partner, @Nullable Long interchange, long payload, String fileName) {
        long id = ids.next();
        sql.update(
                "INSERT INTO deliveries VALUES (?, ?, ?, ?, ?, 'pending', 0, 0, NULL, ?, NULL)",
                id,
                partner,
                interchange,
                payload,
                fileName,
                clock.instant());
        sql.afterCommit(() -> whenPending.accept(partner));
        return id;
    }

    /** Sends the same bytes again, as a new delivery. False if this one is under way or has been resent already. */
    public boolean resend(long id, String actor) {
        return ledger.writeAndGet(sql -> {
            String update =
                    "UPDATE deliveries SET state = 'resent' WHERE id = ? AND state IN ('parked', 'delivered') RETURNING *";
            List<Entry> resent = sql.list(update, (row, at) -> entry(row), id);
            for (Entry old : resent) {
                add(
                        sql,
                        old.partner(),
                        old.interchange() == 0 ? null : old.interchange(),
                        old.payload(),
                        old.fileName());
                events.add(sql, id, "resend", "asked for it to be sent again", actor);
            }
            return !resent.isEmpty();
        });
    }

    public boolean isDelivered(long id) {
        return ledger.read(sql ->
                        sql.number("SELECT COUNT(*) FROM deliveries WHERE id = ? AND delivered_at IS NOT NULL", id))
                > 0;
    }

    /** Those with a delivery that is open, whether or not it is due. */
    public Set<String> partnersWithWork() {
        String next = "SELECT partner FROM deliveries WHERE state = '%s' AND partner > ? ORDER BY partner LIMIT 1";
        return ledger.read(sql -> {
            Set<String> partners = new TreeSet<>(sql.distinct(next.formatted("pending")));
            partners.addAll(sql.distinct(next.formatted("posted")));
            return partners;
        });
    }

    /** What to send a partner now, in order. Nothing overtakes a delivery that is waiting to be retried. */
    public List<Entry> due(String partner, int most) {
        Instant now = clock.instant();
        String query = "SELECT * FROM deliveries WHERE state = ? AND partner = ? AND next_at <= ? ORDER BY id LIMIT ?";
        return ledger.read(sql -> {
            List<Entry> unanswered = sql.list(query, (row, at) -> entry(row), "posted", partner, now, most);
            return !unanswered.isEmpty()
                    ? unanswered
                    : sql.list(query, (row, at) -> entry(row), "pending", partner, Long.MAX_VALUE, most).stream()
                            .takeWhile(entry -> !entry.nextAt().isAfter(now))
                            .toList();
        });
    }

    /** Does nothing to one that has ended, since an MDN can come before the post that it answers has returned. */
    public void postpone(Sql sql, long id, String state, Instant until, String detail) {
        String update =
                "UPDATE deliveries SET state = ?, attempts = attempts + 1, next_at = ?, detail = ? WHERE id = ? AND ";
        sql.update(update + OPEN, state, until, detail, id);
    }

    /** A late MDN may still deliver one that was parked. */
    public void delivered(Sql sql, long id, String detail) {
        String update = """
                UPDATE deliveries SET state = 'delivered', detail = ?, delivered_at = ?,
                    attempts = attempts + CASE WHEN state = 'pending' THEN 1 ELSE 0 END
                WHERE id = ? AND state IN ('pending', 'posted', 'parked') RETURNING *""";
        for (Entry entry : sql.list(update, (row, at) -> entry(row), detail, clock.instant(), id)) {
            endings.forEach(ending -> ending.ended(sql, entry, true, detail));
        }
    }

    /** Gives up, until an operator resends it. */
    public void park(Sql sql, long id, String cause) {
        String update = "UPDATE deliveries SET state = 'parked', attempts = attempts + 1, detail = ? WHERE id = ? AND ";
        for (Entry entry : sql.list(update + OPEN + " RETURNING *", (row, at) -> entry(row), cause, id)) {
            events.add(sql, id, "parked", cause, null);
            endings.forEach(ending -> ending.ended(sql, entry, false, cause));
        }
    }

    private static Entry entry(ResultSet row) throws SQLException {
        return new Entry(
                row.getLong("id"),
                row.getString("partner"),
                row.getLong("interchange_id"),
                row.getLong("payload_id"),
                row.getString("file_name"),
                row.getString("state"),
                row.getInt("attempts"),
                Instant.ofEpochMilli(row.getLong("next_at")),
                Instant.ofEpochMilli(row.getLong("created_at")));
    }
}
