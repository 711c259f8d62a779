package io.camelx12.gateway.outbound;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.camelx12.gateway.ledger.Bundle;
import io.camelx12.gateway.ledger.Columns;
import io.camelx12.gateway.ledger.Events;
import io.camelx12.gateway.ledger.Ids;
import io.camelx12.gateway.ledger.Ledger;
import io.camelx12.gateway.ledger.Message;
import io.camelx12.gateway.ledger.Outbox;
import io.camelx12.gateway.ledger.Payloads;
import io.camelx12.gateway.ledger.Seen;
import io.camelx12.gateway.ledger.Sql;
import io.camelx12.gateway.partner.Partner;
import io.camelx12.validation.Verdict;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.stereotype.Component;

/** Stores what was taken from x12.out: each message as a queued document, as a dead letter, or as a repeat. */
@Component
record Submissions(
        Ledger ledger,
        Ids ids,
        Payloads payloads,
        Seen seen,
        Outbox outbox,
        Events events,
        Reports reports,
        Batches batches,
        Clock clock) {

    private static final Logger LOG = LoggerFactory.getLogger(Submissions.class);

    /** Stands for the partner of a message that names none. No partner's name has brackets. */
    static final String NOBODY = "(none)";

    /** Throws only if the ledger fails. A message that cannot be stored for a reason of its own is a dead letter. */
    void store(List<Passage> passages) {
        try {
            write(passages);
        } catch (DataAccessException e) {
            throw e;
        } catch (RuntimeException e) {
            if (passages.size() > 1) {
                passages.forEach(passage -> store(List.of(passage)));
                return;
            }
            Submission original = passages.get(0).submission();
            byte[] bytes = original.bytes() == null ? original.text().getBytes(UTF_8) : original.bytes();
            Passage bare = new Passage(new Submission(original.jmsId(), null, Map.of(), "", bytes, null));
            bare.refuse(new Refusal("it could not be stored: " + e.getClass().getSimpleName()));
            LOG.debug("A message could not be stored", e);
            write(List.of(bare));
        }
    }

    private void write(List<Passage> passages) {
        ledger.write(sql -> {
            Map<String, List<Message>> messages = new LinkedHashMap<>();
            for (Passage passage : passages) {
                if (passage.submission().claim(sql, seen)) {
                    Partner partner = passage.partner();
                    messages.computeIfAbsent(partner == null ? NOBODY : partner.name(), any -> new ArrayList<>())
                            .addAll(store(sql, passage));
                }
            }
            messages.forEach((partner, ofPartner) -> outbox.add(sql, partner, ofPartner));
            sql.afterCommit(batches::wake);
        });
    }

    /** Returns what the application is to be told. */
    private List<Message> store(Sql sql, Passage passage) {
        Submission submission = passage.submission();
        Refusal refusal = passage.refusal();
        Translation translation = passage.translation();
        if (translation == null) {
            return List.of(dead(sql, null, requireNonNull(refusal), submission));
        }
        String digest = sha256(passage.json());
        SentDocument document = document(passage, translation, refusal == null ? Change.QUEUED : Change.FAILED);
        if (refusal != null) {
            add(sql, document, passage, digest);
            events.add(sql, document.id(), Change.FAILED, refusal.summary(), null);
            return List.of(dead(sql, document, refusal, submission), reports.status(document, Change.of(refusal)));
        }
        Duration window = translation.partner().settings().outbound().duplicateWindow();
        if (submission.givenId() != null
                && !window.isZero()
                && !seen.claim(sql, document.partner(), mark(document), document.id(), window)) {
            return repeat(sql, document, digest, submission);
        }
        add(sql, document, passage, digest);
        sql.update(
                "INSERT INTO unsent VALUES (?, ?, ?, ?)",
                document.id(),
                document.partner(),
                translation.address().kind(),
                clock.instant());
        return List.of();
    }

    /** It has the set in it, since a route that answers an order with an 855 and an 810 passes the order's id on. */
    static String mark(SentDocument document) {
        return String.join(" ", "out", document.usage(), document.set(), String.valueOf(document.messageId()));
    }

    /** Another document under a used id is not sent either, but dropping it in silence would lose it. */
    private List<Message> repeat(Sql sql, SentDocument document, String digest, Submission submission) {
        long first = sql.number(
                "SELECT holder FROM seen WHERE partner = ? AND mark = ?", document.partner(), mark(document));
        if (sql.number("SELECT COUNT(*) FROM documents WHERE id = ? AND json_sha256 <> ?", first, digest) == 0) {
            events.add(sql, first, "repeat", "its message came again, and was not sent a second time", null);
            return List.of();
        }
        Refusal refusal = new Refusal("its X12MessageId was used for another document, " + first
                + ", so it was not sent; give each document an id of its own");
        return List.of(dead(sql, null, refusal, submission));
    }

    private Message dead(Sql sql, @Nullable SentDocument document, Refusal refusal, Submission submission) {
        String subject = document == null ? "A message" : document.partner() + ": document " + document.id();
        sql.afterCommit(() -> LOG.warn("{} cannot be sent; x12.dead has it, with the reason", subject));
        return reports.dead(document, refusal, submission);
    }

    private SentDocument document(Passage passage, Translation translation, String status) {
        Verdict verdict = passage.verdict();
        Refusal refusal = passage.refusal();
        return new SentDocument(
                ids.next(),
                translation.partner().name(),
                translation.set(),
                verdict == null ? translation.type() : verdict.type(),
                translation.address().release(),
                Columns.usage(translation.address().usage()),
                status,
                keyOrNull(verdict == null ? translation.document().number() : verdict.number()),
                verdict == null ? null : keyOrNull(verdict.orderNumber()),
                Columns.key(passage.submission().messageId()),
                passage.submission().correlationId(),
                new Bundle.Range(0, 0, passage.json().length),
                null,
                null,
                refusal == null ? null : Reason.column(refusal.reasons()));
    }

    private void add(Sql sql, SentDocument document, Passage passage, String digest) {
        Verdict verdict = passage.verdict();
        String insert = """
                INSERT INTO documents (id, direction, partner, set_id, type, version, usage, status, number,
                    order_number, purpose, findings, json_payload, json_start, json_size, json_sha256, message_id,
                    correlation_id, created_at)
                VALUES (?, 'out', ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, 0, ?, ?, ?, ?, ?)""";
        sql.update(
                insert,
                document.id(),
                document.partner(),
                document.set(),
                document.type(),
                document.version(),
                document.usage(),
                document.status(),
                document.number(),
                document.orderNumber(),
                verdict == null ? null : keyOrNull(verdict.purpose()),
                document.findings(),
                payloads.add(sql, passage.json()),
                passage.json().length,
                digest,
                document.messageId(),
                document.correlationId(),
                clock.instant());
    }

    private static @Nullable String keyOrNull(String text) {
        return text.isEmpty() ? null : Columns.key(text);
    }

    private static String sha256(byte[] bytes) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
