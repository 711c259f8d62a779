package io.camelx12.gateway.outbound;

import io.camelx12.gateway.background.Loops;
import io.camelx12.gateway.config.Configuration;
import io.camelx12.gateway.ledger.Deliveries;
import io.camelx12.gateway.ledger.Events;
import io.camelx12.gateway.ledger.Ids;
import io.camelx12.gateway.ledger.Ledger;
import io.camelx12.gateway.ledger.Message;
import io.camelx12.gateway.ledger.Outbox;
import io.camelx12.gateway.ledger.Sql;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Changes the status of outbound documents. Each change commits with its timeline entry and its x12.status message. */
@Component
public final class Tracking {
    private static final int OVERDUE_A_TURN = 500;

    private final Configuration configuration;
    private final Ledger ledger;
    private final Ids ids;
    private final Outbox outbox;
    private final Events events;
    private final Reports reports;
    private final Clock clock;

    Tracking(
            Configuration configuration,
            Ledger ledger,
            Ids ids,
            Outbox outbox,
            Events events,
            Reports reports,
            Deliveries deliveries,
            Clock clock,
            Loops loops) {
        this.configuration = configuration;
        this.ledger = ledger;
        this.ids = ids;
        this.outbox = outbox;
        this.events = events;
        this.reports = reports;
        this.clock = clock;
        deliveries.whenEnded(this::deliveryEnded);
        loops.add("Looking for overdue acknowledgments", Duration.ofMillis(500), this::markOverdue);
    }

    /** The documents of one of our interchanges, which nobody else can change until this transaction ends. */
    public List<SentDocument> lock(Sql sql, long interchange) {
        hold(sql, interchange);
        return sql.list(
                SentDocument.QUERY + "d.interchange_id = ? ORDER BY d.id",
                (row, at) -> SentDocument.of(row),
                interchange);
    }

    /** One of them, which costs the same in a batch of any size. */
    public List<SentDocument> lock(Sql sql, long interchange, long document) {
        hold(sql, interchange);
        return sql.list(SentDocument.QUERY + "d.id = ?", (row, at) -> SentDocument.of(row), document);
    }

    private void hold(Sql sql, long interchange) {
        if (ledger.isShared()) {
            sql.update("UPDATE interchanges SET state = state WHERE id = ?", interchange);
        }
    }

    /** Makes each document's changes, in order. */
    public void change(Sql sql, Map<SentDocument, List<Change>> changes) {
        Map<String, List<Message>> messages = new LinkedHashMap<>();
        changes.forEach((document, ofDocument) -> {
            for (Change change : ofDocument) {
                sql.update(
                        "UPDATE documents SET status = ?, findings = ?, answered_by = ?, due_at = ? WHERE id = ?",
                        change.status(),
                        Reason.column(change.findings()),
                        change.acknowledgment(),
                        change.status().equals(Change.SENT) ? dueAt(document) : null,
                        document.id());
                events.add(sql, document.id(), change.status(), change.reason(), null);
                messages.computeIfAbsent(document.partner(), any -> new ArrayList<>())
                        .add(reports.status(document, change));
            }
        });
        messages.forEach((partner, ofPartner) -> outbox.add(sql, partner, ofPartner));
    }

    /** Nobody acknowledges an acknowledgment. */
    private @Nullable Instant dueAt(SentDocument document) {
        return configuration
                .partners()
                .named(document.partner())
                .map(partner -> partner.settings().outbound().overdueAfter())
                .filter(wait -> !wait.isZero() && !List.of("997", "999").contains(document.set()))
                .map(clock.instant()::plus)
                .orElse(null);
    }

    /** A receipt may have come first, and what it said stands. A resend starts the wait for one afresh. */
    private void deliveryEnded(Sql sql, Deliveries.Entry delivery, boolean delivered, String detail) {
        List<SentDocument> documents = lock(sql, delivery.interchange());
        if (documents.isEmpty()) {
            return;
        }
        Optional<String> mdn = sql.first(
                "SELECT mdn_detail FROM as2_sent WHERE delivery_key = ? AND mdn_detail IS NOT NULL",
                (row, at) -> row.getString(1),
                ids.external(delivery.id()));
        Change change = delivered
                ? Change.of(Change.SENT, "it was delivered as " + delivery.fileName())
                : Change.of(Change.FAILED, "it could not be delivered, and is parked until it is resent: " + detail);
        Map<SentDocument, List<Change>> changes = new LinkedHashMap<>();
        for (SentDocument document : documents) {
            mdn.ifPresent(text -> events.add(sql, document.id(), "MDN", text, null));
            if (!document.hasLeft() || (delivered && document.answeredBy() == null)) {
                changes.put(document, List.of(change));
            }
        }
        change(sql, changes);
    }

    private boolean markOverdue() {
        Instant now = clock.instant();
        List<Long> due = ledger.read(sql -> sql.list(
                "SELECT id FROM documents WHERE due_at <= ? ORDER BY due_at LIMIT " + OVERDUE_A_TURN,
                (row, at) -> row.getLong(1),
                now));
        if (!due.isEmpty()) {
            ledger.write(sql -> change(sql, stillDue(sql, due, now)));
        }
        return due.size() == OVERDUE_A_TURN;
    }

    /** A receipt, or another node, may have come between the search and this transaction. */
    private Map<SentDocument, List<Change>> stillDue(Sql sql, List<Long> due, Instant now) {
        Change overdue = Change.of(Change.OVERDUE, "the partner has not acknowledged it in time");
        Map<SentDocument, List<Change>> changes = new LinkedHashMap<>();
        for (long id : due) {
            hold(sql, sql.number("SELECT interchange_id FROM documents WHERE id = ?", id));
            sql.first(SentDocument.QUERY + "d.id = ? AND d.due_at <= ?", (row, at) -> SentDocument.of(row), id, now)
                    .ifPresent(document -> changes.put(document, List.of(overdue)));
        }
        return changes;
    }
}
