package io.camelx12.gateway.orders;

import io.camelx12.gateway.runtime.Loops;
import io.camelx12.gateway.runtime.SafeText;
import io.camelx12.gateway.store.Ledger;
import io.camelx12.gateway.store.Sql;
import io.camelx12.gateway.store.orders.Mention;
import io.camelx12.gateway.store.orders.Order;
import io.camelx12.gateway.store.orders.OrderChanges;
import io.camelx12.gateway.store.orders.OrderFacts;
import io.camelx12.gateway.store.orders.OrderFacts.Document;
import io.camelx12.gateway.store.orders.OrderFacts.Fact;
import io.camelx12.gateway.store.orders.OrderRows;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.stereotype.Component;

/**
 * Keeps the stored state of each order in step with its documents. It works in batches, away from the commits that take
 * documents in, and whoever reads a list first does what is left.
 */
@Component
public final class OrderLinker {
    private static final Logger LOG = LoggerFactory.getLogger(OrderLinker.class);
    private static final int DOCUMENTS_A_COMMIT = 1_000;
    private static final int COMMITS_FOR_A_READER = 10;

    private final Ledger ledger;
    private final OrderChanges changes;
    private final OrderFacts facts;
    private final OrderRows rows;
    private final OrderBook book;

    OrderLinker(Ledger ledger, OrderChanges changes, OrderFacts facts, OrderRows rows, OrderBook book, Loops loops) {
        this.ledger = ledger;
        this.changes = changes;
        this.facts = facts;
        this.rows = rows;
        this.book = book;
        loops.add("Updating orders", Loops.IDLE_PAUSE, () -> !changes.isEmpty() && ledger.writeAndGet(this::update));
    }

    /** Brings the lists up to date, unless the backlog is large or the ledger takes no writes. Says whether it has. */
    public boolean catchUp() {
        try {
            for (int commits = 0; commits < COMMITS_FOR_A_READER; commits++) {
                if (changes.isEmpty()) {
                    return true;
                }
                ledger.writeAndGet(this::update);
            }
            return changes.isEmpty();
        } catch (DataAccessException e) {
            // The loop meets the same fault, and reports it.
            LOG.debug("The orders could not be updated: {}", SafeText.cause(e));
            return false;
        }
    }

    /** Returns whether the batch was full. If not, the loop pauses, so that many small files share its next commit. */
    private boolean update(Sql sql) {
        OrderChanges.Batch batch = changes.take(sql, DOCUMENTS_A_COMMIT);
        Set<Long> documents = new HashSet<>();
        for (OrderChanges.Range range : batch.ranges()) {
            if (range.size() == 1 || rows.addUnanswered(sql, range) < range.size()) {
                documents.addAll(changes.documents(sql, range));
            }
        }
        ordersOf(sql, documents)
                .forEach((partner, numbers) -> rows.replace(
                        sql,
                        partner,
                        numbers,
                        book.of(sql, partner, numbers).stream()
                                .map(OrderLinker::row)
                                .toList()));
        return batch.full();
    }

    /** By partner, the numbers of the orders that the documents name, or reach through a ship notice or an invoice. */
    private Map<String, Set<String>> ordersOf(Sql sql, Set<Long> documents) {
        List<Fact> named = new ArrayList<>(facts.namedBy(sql, documents));
        Map<String, Set<String>> replies = numbers(named, Mention.Target.INVOICE);
        Map<String, Set<String>> mayBePaid = new HashMap<>();
        for (Document reply : facts.shipNoticesAndInvoices(sql, documents)) {
            if (reply.number() != null && !reply.partner().isEmpty()) {
                (Replies.voids(reply) ? replies : mayBePaid)
                        .computeIfAbsent(reply.partner(), any -> new HashSet<>())
                        .add(reply.number());
            }
        }
        // An invoice may take a payment from another with its number, or leave it to that one.
        mayBePaid.forEach((partner, numbers) -> facts.namingInvoices(sql, partner, numbers)
                .forEach(it -> replies.computeIfAbsent(partner, any -> new HashSet<>())
                        .add(it.mention().number())));
        List<Long> reached = new ArrayList<>();
        replies.forEach((partner, numbers) -> facts.numbered(sql, partner, numbers).stream()
                .map(Document::id)
                .filter(id -> !documents.contains(id))
                .forEach(reached::add));
        named.addAll(facts.namedBy(sql, reached));
        return numbers(named, Mention.Target.ORDER);
    }

    private static Map<String, Set<String>> numbers(List<Fact> named, Mention.Target target) {
        Map<String, Set<String>> byPartner = new HashMap<>();
        for (Fact fact : named) {
            // The empty partner is that of a dead letter, and a search would read it as any.
            if (fact.mention().target() == target && !fact.document().partner().isEmpty()) {
                byPartner
                        .computeIfAbsent(fact.document().partner(), any -> new HashSet<>())
                        .add(fact.mention().number());
            }
        }
        return byPartner;
    }

    private static OrderRows.Row row(OrderHistory history) {
        Order order = history.order();
        Progress progress = new Progress(history.documents());
        return new OrderRows.Row(
                order.id(),
                order.partner(),
                order.release(),
                order.state(),
                progress.isUnshipped(),
                progress.unbilledSince(),
                progress.unpaidSince());
    }
}
