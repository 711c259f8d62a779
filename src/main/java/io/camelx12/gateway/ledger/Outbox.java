package io.camelx12.gateway.ledger;

import java.io.IOException;
import java.io.InputStream;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Messages for the broker. They are committed with the change that they tell of, and published afterwards. */
@Component
public final class Outbox {
    private final Ledger ledger;
    private final Payloads payloads;
    private final Ids ids;
    private final Clock clock;
    private volatile Runnable whenReady = () -> {};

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
    public void add(Sql sql, String partner, List<Message> messages) {
        Bundle bundle = new Bundle(ids.next());
        messages.forEach(bundle::add);
        add(sql, partner, bundle);
    }

    public void add(Sql sql, String partner, Bundle bundle) {
        insert(sql, partner, bundle, null, "ready");
        sql.afterCommit(whenReady);
    }

    /** Stores a bundle that is published only after {@link #release}. */
    public void stage(Sql sql, String partner, long interchange, Bundle bundle) {
        insert(sql, partner, bundle, interchange, "staging");
    }

    public void release(Sql sql, long interchange) {
        sql.update("UPDATE outbox SET state = 'ready' WHERE state = 'staging' AND interchange_id = ?", interchange);
        sql.afterCommit(whenReady);
    }

    private void insert(Sql sql, String partner, Bundle bundle, @Nullable Long interchange, String state) {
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

    /** One index probe a partner, however long the backlog. */
    public List<String> partnersWithWork() {
        String next = "SELECT partner FROM outbox WHERE state = 'ready' AND partner > ? ORDER BY partner LIMIT 1";
        return ledger.read(sql -> sql.distinct(next));
    }

    /** A partner's oldest entries. */
    public List<Entry> ready(String partner, int most) {
        return ledger.read(sql -> sql.list(
                "SELECT id, messages, size FROM outbox WHERE state = 'ready' AND partner = ? ORDER BY id LIMIT ?",
                (row, at) -> new Entry(row.getLong(1), row.getInt(2), row.getLong(3)),
                partner,
                most));
    }

    /** Those of an entry's messages that have a queue. */
    public List<Message> messages(Entry entry) throws IOException {
        try (InputStream stored = payloads.open(entry.id(), 0, entry.size())) {
            byte[] bytes = new byte[(int) entry.size()];
            stored.readNBytes(bytes, 0, bytes.length);
            return Bundle.read(bytes).stream()
                    .filter(message -> !message.queue().isEmpty())
                    .toList();
        }
    }

    /** The message whose body is here, as it was first published; empty once it has been purged. */
    public Optional<Message> messageAt(Bundle.Range body) {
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

    public void published(List<Entry> entries) {
        Instant now = clock.instant();
        List<@Nullable Object[]> rows = new ArrayList<>();
        entries.forEach(entry -> rows.add(new Object[] {now, entry.id()}));
        ledger.write(sql -> sql.batch("UPDATE outbox SET state = 'published', published_at = ? WHERE id = ?", rows));
    }
}
