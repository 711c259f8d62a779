package io.camelx12.gateway.outbound.submit;

import io.camelx12.gateway.config.partner.Partner;
import io.camelx12.gateway.outbound.translate.EnvelopeTemplate;
import io.camelx12.gateway.outbound.translate.Reason;
import io.camelx12.gateway.outbound.translate.Refusal;
import io.camelx12.gateway.outbound.translate.Translation;
import io.camelx12.gateway.store.Columns;
import io.camelx12.gateway.store.DocumentStatus;
import io.camelx12.gateway.store.Sha256;
import io.camelx12.gateway.store.orders.Mention;
import io.camelx12.gateway.store.orders.MentionReader;
import io.camelx12.gateway.store.outbound.SentDocument;
import io.camelx12.gateway.store.outbound.SentDocuments;
import io.camelx12.gateway.store.outbox.Bundle;
import io.camelx12.validation.Verdict;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the ledger needs of a document that {@code readDocument} has read from a message. Hundreds of these wait for one
 * commit, so the parsed document, which is many times the size of its JSON, is kept only if a ledger rule will read it.
 *
 * @param digest the SHA-256 of its JSON
 * @param number empty if it has none
 * @param evidence null until it has been checked, and for a partner that has no {@link LedgerRule}
 */
@SuppressWarnings("ArrayRecordComponent")
record SubmittedDocument(
        byte[] json,
        String digest,
        EnvelopeTemplate template,
        String type,
        String number,
        @Nullable String orderNumber,
        @Nullable String purpose,
        List<Mention> mentions,
        @Nullable Evidence evidence) {

    /** What ledger rules read. */
    record Evidence(Translation translation, Translation.Result checked) {}

    static SubmittedDocument read(byte[] json, Translation translation) {
        return new SubmittedDocument(
                json,
                Sha256.of(json),
                translation.template(),
                translation.type(),
                translation.document().number(),
                null,
                null,
                List.of(),
                null);
    }

    /** The same document, with what {@code checkDocument} has found out. */
    SubmittedDocument checked(Translation translation, Translation.Result result) {
        Verdict verdict = result.verdict();
        return new SubmittedDocument(
                json,
                digest,
                template,
                verdict.type(),
                verdict.number(),
                Columns.keyOrNull(verdict.orderNumber()),
                Columns.keyOrNull(verdict.purpose()),
                MentionReader.read(verdict),
                LedgerRules.applyTo(partner()) ? new Evidence(translation, result) : null);
    }

    Partner partner() {
        return template.partner();
    }

    /** Its row in the ledger. */
    SentDocument toRow(long id, String messageId, @Nullable String correlationId, @Nullable Refusal refusal) {
        return new SentDocument(
                id,
                partner().name(),
                template.set(),
                type,
                template.release(),
                Columns.usage(template.usage()),
                refusal == null ? DocumentStatus.QUEUED : DocumentStatus.FAILED,
                Columns.keyOrNull(number),
                orderNumber,
                messageId,
                correlationId,
                new Bundle.Range(0, 0, json.length),
                null,
                null,
                refusal == null ? null : Reason.column(refusal.findings()));
    }

    SentDocuments.Added storedAs(SentDocument row) {
        return new SentDocuments.Added(row, purpose, mentions, json, digest);
    }
}
