package io.camelx12.gateway.store.outbox;

import io.camelx12.gateway.store.Coded;
import io.camelx12.gateway.store.Columns;
import io.camelx12.gateway.store.Ids;
import io.camelx12.gateway.store.Ledger;
import io.camelx12.gateway.store.Payloads;
import io.camelx12.gateway.store.PurgeRule;
import io.camelx12.gateway.store.Sql;
import io.camelx12.gateway.store.Table;
import java.io.IOException;
import java.io.InputStream;
import java.time.Clock;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Messages for the broker. They are committed with the change that they tell of, and published afterwards. */
@Component
public final class Outbox implements Table {

    /** The partner of messages that belong to none. No partner's name has brackets. */
    public static final String NO_PARTNER = "(none)";

    /** The condition that nothing waits to be published. */
    public static final String NONE_READY =
            "NOT EXISTS (SELECT 1 FROM outbox WHERE state = " + State.READY.literal() + ")";

    /** For entries that are found by their ids: no planner can take it to the index of all that are ready. */
    static final String IS_STILL_READY = "state || '' = " + State.READY.literal();

    private static final int SMALL_BYTES = 256 << 10;
    private static final String IS_READY = "state = " + State.READY.literal();
    private static final String IS_STAGING = "state = " + State.STAGING.literal();
    private final Ledger ledger;
    private final Payloads payloads;
    private final Ids ids;
    private final Clock clock;
    private volatile Runnable whenReady = () -> {};

    private enum State implements Coded {
        /** Its interchange is still being read. */
        STAGING,
        READY,
        PUBLISHED
    }

    /** When a bundle was stored, and when it was published, if it has been. */
    public record Times(Instant stored, @Nullable Instant published) {}

    /** How many messages wait for the broker, and since when the oldest has. */
    public record Backlog(long messages, @Nullable Instant since) {}

    /** A bundle that is ready to be published. */
    public record Entry(long id, int messages, long size) {}

    public Outbox(Ledger ledger, Payloads payloads, Ids ids, Clock clock) {
        this.ledger = ledger;
        this.payloads = payloads;
        this.ids = ids;
        this.clock = clock;
    }

    /** Sets what is told after each commit that leaves something to publish. */
    public void whenReady(Runnable listener) {
        whenReady = listener;
    }

    /** Has messages published once this transaction commits. One partner's are published in order. */
    public void add(Sql sql, String partner, List<OutboxMessage> messages) {
        Bundle bundle = new Bundle(ids.next());
        messages.forEach(bundle::add);
        add(sql, partner, bundle);
    }

    public void add(Sql sql, String partner, Bundle bundle) {
        insert(sql, partner, bundle, null, State.READY);
        sql.afterCommit(whenReady);
    }

    /** The same for an interchange's last bundle. If that is its only one, nothing needs a {@link #release}. */
    public void add(Sql sql, String partner, long interchange, Bundle bundle) {
        insert(sql, partner, bundle, interchange, State.READY);
        sql.afterCommit(whenReady);
    }

    /** Stores a bundle that is published only after {@link #release}. */
    public void stage(Sql sql, String partner, long interchange, Bundle bundle) {
        insert(sql, partner, bundle, interchange, State.STAGING);
    }

    public void release(Sql sql, long interchange) {
        sql.update(
                "UPDATE outbox SET state = ? WHERE " + IS_STAGING + " AND interchange_id = ?",
                State.READY,
                interchange);
        sql.afterCommit(whenReady);
    }

    /** Removes, in small commits, what was staged for an interchange that will never be settled. */
    public void discard(long interchange) {
        String staged = " FROM outbox WHERE " + IS_STAGING + " AND interchange_id = ?";
        ledger.read(sql -> sql.numbers("SELECT id" + staged, interchange)).forEach(payloads::delete);
        ledger.write(sql -> sql.update("DELETE" + staged, interchange));
    }

    private void insert(Sql sql, String partner, Bundle bundle, @Nullable Long interchange, State state) {
        if (!bundle.isEmpty()) {
            byte[] bytes = bundle.toBytes();
            payloads.add(sql, bundle.id(), bytes);
            sql.update(
                    "INSERT INTO outbox VALUES (?, ?, ?, ?, ?, ?, ?, NULL)",
                    bundle.id(),
                    partner,
                    interchange,
                    bundle.queued(),
                    bytes.length,
                    state,
                    clock.instant());
        }
    }

    /** The partners with something to publish. It costs one index probe for each, however long the backlog. */
    public List<String> partnersWithWork() {
        String next = "SELECT partner FROM outbox WHERE " + IS_READY + " AND partner > ? ORDER BY partner LIMIT 1";
        return ledger.read(sql -> sql.distinct(next));
    }

    /** A partner's oldest entries. */
    public List<Entry> ready(String partner, int most) {
        return ledger.read(sql -> sql.list(
                "SELECT id, messages, size FROM outbox WHERE " + IS_READY + " AND partner = ? ORDER BY id LIMIT ?",
                (row, at) -> new Entry(row.getLong(1), row.getInt(2), row.getLong(3)),
                partner,
                most));
    }

    /** Those of an entry's messages that have a queue. */
    public List<OutboxMessage> messages(Entry entry) throws IOException {
        try (InputStream stored = payloads.open(entry.id(), 0, entry.size())) {
            byte[] bytes = new byte[(int) entry.size()];
            stored.readNBytes(bytes, 0, bytes.length);
            return queued(bytes);
        }
    }

    /** The same for many entries, in one query. It leaves out any that is large or cannot be read. */
    public Map<Entry, List<OutboxMessage>> messagesOfSmall(List<Entry> entries) {
        Map<Long, byte[]> stored = payloads.beginnings(entries.stream()
                .filter(entry -> entry.size() <= SMALL_BYTES)
                .map(Entry::id)
                .toList());
        Map<Entry, List<OutboxMessage>> messages = new HashMap<>();
        for (Entry entry : entries) {
            byte[] bytes = stored.get(entry.id());
            try {
                if (bytes != null && bytes.length == entry.size()) {
                    messages.put(entry, queued(bytes));
                }
            } catch (RuntimeException damaged) {
                // Reading this entry alone tells the caller why.
            }
        }
        return messages;
    }

    private static List<OutboxMessage> queued(byte[] bundle) {
        return Bundle.read(bundle).stream()
                .filter(message -> !message.queue().isEmpty())
                .toList();
    }

    /** The message whose body is here, as it was first published; empty once it has been purged. */
    public Optional<OutboxMessage> messageAt(Bundle.Range body) {
        Optional<InputStream> stored = payloads.open(body.payload());
        if (stored.isEmpty()) {
            return Optional.empty();
        }
        try (InputStream in = stored.get()) {
            Bundle again = new Bundle(body.payload());
            return Bundle.read(in.readAllBytes()).stream()
                    .filter(message -> again.add(message).equals(body))
                    .findFirst();
        } catch (IOException purgedMeanwhile) {
            return Optional.empty();
        }
    }

    /** Records as published the entries whose ids a query with two parameters gives. */
    void published(Sql sql, String query, long first, long second) {
        // PostgreSQL would otherwise be free to read the whole outbox for a join.
        String among = ledger.isShared() ? "id = ANY (ARRAY(" + query + "))" : "id IN (" + query + ")";
        sql.update(
                "UPDATE outbox SET state = ?, published_at = ? WHERE " + among + " AND " + IS_STILL_READY,
                State.PUBLISHED,
                clock.instant(),
                first,
                second);
    }

    /** Empty if the payload is no bundle, or its row has been purged. */
    public Optional<Times> timesOf(long bundle) {
        return ledger.read(sql -> sql.first(
                "SELECT created_at, published_at FROM outbox WHERE id = ?",
                (row, at) -> new Times(Columns.time(row, "created_at"), Columns.timeOrNull(row, "published_at")),
                bundle));
    }

    public Backlog backlog() {
        return ledger.read(sql -> sql.first(
                        "SELECT SUM(messages) AS messages, MIN(created_at) AS since FROM outbox WHERE " + IS_READY,
                        (row, at) -> new Backlog(row.getLong("messages"), Columns.timeOrNull(row, "since"))))
                .orElseThrow();
    }

    @Override
    public List<PurgeRule> purgeRules() {
        return List.of(PurgeRule.byId("outbox", PurgeRule.gone("payloads", "id")));
    }

    @Override
    public List<String> payloadHolds() {
        return List.of(
                "EXISTS (SELECT 1 FROM outbox o WHERE o.id = p.id AND o.state <> " + State.PUBLISHED.literal() + ")");
    }
}
