package io.camelx12.gateway.outbound.track;

import io.camelx12.gateway.config.Configuration;
import io.camelx12.gateway.outbound.translate.Reason;
import io.camelx12.gateway.runtime.Loops;
import io.camelx12.gateway.store.DocumentStatus;
import io.camelx12.gateway.store.Events;
import io.camelx12.gateway.store.Ledger;
import io.camelx12.gateway.store.Sql;
import io.camelx12.gateway.store.outbound.As2Messages;
import io.camelx12.gateway.store.outbound.Deliveries;
import io.camelx12.gateway.store.outbound.DeliveryState;
import io.camelx12.gateway.store.outbound.SentDocument;
import io.camelx12.gateway.store.outbound.SentDocuments;
import io.camelx12.gateway.store.outbox.Outbox;
import io.camelx12.gateway.store.outbox.OutboxMessage;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Changes the status of outbound documents. Each change commits with its timeline entry and its x12.status message. */
@Component
public final class StatusTracker {

    private static final int OVERDUE_A_TURN = 500;

    private final Configuration configuration;
    private final Ledger ledger;
    private final SentDocuments documents;
    private final As2Messages as2;
    private final Outbox outbox;
    private final Events events;
    private final StatusMessages statusMessages;
    private final Clock clock;

    StatusTracker(
            Configuration configuration,
            Ledger ledger,
            SentDocuments documents,
            As2Messages as2,
            Outbox outbox,
            Events events,
            StatusMessages statusMessages,
            Deliveries deliveries,
            Clock clock,
            Loops loops) {
        this.configuration = configuration;
        this.ledger = ledger;
        this.documents = documents;
        this.as2 = as2;
        this.outbox = outbox;
        this.events = events;
        this.statusMessages = statusMessages;
        this.clock = clock;
        deliveries.whenAllEnded(this::deliveriesEnded);
        loops.add("Looking for overdue acknowledgments", Loops.IDLE_PAUSE, this::markOverdue);
    }

    /** Makes each document's changes, in order. The documents must have been locked in this transaction. */
    public void change(Sql sql, Map<SentDocument, List<StatusChange>> changes) {
        Map<String, List<OutboxMessage>> messages = new LinkedHashMap<>();
        List<SentDocuments.Transition> transitions = new ArrayList<>();
        List<Events.Added> timeline = new ArrayList<>();
        changes.forEach((document, ofDocument) -> {
            DocumentStatus before = document.status();
            for (StatusChange change : ofDocument) {
                Instant due = change.status() == DocumentStatus.SENT ? dueAt(document) : null;
                transitions.add(new SentDocuments.Transition(
                        document.id(),
                        before,
                        change.status(),
                        Reason.column(change.findings()),
                        change.acknowledgment(),
                        due));
                before = change.status();
                timeline.add(new Events.Added(document.id(), change.status().code(), change.reason(), null));
                messages.computeIfAbsent(document.partner(), any -> new ArrayList<>())
                        .add(statusMessages.status(document, change));
            }
        });
        documents.changeStatus(sql, transitions);
        events.addAll(sql, timeline);
        messages.forEach((partner, ofPartner) -> outbox.add(sql, partner, ofPartner));
    }

    /** Null if no acknowledgment is awaited, as for a document that is itself one. */
    private @Nullable Instant dueAt(SentDocument document) {
        return configuration
                .partners()
                .named(document.partner())
                .map(partner -> partner.settings().outbound().overdueAfter())
                .filter(wait -> !wait.isZero() && !List.of("997", "999").contains(document.set()))
                .map(clock.instant()::plus)
                .orElse(null);
    }

    /** Deliveries that end together share their statements, and their statuses share a bundle of the outbox. */
    private void deliveriesEnded(Sql sql, Map<Deliveries.Entry, String> details) {
        List<Long> interchanges =
                details.keySet().stream().map(Deliveries.Entry::interchange).toList();
        if (Set.copyOf(interchanges).size() < details.size()) {
            // A resend of an interchange must see what the end of its earlier delivery has changed.
            details.forEach((delivery, detail) -> deliveriesEnded(sql, Map.of(delivery, detail)));
            return;
        }
        Map<Long, List<SentDocument>> carried = documents.lockAll(sql, interchanges);
        if (carried.isEmpty()) {
            return;
        }
        Map<Long, String> mdns = as2.mdnDetails(
                sql, details.keySet().stream().map(Deliveries.Entry::id).toList());
        Map<SentDocument, List<StatusChange>> changes = new LinkedHashMap<>();
        List<Events.Added> timeline = new ArrayList<>();
        details.forEach((delivery, detail) -> {
            String mdn = mdns.get(delivery.id());
            for (SentDocument document : carried.getOrDefault(delivery.interchange(), List.of())) {
                if (mdn != null) {
                    timeline.add(new Events.Added(document.id(), "MDN", mdn, null));
                }
                changeOf(document, delivery, detail).ifPresent(change -> changes.put(document, List.of(change)));
            }
        });
        events.addAll(sql, timeline);
        change(sql, changes);
    }

    /** A receipt may have come first, and what it said stands. A resend starts the wait for one afresh. */
    private static Optional<StatusChange> changeOf(SentDocument document, Deliveries.Entry delivery, String detail) {
        StatusChange change = switch (delivery.state()) {
            case DELIVERED -> StatusChange.of(DocumentStatus.SENT, "it was delivered as " + delivery.fileName());
            case UNCONFIRMED -> StatusChange.of(DocumentStatus.UNCONFIRMED, "it was sent, but " + detail);
            default ->
                StatusChange.of(
                        DocumentStatus.FAILED,
                        "it could not be delivered, and is parked until it is resent: " + detail);
        };
        boolean delivered = delivery.state() == DeliveryState.DELIVERED;
        boolean stillUnconfirmed =
                document.status() == DocumentStatus.UNCONFIRMED && change.status() == document.status();
        boolean news = (!document.hasLeft() && !stillUnconfirmed) || (delivered && document.answeredBy() == null);
        return news ? Optional.of(change) : Optional.empty();
    }

    private boolean markOverdue() {
        Instant now = clock.instant();
        List<Long> due = documents.due(now, OVERDUE_A_TURN);
        if (!due.isEmpty()) {
            StatusChange overdue =
                    StatusChange.of(DocumentStatus.OVERDUE, "the partner has not acknowledged it in time");
            ledger.write(sql -> {
                Map<SentDocument, List<StatusChange>> changes = new LinkedHashMap<>();
                due.forEach(id -> documents
                        .lockIfDue(sql, id, now)
                        .ifPresent(document -> changes.put(document, List.of(overdue))));
                change(sql, changes);
            });
        }
        return due.size() == OVERDUE_A_TURN;
    }
}
