package io.camelx12.gateway.store.outbox;

import io.camelx12.gateway.store.Columns;
import io.camelx12.gateway.store.Ids;
import io.camelx12.gateway.store.Leases.Lease;
import io.camelx12.gateway.store.Ledger;
import io.camelx12.gateway.store.PurgeRule;
import io.camelx12.gateway.store.Table;
import io.camelx12.gateway.store.outbox.Outbox.Entry;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.springframework.dao.ConcurrencyFailureException;
import org.springframework.stereotype.Component;

/**
 * Which outbox entries are in which JMS transaction. A claim is committed before its transaction is, and nobody
 * publishes a claimed entry until the outcome of that transaction has been recorded.
 *
 * <p>A writer is one connection to the broker. It numbers its batches from 1 and ends at its first failure, so the
 * number of its last committed batch settles all its claims.
 */
@Component
public final class Claims implements Table {
    private final Ledger ledger;
    private final Outbox outbox;
    private final Ids ids;

    public Claims(Ledger ledger, Outbox outbox, Ids ids) {
        this.ledger = ledger;
        this.outbox = outbox;
        this.ids = ids;
    }

    /** Fails unless the leases are still held, and every entry is still ready and unclaimed. */
    public void claim(List<Entry> entries, long writer, long batch, Lease... leases) {
        Ledger.await(startClaim(entries, writer, batch, leases));
    }

    /** The same without waiting for the commit. */
    public CompletableFuture<?> startClaim(List<Entry> entries, long writer, long batch, Lease... leases) {
        // The lock keeps each entry ready until the commit.
        String insert = "INSERT INTO outbox_claims SELECT id, ?, ? FROM outbox WHERE id IN "
                + Columns.marks(entries.size()) + " AND " + Outbox.IS_STILL_READY
                + (ledger.isShared() ? " ORDER BY id FOR UPDATE" : "") + " ON CONFLICT DO NOTHING";
        Object[] values = Stream.concat(
                        Stream.of(writer, batch), entries.stream().map(Entry::id))
                .toArray();
        return ledger.submit(sql -> {
            for (Lease lease : leases) {
                lease.fence(sql);
            }
            if (sql.update(insert, values) != entries.size()) {
                throw new ConcurrencyFailureException("an outbox entry was changed by another thread or node");
            }
        });
    }

    /** The writers that have claims on a partner's entries. */
    public List<Long> writersFor(String partner) {
        String query = """
                SELECT DISTINCT writer FROM outbox_claims c
                WHERE (SELECT partner FROM outbox o WHERE o.id = c.id) = ?""";
        return ledger.read(sql -> sql.numbers(query, partner));
    }

    /** Records a writer's batches up to this one as published, and frees the entries of any later one. */
    public void settle(long writer, long lastCommitted) {
        ledger.write(sql -> {
            outbox.published(
                    sql, "SELECT id FROM outbox_claims WHERE writer = ? AND batch <= ?", writer, lastCommitted);
            sql.update("DELETE FROM outbox_claims WHERE writer = ?", writer);
        });
    }

    /** Frees a writer's entries although the broker may have them. Returns how many messages they hold. */
    public long settleAsUnknown(long writer) {
        String doubt = "INSERT INTO outbox_doubts SELECT ?, id, partner, messages FROM outbox WHERE id = ?";
        return ledger.writeAndGet(sql -> {
            long messages = 0;
            for (long entry : sql.numbers("DELETE FROM outbox_claims WHERE writer = ? RETURNING id", writer)) {
                sql.update(doubt, ids.next(), entry);
                messages += sql.number("SELECT messages FROM outbox WHERE id = ?", entry);
            }
            return messages;
        });
    }

    /** For each partner, how many messages may have been published twice since then. */
    public Map<String, Long> doubtsSince(Instant time) {
        String query = "SELECT partner, SUM(messages) FROM outbox_doubts WHERE id >= ? GROUP BY partner";
        return ledger.read(sql -> sql.counts(query, Ids.firstAt(time)));
    }

    /** The nodes that are running. Each settles its own writers. */
    public List<Long> livingNodes() {
        return ledger.read(sql -> sql.numbers("SELECT id FROM nodes"));
    }

    @Override
    public List<PurgeRule> purgeRules() {
        return List.of(
                PurgeRule.byId("outbox_claims", PurgeRule.gone("outbox", "id")),
                PurgeRule.byId("outbox_doubts", PurgeRule.gone("outbox", "entry_id")));
    }
}
