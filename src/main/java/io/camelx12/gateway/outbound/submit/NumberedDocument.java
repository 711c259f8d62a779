package io.camelx12.gateway.outbound.submit;

import io.camelx12.gateway.broker.QueueMessage;
import io.camelx12.gateway.store.Columns;
import io.camelx12.gateway.store.Sql;
import io.camelx12.gateway.store.outbound.SentDocument;
import io.camelx12.gateway.store.outbound.SentDocuments;
import io.camelx12.gateway.store.outbound.UnsentDocuments;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;

/**
 * A document that a route has queued, with the row that it is to have.
 *
 * @param window for how long its X12MessageId counts as used; zero if it has none
 */
record NumberedDocument(SubmittedDocument document, SentDocument row, Duration window) {
    /** A route may make several documents of one message. The second has the message's id with -2, and so on. */
    static List<NumberedDocument> of(Submission submission, LongSupplier ids) {
        QueueMessage message = submission.message();
        List<NumberedDocument> all = new ArrayList<>();
        for (SubmittedDocument document : submission.queued()) {
            String messageId = Columns.key(message.messageId()) + (all.isEmpty() ? "" : "-" + (all.size() + 1));
            Duration window = document.partner().settings().outbound().duplicateWindow();
            all.add(new NumberedDocument(
                    document,
                    document.toRow(ids.getAsLong(), messageId, message.correlationId(), null),
                    message.givenId() == null ? Duration.ZERO : window));
        }
        return all;
    }

    /** Empty if its partner has no ledger rules. */
    Optional<LedgerRule.Candidate> candidate() {
        return Optional.ofNullable(document.evidence())
                .map(evidence -> new LedgerRule.Candidate(row, evidence.translation(), evidence.checked()));
    }

    /** The mark which says that the document with this id had this one's JSON. */
    String contentMark(long holder) {
        return "json " + holder + " " + document.digest();
    }

    /** Stores documents as waiting for their interchange. */
    static void store(Sql sql, List<NumberedDocument> all, SentDocuments documents, UnsentDocuments unsent) {
        documents.add(sql, all.stream().map(it -> it.document.storedAs(it.row)).toList());
        Map<SentDocument, String> kinds = new LinkedHashMap<>();
        all.forEach(it -> kinds.put(it.row, it.document.template().kind()));
        unsent.add(sql, kinds);
    }
}
