package io.camelx12.gateway.outbound;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.camelx12.gateway.background.Loop;
import io.camelx12.gateway.background.Loops;
import io.camelx12.gateway.config.Configuration;
import io.camelx12.gateway.ledger.Bundle;
import io.camelx12.gateway.ledger.Leases;
import io.camelx12.gateway.ledger.Leases.Lease;
import io.camelx12.gateway.ledger.Ledger;
import io.camelx12.gateway.ledger.Payloads;
import io.camelx12.gateway.outbound.Posting.Letter;
import io.camelx12.gateway.partner.OutboundSettings.Batch;
import io.camelx12.gateway.transport.support.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.stereotype.Component;

/** Decides when stored documents leave, and which share an interchange. Partners take turns, each on one node. */
@Component
final class Batches {
    private static final Logger LOG = LoggerFactory.getLogger(Batches.class);
    private static final int INTERCHANGES_A_TURN = 200;
    private static final int MOST_BYTES = 16 << 20;

    private final Configuration configuration;
    private final Ledger ledger;
    private final Leases leases;
    private final Payloads payloads;
    private final Translator translator;
    private final Posting posting;
    private final Clock clock;
    private final Loops loops;
    private final Loop loop;
    private final Set<String> reported = new HashSet<>();

    /** A partner's waiting documents of one kind. */
    private record Pile(String partner, String kind, int size, Instant since) {}

    Batches(
            Configuration configuration,
            Ledger ledger,
            Leases leases,
            Payloads payloads,
            Translator translator,
            Posting posting,
            Clock clock,
            Loops loops) {
        this.configuration = configuration;
        this.ledger = ledger;
        this.leases = leases;
        this.payloads = payloads;
        this.translator = translator;
        this.posting = posting;
        this.clock = clock;
        this.loops = loops;
        loop = loops.add("Enveloping documents", Duration.ofMillis(250), this::round);
    }

    void wake() {
        loop.wake();
    }

    /** One partner's trouble shows in the health check, and does not stop the others' turns. */
    private boolean round() {
        boolean any = false;
        Set<String> failing = new HashSet<>();
        for (Pile pile : piles()) {
            String partner = pile.partner();
            Optional<Lease> taken = isDue(pile) ? leases.take("envelope " + partner) : Optional.empty();
            if (taken.isPresent()) {
                try (Lease lease = taken.get()) {
                    any |= turn(pile, lease);
                } catch (RuntimeException | OutOfMemoryError e) {
                    String work = "Enveloping for " + partner;
                    failing.add(work);
                    reported.add(work);
                    if (loops.report(work, Text.cause(e))) {
                        LOG.warn("{} failed, and will be tried again: {}", work, Text.cause(e));
                    }
                }
            }
        }
        reported.stream().filter(work -> !failing.contains(work)).forEach(loops::clear);
        reported.retainAll(failing);
        return any;
    }

    private List<Pile> piles() {
        String query = """
                SELECT partner, kind, COUNT(*), MIN(created_at) FROM unsent GROUP BY partner, kind ORDER BY MIN(id)""";
        return ledger.read(sql -> sql.list(
                query,
                (row, at) -> new Pile(
                        row.getString(1), row.getString(2), row.getInt(3), Instant.ofEpochMilli(row.getLong(4)))));
    }

    private Optional<Batch> batchOf(String partner) {
        return configuration
                .partners()
                .named(partner)
                .map(found -> found.settings().outbound().batch());
    }

    /** A partner whose file has gone may be back soon, or be known to another node, so its documents wait a while. */
    private boolean isDue(Pile pile) {
        Optional<Batch> batch = batchOf(pile.partner());
        Duration wait = batch.map(Batch::time)
                .orElse(configuration.settings().delivery().parkAfter());
        return batch.filter(wanted -> pile.size() >= wanted.size()).isPresent()
                || !clock.instant().isBefore(pile.since().plus(wait));
    }

    private boolean turn(Pile pile, Lease lease) {
        int size = batchOf(pile.partner()).map(Batch::size).orElse(1);
        List<SentDocument> waiting = waiting(pile, size);
        // Another node may have taken the batch that made this pile due.
        if (waiting.isEmpty() || (size > 1 && waiting.size() < Math.min(size, pile.size()))) {
            return false;
        }
        // The partner's settings may have changed since the documents were sorted into kinds.
        Map<String, List<Letter>> interchanges = new LinkedHashMap<>();
        long bytes = 0;
        for (int at = 0; at < waiting.size() && bytes < MOST_BYTES; at++) {
            SentDocument document = waiting.get(at);
            bytes += document.json().size();
            letter(document)
                    .ifPresent(letter -> interchanges
                            .computeIfAbsent(
                                    size == 1
                                            ? "" + document.id()
                                            : letter.address().kind(),
                                    any -> new ArrayList<>())
                            .add(letter));
        }
        post(List.copyOf(interchanges.values()), lease);
        return true;
    }

    /** Documents that go at once keep their order across kinds. */
    private List<SentDocument> waiting(Pile pile, int size) {
        String query = SentDocument.QUERY + "d.id IN (SELECT id FROM unsent WHERE partner = ? AND (kind = ? OR ? = 1)"
                + " ORDER BY id LIMIT ?) ORDER BY d.id";
        int most = size == 1 ? INTERCHANGES_A_TURN : size;
        return ledger.read(
                sql -> sql.list(query, (row, at) -> SentDocument.of(row), pile.partner(), pile.kind(), size, most));
    }

    /** It is converted and checked again, by the settings in force now. */
    private Optional<Letter> letter(SentDocument document) {
        byte[] json = json(document);
        Refusal refusal;
        try {
            Translation translation = translator.reread(json, document);
            Translation.Result result = translation.check();
            result.requireSendable();
            return Optional.of(
                    new Letter(document, translation.address(), result.verdict().transaction()));
        } catch (Refusal unfit) {
            refusal = unfit;
        } catch (RuntimeException | StackOverflowError e) {
            refusal = new Refusal("it could not be converted: " + Text.cause(e));
        }
        posting.fail(document, refusal, new String(json, UTF_8));
        return Optional.empty();
    }

    private byte[] json(SentDocument document) {
        Bundle.Range json = document.json();
        try (InputStream stored = payloads.open(json.payload(), json.start(), json.size())) {
            return stored.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException("document " + document.id() + " cannot be read: " + e.getMessage(), e);
        }
    }

    /** An interchange that cannot be written fails alone, and does not hold up those behind it. */
    private void post(List<List<Letter>> interchanges, Lease lease) {
        try {
            posting.post(interchanges, lease);
        } catch (DataAccessException e) {
            throw e;
        } catch (RuntimeException e) {
            if (interchanges.size() > 1) {
                interchanges.forEach(one -> post(List.of(one), lease));
                return;
            }
            Refusal refusal = new Refusal("its interchange could not be written: " + Text.cause(e));
            interchanges.stream()
                    .flatMap(List::stream)
                    .map(Letter::document)
                    .forEach(document -> posting.fail(document, refusal, new String(json(document), UTF_8)));
        }
    }
}
