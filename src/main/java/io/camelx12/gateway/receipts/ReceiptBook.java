package io.camelx12.gateway.receipts;

import io.camelx12.gateway.ledger.Events;
import io.camelx12.gateway.ledger.Ids;
import io.camelx12.gateway.ledger.Sql;
import io.camelx12.gateway.outbound.Change;
import io.camelx12.gateway.outbound.SentDocument;
import io.camelx12.gateway.outbound.Tracking;
import java.time.Clock;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Keeps a receipt, and makes the changes that follow from it, in the commit of the interchange that brought it. */
@Component
record ReceiptBook(Ids ids, Events events, Tracking tracking, Clock clock) {
    private static final Logger LOG = LoggerFactory.getLogger(ReceiptBook.class);

    /** Where a receipt came. A TA1 or TA3 is no document. */
    record Source(
            String partner, long interchange, @Nullable Long document) {}

    void add(Sql sql, Source source, Match match) {
        Long ours = match.interchange();
        sql.update(
                "INSERT INTO receipts (id, partner, kind, interchange_id, document_id, answers, detail, created_at)"
                        + " VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                ids.next(),
                source.partner(),
                match.kind(),
                source.interchange(),
                source.document(),
                ours,
                match.detail(),
                clock.instant());
        if (ours == null) {
            Long document = source.document();
            events.add(sql, document == null ? source.interchange() : document, "unmatched", match.detail(), null);
            sql.afterCommit(() -> LOG.warn(
                    "{}: its {} matches nothing that we sent; it is kept with interchange {}",
                    source.partner(),
                    match.kind(),
                    source.interchange()));
            return;
        }
        List<SentDocument> documents = match.answers().size() == 1
                ? tracking.lock(sql, ours, match.answers().keySet().iterator().next())
                : tracking.lock(sql, ours);
        Map<SentDocument, List<Change>> changes = new LinkedHashMap<>();
        for (SentDocument document : documents) {
            Answer answer = match.answers().get(document.id());
            if (answer != null) {
                changes.put(document, changes(sql, document, answer));
            }
        }
        tracking.change(sql, changes);
    }

    private List<Change> changes(Sql sql, SentDocument document, Answer answer) {
        List<Change> changes = new ArrayList<>();
        Change verdict = answer.changeFor(document);
        if (verdict != null && !document.hasLeft()) {
            changes.add(Change.sentAsShownBy(answer.kind()));
        }
        if (verdict != null && verdict.isNewsFor(document)) {
            changes.add(verdict);
            return changes;
        }
        events.add(sql, document.id(), answer.kind(), answer.words(), null);
        if (verdict != null) {
            sql.update("UPDATE documents SET answered_by = ? WHERE id = ?", answer.kind(), document.id());
        }
        return changes;
    }
}
