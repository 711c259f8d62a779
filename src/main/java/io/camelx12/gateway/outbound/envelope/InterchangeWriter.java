package io.camelx12.gateway.outbound.envelope;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.camelx12.gateway.config.partner.Partner;
import io.camelx12.gateway.outbound.deliver.DeliveryQueue;
import io.camelx12.gateway.outbound.track.DeadLetterQueue;
import io.camelx12.gateway.outbound.track.StatusChange;
import io.camelx12.gateway.outbound.track.StatusTracker;
import io.camelx12.gateway.outbound.translate.EnvelopeTemplate;
import io.camelx12.gateway.outbound.translate.Refusal;
import io.camelx12.gateway.runtime.SafeText;
import io.camelx12.gateway.store.Interchanges;
import io.camelx12.gateway.store.Leases;
import io.camelx12.gateway.store.Ledger;
import io.camelx12.gateway.store.Sql;
import io.camelx12.gateway.store.outbound.SentDocument;
import io.camelx12.gateway.store.outbound.SentDocuments;
import io.camelx12.gateway.store.outbound.UnsentDocuments;
import io.camelx12.gateway.store.partner.Counters;
import io.camelx12.gateway.store.partner.DuplicateMarks;
import io.camelx12.gateway.store.partner.PartnerIdentities;
import io.camelx12.syntax.ControlNumbers.Sequence;
import io.camelx12.syntax.Transaction;
import io.camelx12.syntax.X12Writer;
import io.camelx12.syntax.internal.Text;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.springframework.dao.DataAccessException;
import org.springframework.stereotype.Component;

/** Ends a document's wait. Its numbers, its bytes and its delivery commit together, so no number is ever skipped. */
@Component
record InterchangeWriter(
        Ledger ledger,
        Counters counters,
        PartnerIdentities identities,
        UnsentDocuments unsent,
        SentDocuments documents,
        DuplicateMarks marks,
        DeliveryQueue deliveries,
        StatusTracker tracker,
        DeadLetterQueue dead,
        Clock clock) {

    /** A document as X12, which has passed its checks. */
    record Translated(SentDocument document, EnvelopeTemplate envelope, Transaction transaction) {}

    /** Writes the interchanges in one commit. One that cannot be written fails alone, and holds up no other. */
    void write(List<List<Translated>> interchanges, Leases.Lease lease) {
        try {
            ledger.write(sql -> {
                lease.fence(sql);
                if (!interchanges.isEmpty()) {
                    write(sql, interchanges);
                }
            });
        } catch (DataAccessException e) {
            throw e;
        } catch (RuntimeException e) {
            if (interchanges.size() > 1) {
                interchanges.forEach(one -> write(List.of(one), lease));
                return;
            }
            Refusal refusal = new Refusal("its interchange could not be written: " + SafeText.cause(e));
            interchanges.stream().flatMap(List::stream).forEach(translated -> fail(translated.document(), refusal));
        }
    }

    private void write(Sql sql, List<List<Translated>> interchanges) {
        // Should the partner's file have been reloaded while the batch was translated, its latest numbering holds.
        interchanges.forEach(
                contents -> identities.fence(sql, contents.get(0).envelope().partner()));
        Partner partner =
                interchanges.get(interchanges.size() - 1).get(0).envelope().partner();
        long[] controls = counters.take(sql, partner, Sequence.INTERCHANGE, interchanges.size());
        long[] groups = counters.take(sql, partner, Sequence.GROUP, interchanges.size());

        List<SentDocuments.Placement> places = new ArrayList<>();
        for (int at = 0; at < interchanges.size(); at++) {
            places.addAll(queue(sql, interchanges.get(at), controls[at], groups[at]));
        }
        unsent.remove(
                sql, places.stream().map(SentDocuments.Placement::document).toList());
        documents.place(sql, places);
    }

    /** Writes one interchange and queues its delivery. Returns where each document is in it. */
    private List<SentDocuments.Placement> queue(Sql sql, List<Translated> contents, long interchange, long group) {
        EnvelopeTemplate envelope = contents.get(0).envelope();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        X12Writer writer = envelope.begin(bytes, envelope.writing(), interchange, group, LocalDateTime.now(clock));
        contents.forEach(translated -> writer.write(translated.transaction()));
        writer.endInterchange();

        long id = deliveries
                .add(sql, envelope.partner(), Interchanges.Kind.DOCUMENTS, bytes.toByteArray(), null)
                .id();
        List<SentDocuments.Placement> places = new ArrayList<>();
        for (int at = 0; at < contents.size(); at++) {
            String control = Text.padLeft(Integer.toString(at + 1), 4);
            places.add(new SentDocuments.Placement(
                    contents.get(at).document(),
                    id,
                    at,
                    Long.toString(group),
                    control,
                    envelope.release(),
                    envelope.usage()));
        }
        return places;
    }

    /** Sends a waiting document to x12.dead. Its message id is then free again, for the corrected document. */
    void fail(SentDocument document, Refusal refusal) {
        String json = new String(json(document), UTF_8);
        ledger.write(sql -> {
            unsent.remove(sql, List.of(document));
            marks.release(sql, document.partner(), document.duplicateMark(), document.id());
            dead.addQueued(sql, document, json, refusal);
            tracker.change(sql, Map.of(document, List.of(StatusChange.of(refusal))));
        });
    }

    Map<Long, byte[]> jsonOfSmall(List<SentDocument> batch) {
        return documents.jsonOfSmall(batch);
    }

    byte[] json(SentDocument document) {
        try {
            return documents.json(document);
        } catch (IOException e) {
            throw new UncheckedIOException("document " + document.id() + " cannot be read: " + e.getMessage(), e);
        }
    }
}
