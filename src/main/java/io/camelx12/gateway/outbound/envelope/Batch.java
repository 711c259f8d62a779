package io.camelx12.gateway.outbound.envelope;

import io.camelx12.gateway.store.Leases;
import io.camelx12.gateway.store.outbound.SentDocument;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;

/** One partner's documents that are due to leave, on their way down routes/envelope.yaml. */
final class Batch {

    static final String PROPERTY = "CamelX12Batch";

    private final List<SentDocument> documents;
    private final boolean shareInterchanges;
    private final Leases.Lease lease;
    private @Nullable List<List<InterchangeWriter.Translated>> interchanges;
    private boolean enveloped;

    /** Unless they share interchanges, each document gets one of its own. */
    Batch(List<SentDocument> documents, boolean shareInterchanges, Leases.Lease lease) {
        this.documents = documents;
        this.shareInterchanges = shareInterchanges;
        this.lease = lease;
    }

    static Batch of(Exchange exchange) {
        if (exchange.getProperty(PROPERTY) instanceof Batch batch) {
            return batch;
        }
        throw new IllegalStateException("this step belongs in the route " + BatchScheduler.ROUTE);
    }

    List<SentDocument> documents() {
        return documents;
    }

    /** Sorts the documents into interchanges. The translation is empty for a document that can't be sent. */
    synchronized void translate(Function<SentDocument, Optional<InterchangeWriter.Translated>> translation) {
        if (interchanges != null) {
            return;
        }
        // The partner's settings may have changed since the documents were sorted into kinds, so they are sorted anew.
        Map<String, List<InterchangeWriter.Translated>> sorted = new LinkedHashMap<>();
        for (SentDocument document : documents) {
            translation
                    .apply(document)
                    .ifPresent(translated -> sorted.computeIfAbsent(
                                    shareInterchanges ? translated.envelope().kind() : "" + document.id(),
                                    any -> new ArrayList<>())
                            .add(translated));
        }
        interchanges = List.copyOf(sorted.values());
    }

    synchronized void envelope(InterchangeWriter writer) {
        if (interchanges == null) {
            throw new IllegalStateException("the step numberAndEnvelope must come after translateBatch");
        }
        if (!enveloped) {
            writer.write(interchanges, lease);
            enveloped = true;
        }
    }

    synchronized boolean isEnveloped() {
        return enveloped;
    }
}
