package io.camelx12.gateway.console;

import io.camelx12.gateway.ledger.Events;
import io.camelx12.gateway.ledger.Ledger;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** What has happened to something, from its events and from the times in the rows around it. */
@Component
final class Timeline {
    private final Ledger ledger;
    private final Events events;
    private final Transfers transfers;

    /** One line. The actor is null for the gateway itself. */
    record Step(
            Instant time,
            String kind,
            String detail,
            @Nullable String actor,
            @Nullable String link) {}

    Timeline(Ledger ledger, Events events, Transfers transfers) {
        this.ledger = ledger;
        this.events = events;
        this.transfers = transfers;
    }

    /** The events alone, oldest first. */
    List<Step> of(long subject) {
        return events.of(subject).stream()
                .map(event -> new Step(event.at(), event.kind(), Masks.text(event.detail()), event.actor(), null))
                .toList();
    }

    List<Step> of(Document document) {
        List<Step> steps = new ArrayList<>();
        if (document.received()) {
            arrival(document, steps);
            transfers.adviceOn(document).forEach(delivery -> delivery(delivery, "advice (824)", steps));
        }
        steps.addAll(of(document.id()));
        transfers
                .deliveriesOf(document)
                .forEach(delivery -> delivery(delivery, document.received() ? "acknowledgment" : "file", steps));
        steps.sort(Comparator.comparing(Step::time));
        return steps;
    }

    private void arrival(Document document, List<Step> steps) {
        long id = document.storage().file();
        steps.addAll(ledger.read(sql -> sql.list(
                "SELECT * FROM files WHERE id = ?",
                (row, at) -> new Step(
                        Instant.ofEpochMilli(row.getLong("received_at")),
                        "received",
                        "arrived in " + row.getString("source") + " through the mailbox " + row.getString("mailbox"),
                        null,
                        "/files/" + id),
                id)));
        steps.addAll(ledger.read(sql -> sql.list(
                """
                SELECT r.mdn IS NOT NULL AS made, r.owed_to, r.received_at FROM files f JOIN as2_received r
                ON r.mailbox = f.mailbox AND r.partner = f.as2_partner AND r.message_id = f.as2_message_id WHERE f.id = ?""",
                (row, at) -> new Step(
                        Instant.ofEpochMilli(row.getLong("received_at")),
                        "MDN",
                        row.getString("owed_to") != null
                                ? "our MDN is still to be posted"
                                : row.getBoolean("made") ? "our MDN was returned" : "no MDN was asked for",
                        null,
                        null),
                id)));
        steps.addAll(of(id));
        String outcome = document.status().equals("rejected") ? "the rejection " : "";
        steps.addAll(ledger.read(sql -> sql.list(
                "SELECT * FROM outbox WHERE id = ?",
                (row, at) -> {
                    long published = row.getLong("published_at");
                    return published == 0
                            ? new Step(
                                    Instant.ofEpochMilli(row.getLong("created_at")),
                                    "waiting",
                                    "waiting for the broker",
                                    null,
                                    null)
                            : new Step(
                                    Instant.ofEpochMilli(published),
                                    "published",
                                    "published " + outcome + "to the broker",
                                    null,
                                    null);
                },
                wasPublished(document) ? document.storage().json().payload() : 0)));
    }

    /** One that was rejected a second time has new JSON, which is only kept. */
    private boolean wasPublished(Document document) {
        return !document.status().equals("rejected")
                || events.of(document.id()).stream()
                        .noneMatch(event -> event.kind().equals("reprocessed"));
    }

    private void delivery(Transfers.Outbound delivery, String what, List<Step> steps) {
        String link = "/deliveries/" + delivery.id();
        Instant delivered = delivery.delivered();
        steps.add(
                delivered != null
                        ? new Step(
                                delivered,
                                "delivered",
                                what + " delivered" + (delivery.mdn() == null ? "" : ", with an MDN"),
                                null,
                                link)
                        : new Step(
                                delivery.time(),
                                delivery.state(),
                                what + " not delivered"
                                        + (delivery.detail() == null ? " yet" : ": " + delivery.detail()),
                                null,
                                link));
        of(delivery.id()).stream()
                .filter(step -> step.actor() != null)
                .forEach(step -> steps.add(new Step(
                        step.time(),
                        step.kind(),
                        step.detail().replace(" it ", " the " + what + " "),
                        step.actor(),
                        link)));
    }
}
