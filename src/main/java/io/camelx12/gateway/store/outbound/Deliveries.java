package io.camelx12.gateway.store.outbound;

import io.camelx12.gateway.store.Coded;
import io.camelx12.gateway.store.Columns;
import io.camelx12.gateway.store.Events;
import io.camelx12.gateway.store.Ids;
import io.camelx12.gateway.store.Ledger;
import io.camelx12.gateway.store.Payloads;
import io.camelx12.gateway.store.PurgeRule;
import io.camelx12.gateway.store.PurgedException;
import io.camelx12.gateway.store.Sql;
import io.camelx12.gateway.store.Table;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Stored bytes on their way to partners' mailboxes. */
@Component
public final class Deliveries implements Table {

    private static final String OPEN = "state IN " + Coded.literals(DeliveryState.PENDING, DeliveryState.POSTED);
    private static final String COUNT_ATTEMPT =
            "attempts = attempts + CASE WHEN state = " + DeliveryState.PENDING.literal() + " THEN 1 ELSE 0 END";

    private final Ledger ledger;
    private final Ids ids;
    private final Events events;
    private final Clock clock;
    private final List<BiConsumer<Sql, Map<Entry, String>>> endings = new CopyOnWriteArrayList<>();
    private volatile Consumer<String> whenPending = partner -> {};

    /** One file for one partner. Its interchange is 0 if it carries none. */
    public record Entry(
            long id,
            String partner,
            long interchange,
            long payload,
            String fileName,
            DeliveryState state,
            int attempts,
            Instant nextAt,
            Instant createdAt) {}

    /** Joins the transaction in which a delivery is recorded as delivered, unconfirmed or parked. */
    @FunctionalInterface
    public interface Ending {
        void ended(Sql sql, Entry delivery, String detail);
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
        whenAllEnded((sql, details) -> details.forEach((delivery, detail) -> ending.ended(sql, delivery, detail)));
    }

    /** The same for one that is told at once, and in order, of the deliveries that end together, each with its detail. */
    public void whenAllEnded(BiConsumer<Sql, Map<Entry, String>> ending) {
        endings.add(ending);
    }

    private void ended(Sql sql, Map<Entry, String> details) {
        if (!details.isEmpty()) {
            endings.forEach(ending -> ending.accept(sql, details));
        }
    }

    /** Has a payload delivered once this transaction commits. */
    public long add(Sql sql, String partner, @Nullable Long interchange, long payload, String fileName) {
        long id = ids.next();
        sql.update(
                "INSERT INTO deliveries VALUES (?, ?, ?, ?, ?, ?, 0, 0, NULL, ?, NULL)",
                id,
                partner,
                interchange,
                payload,
                fileName,
                DeliveryState.PENDING,
                clock.instant());
        sql.afterCommit(() -> whenPending.accept(partner));
        return id;
    }

    /** Has an earlier delivery's bytes delivered again once this transaction commits. False if they have been purged. */
    public boolean addAgain(Sql sql, Entry earlier) {
        if (!Payloads.keep(sql, earlier.payload())) {
            return false;
        }
        Long interchange = earlier.interchange() == 0 ? null : earlier.interchange();
        add(sql, earlier.partner(), interchange, earlier.payload(), earlier.fileName());
        return true;
    }

    /** Sends the same bytes again, as a new delivery. False if this one is under way or has been resent already. */
    public boolean resend(long id, String actor) {
        return ledger.writeAndGet(sql -> {
            String update = "UPDATE deliveries SET state = ? WHERE id = ? AND state IN (?, ?, ?) RETURNING *";
            List<Entry> resent = sql.list(
                    update,
                    (row, at) -> entry(row),
                    DeliveryState.RESENT,
                    id,
                    DeliveryState.PARKED,
                    DeliveryState.UNCONFIRMED,
                    DeliveryState.DELIVERED);
            for (Entry old : resent) {
                if (!addAgain(sql, old)) {
                    throw new PurgedException();
                }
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

    /** Every delivery there has been of one payload of an interchange, oldest first. */
    public List<Entry> of(Sql sql, long interchange, long payload) {
        return sql.list(
                "SELECT * FROM deliveries WHERE interchange_id = ? AND payload_id = ? ORDER BY id",
                (row, at) -> entry(row),
                interchange,
                payload);
    }

    /** The partners with a pending or posted delivery, whether or not it is due. */
    public Set<String> partnersWithWork() {
        String next = "SELECT partner FROM deliveries WHERE state = %s AND partner > ? ORDER BY partner LIMIT 1";
        return ledger.read(sql -> {
            Set<String> partners = new TreeSet<>(sql.distinct(next.formatted(DeliveryState.PENDING.literal())));
            partners.addAll(sql.distinct(next.formatted(DeliveryState.POSTED.literal())));
            return partners;
        });
    }

    /** What to send a partner now, in order. Nothing overtakes a delivery that is waiting to be retried. */
    public List<Entry> due(String partner, int most) {
        Instant now = clock.instant();
        String query = "SELECT * FROM deliveries WHERE state = ? AND partner = ? AND next_at <= ? ORDER BY id LIMIT ?";
        return ledger.read(sql -> {
            List<Entry> unanswered = sql.list(query, (row, at) -> entry(row), DeliveryState.POSTED, partner, now, most);
            return !unanswered.isEmpty()
                    ? unanswered
                    : sql
                            .list(query, (row, at) -> entry(row), DeliveryState.PENDING, partner, Long.MAX_VALUE, most)
                            .stream()
                            .takeWhile(entry -> !entry.nextAt().isAfter(now))
                            .toList();
        });
    }

    /** Does nothing to one that has ended, since an MDN can come before the post that it answers has returned. */
    public void postpone(Sql sql, long id, DeliveryState state, Instant until, String detail) {
        String update =
                "UPDATE deliveries SET state = ?, attempts = attempts + 1, next_at = ?, detail = ? WHERE id = ? AND ";
        sql.update(update + OPEN, state, until, detail, id);
    }

    /** A late MDN may still deliver one that was parked. */
    public void delivered(Sql sql, long id, String detail) {
        delivered(sql, Map.of(id, detail));
    }

    /** The same for several, in order, each by its id with its detail. */
    public void delivered(Sql sql, Map<Long, String> details) {
        deliver(sql, "id = ? AND state IN " + DeliveryState.UNDELIVERED, details);
    }

    /** Takes an operator's word that the partner has it. False if it is not unconfirmed. */
    public boolean confirm(long id, String actor) {
        return ledger.writeAndGet(sql -> {
            String unconfirmed = "id = ? AND state = " + DeliveryState.UNCONFIRMED.literal();
            boolean changed = deliver(sql, unconfirmed, Map.of(id, actor + " confirmed that the partner has it"));
            if (changed) {
                events.add(sql, id, "confirm", "confirmed that it has arrived", actor);
            }
            return changed;
        });
    }

    /** A receipt for one of our interchanges, such as a 997, is the proof that an MDN has not given. */
    public void answered(Sql sql, long interchange, String receipt) {
        if (ledger.isShared()) {
            // A node that is leaving one unconfirmed now waits for this commit, and then sees the receipt.
            sql.update("UPDATE deliveries SET state = state WHERE interchange_id = ? AND " + OPEN, interchange);
        }
        String unproven = Coded.literals(DeliveryState.POSTED, DeliveryState.UNCONFIRMED);
        deliver(sql, "interchange_id = ? AND state IN " + unproven, Map.of(interchange, shownBy(receipt)));
    }

    private static String shownBy(String receipt) {
        return "the partner's " + receipt + " shows that it was delivered";
    }

    private boolean deliver(Sql sql, String condition, Map<Long, String> details) {
        String update = "UPDATE deliveries SET state = ?, detail = ?, delivered_at = ?, " + COUNT_ATTEMPT + " WHERE "
                + condition + " RETURNING *";
        Map<Entry, String> ended = new LinkedHashMap<>();
        details.forEach((id, detail) -> sql.list(
                        update, (row, at) -> entry(row), DeliveryState.DELIVERED, detail, clock.instant(), id)
                .forEach(entry -> ended.put(entry, detail)));
        ended(sql, ended);
        return !ended.isEmpty();
    }

    /** Stops trying one that the partner most likely has. If its receipt has come already, it is delivered instead. */
    public void leaveUnconfirmed(Sql sql, long id, String cause) {
        String update = "UPDATE deliveries SET state = ?, detail = ?, " + COUNT_ATTEMPT + " WHERE id = ? AND state IN "
                + Coded.literals(DeliveryState.PENDING, DeliveryState.POSTED, DeliveryState.PARKED) + " RETURNING *";
        for (Entry entry : sql.list(update, (row, at) -> entry(row), DeliveryState.UNCONFIRMED, cause, id)) {
            List<String> receipts = sql.texts(
                    "SELECT kind FROM receipts WHERE answers = ? AND created_at >= ? LIMIT 1",
                    entry.interchange(),
                    entry.createdAt());
            events.add(sql, id, "unconfirmed", cause, null);
            if (receipts.isEmpty()) {
                ended(sql, Map.of(entry, cause));
            } else {
                delivered(sql, id, shownBy(receipts.get(0)));
            }
        }
    }

    /** Gives up, until an operator resends it. */
    public void park(Sql sql, long id, String cause) {
        park(sql, id, cause, "attempts = attempts + 1 WHERE " + OPEN);
    }

    /** Parks one that the partner is proven to have refused, even if it was unconfirmed. */
    public void refused(Sql sql, long id, String cause) {
        park(
                sql,
                id,
                cause,
                COUNT_ATTEMPT + " WHERE (" + OPEN + " OR state = " + DeliveryState.UNCONFIRMED.literal() + ")");
    }

    private void park(Sql sql, long id, String cause, String countAndGuard) {
        String update = "UPDATE deliveries SET state = ?, detail = ?, " + countAndGuard + " AND id = ? RETURNING *";
        for (Entry entry : sql.list(update, (row, at) -> entry(row), DeliveryState.PARKED, cause, id)) {
            events.add(sql, id, "parked", cause, null);
            ended(sql, Map.of(entry, cause));
        }
    }

    @Override
    public List<PurgeRule> purgeRules() {
        return List.of(PurgeRule.byId("deliveries", PurgeRule.gone("payloads", "payload_id")));
    }

    @Override
    public List<String> payloadHolds() {
        // In a mailbag, the payload that is delivered is not the interchange's own.
        return List.of(
                "p.id IN (SELECT payload_id FROM deliveries WHERE state IN " + DeliveryState.UNDELIVERED + ")",
                "p.id IN (SELECT d.json_payload FROM deliveries v JOIN documents d ON d.interchange_id = v.interchange_id"
                        + " WHERE v.state IN " + DeliveryState.UNDELIVERED + ")",
                "EXISTS (SELECT 1 FROM deliveries v WHERE v.interchange_id = p.id AND v.state IN "
                        + DeliveryState.UNDELIVERED + ")");
    }

    /** Reads a row of {@code deliveries}. */
    public static Entry entry(ResultSet row) throws SQLException {
        return new Entry(
                row.getLong("id"),
                row.getString("partner"),
                row.getLong("interchange_id"),
                row.getLong("payload_id"),
                row.getString("file_name"),
                Coded.of(DeliveryState.class, row.getString("state")),
                row.getInt("attempts"),
                Columns.time(row, "next_at"),
                Columns.time(row, "created_at"));
    }
}
