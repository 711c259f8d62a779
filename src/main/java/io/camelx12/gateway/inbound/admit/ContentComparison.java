package io.camelx12.gateway.inbound.admit;

import io.camelx12.gateway.config.Configuration;
import io.camelx12.gateway.config.partner.Partners;
import io.camelx12.gateway.store.Interchanges;
import io.camelx12.gateway.store.Payloads;
import io.camelx12.gateway.store.inbound.ReceivedDocument;
import io.camelx12.gateway.store.inbound.ReceivedDocuments;
import io.camelx12.gateway.store.inbound.StoredFile;
import io.camelx12.gateway.store.inbound.StoredFiles;
import io.camelx12.gateway.store.partner.DuplicateMarks;
import io.camelx12.gateway.store.partner.DuplicateMarks.Digested;
import io.camelx12.gateway.store.partner.DuplicateMarks.Mark;
import io.camelx12.syntax.Interchange;
import io.camelx12.syntax.X12Exception;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.stereotype.Component;

/**
 * Compares an interchange with the one that used its ISA13. A mark from before the ledger had digests is judged by what
 * is left of that interchange: its file's bytes, or else the rows about it.
 */
@Component
record ContentComparison(
        Configuration configuration,
        DuplicateMarks marks,
        Interchanges interchanges,
        StoredFiles files,
        ReceivedDocuments documents,
        Payloads payloads) {
    private static final int MOST_NUMBERS = 1_000;

    enum Result {
        SAME,
        DIFFERENT,
        UNKNOWN
    }

    Result of(IncomingInterchange incoming, String digest, Mark first) {
        if (first.digest() != null) {
            return digest.equals(first.digest()) ? Result.SAME : Result.DIFFERENT;
        }
        Optional<Interchanges.Origin> origin = interchanges.origin(first.holder());
        StoredFile file = origin.flatMap(it -> files.find(it.file())).orElse(null);
        if (file != null) {
            if (file.sha256().equals(incoming.file().sha256())
                    && origin.get().position() == incoming.interchange().index()) {
                return Result.SAME;
            }
            for (Digested earlier : digestMarksOf(file, incoming.partners())) {
                if (earlier.holder() == first.holder()) {
                    return digest.equals(earlier.digest()) ? Result.SAME : Result.DIFFERENT;
                }
            }
        }
        return hasOtherNumbers(incoming, first.holder()) ? Result.DIFFERENT : Result.UNKNOWN;
    }

    /** All the marks that a file made get their digests at once, since a repeat of that file will ask for each. */
    private List<Digested> digestMarksOf(StoredFile file, Partners partners) {
        if (payloads.size(file.payload()).isEmpty()) {
            return List.of();
        }
        EarlierRecords records = new EarlierRecords();
        interchanges.of(file.id()).forEach(records::add);
        List<Digested> found = new ArrayList<>();
        try (StoredFileReader reader = new StoredFileReader(payloads, file, partners, configuration.limits())) {
            for (Interchange next = reader.next(); next != null; next = reader.next()) {
                Interchanges.Earlier earlier = records.take(next);
                var partner = partners.sendingAs(next.header().sender());
                if (earlier != null && partner.isPresent()) {
                    found.add(new Digested(
                            partner.get().name(),
                            RepeatCheck.numberMark(next.header()),
                            earlier.id(),
                            ContentDigest.of(next)));
                }
            }
        } catch (X12Exception | UncheckedIOException unreadableFromHere) {
            // The marks of the interchanges from here on stay without a digest.
        }
        marks.addDigests(found);
        return found;
    }

    /** Equal numbers prove nothing, since an order may have been corrected. */
    private boolean hasOtherNumbers(IncomingInterchange incoming, long first) {
        Map<ReceivedDocuments.Position, String> earlier = documents.numbersIn(first, MOST_NUMBERS);
        return incoming.transactions().limit(MOST_NUMBERS).anyMatch(transaction -> {
            String before = earlier.get(ReceivedDocuments.Position.of(transaction));
            String now =
                    ReceivedDocument.numberOf(transaction, incoming.partners().definitions());
            return before != null && now != null && !before.equals(now);
        });
    }
}
