package io.camelx12.gateway.advice;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.camelx12.ack.Advice;
import io.camelx12.ack.AdviceWriter;
import io.camelx12.gateway.ledger.Counters;
import io.camelx12.gateway.ledger.Events;
import io.camelx12.gateway.ledger.Ids;
import io.camelx12.gateway.ledger.Sql;
import io.camelx12.gateway.outbox.Dispatch;
import io.camelx12.gateway.partner.Partner;
import io.camelx12.gateway.transport.support.Text;
import io.camelx12.syntax.ControlNumbers;
import io.camelx12.syntax.GroupHeader;
import java.nio.charset.Charset;
import java.time.Clock;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Sends 824s, and remembers what the sender of each document has been told. */
@Component
final class AdviceBook {
    private static final int MOST_IN_AN_INTERCHANGE = 5_000;

    private final Dispatch dispatch;
    private final Events events;
    private final Ids ids;
    private final Clock clock;

    /** Advice on a document in the ledger. Its message is the one on x12.advice, or null if a rule gave it. */
    record Entry(long document, Advice advice, @Nullable String message) {
        String digest() {
            StringBuilder all = new StringBuilder(advice.status().id());
            advice.reasons()
                    .forEach(it ->
                            all.append('\0').append(it.code()).append('\0').append(it.text()));
            return UUID.nameUUIDFromBytes(all.toString().getBytes(UTF_8)).toString();
        }
    }

    /** What a sender was told. */
    record Told(String verdict, String digest) {}

    /** The way back to the sender of a received interchange, which came in this encoding. */
    record Way(Partner partner, long interchange, Charset charset) {}

    AdviceBook(Dispatch dispatch, Events events, Ids ids, Clock clock) {
        this.dispatch = dispatch;
        this.events = events;
        this.ids = ids;
        this.clock = clock;
    }

    /** Throws an X12Exception if the partner's guide wants what the advice lacks. No control number is used up. */
    void rehearse(Way way, Advice advice) {
        write(way, List.of(advice), (sender, receiver, sequence) -> 1);
    }

    private byte[] write(Way way, List<Advice> advice, ControlNumbers numbers) {
        return new AdviceWriter(way.partner().outbound(), way.partner().replyIn(way.charset()))
                .write(advice, way.charset(), numbers, clock);
    }

    /** Sends the 824s once this transaction commits, in as few interchanges as their addresses allow. */
    void send(Sql sql, Way way, List<Entry> entries) {
        Map<List<String>, List<Entry>> byAddress = new LinkedHashMap<>();
        for (Entry entry : entries) {
            GroupHeader group = entry.advice().original().group();
            byAddress
                    .computeIfAbsent(
                            List.of(group.sender(), group.receiver(), group.release()), any -> new ArrayList<>())
                    .add(entry);
        }
        for (List<Entry> all : byAddress.values()) {
            for (int from = 0; from < all.size(); from += MOST_IN_AN_INTERCHANGE) {
                sendInterchange(sql, way, all.subList(from, Math.min(all.size(), from + MOST_IN_AN_INTERCHANGE)));
            }
        }
    }

    private void sendInterchange(Sql sql, Way way, List<Entry> entries) {
        Partner partner = way.partner();
        byte[] x12 = write(
                way,
                entries.stream().map(Entry::advice).toList(),
                Counters.of(sql, partner.name(), partner.settings().controlNumbers()));
        long sent = dispatch.send(sql, partner, "advice", x12, way.interchange());
        String control = sql.first("SELECT control FROM interchanges WHERE id = ?", (row, at) -> row.getString(1), sent)
                .orElseThrow();
        for (int at = 0; at < entries.size(); at++) {
            Entry entry = entries.get(at);
            sql.update(
                    "INSERT INTO advice VALUES (?, ?, ?, ?, ?, ?, ?)",
                    ids.next(),
                    entry.document(),
                    entry.advice().status().id(),
                    entry.digest(),
                    entry.message(),
                    sent,
                    at);
            events.add(sql, entry.document(), "advice", words(entry, control), null);
        }
    }

    private static String words(Entry entry, String control) {
        String reasons = entry.advice().reasons().stream()
                .map(reason -> (reason.code() + " " + reason.text()).strip())
                .collect(Collectors.joining("; "));
        return Text.line("824 in interchange " + control + ": "
                + entry.advice().status().id() + " by "
                + (entry.message() == null ? "the business rules" : "an application")
                + (reasons.isEmpty() ? "" : ": " + reasons));
    }

    static Optional<Told> lastOn(Sql sql, long document) {
        return sql.first(
                "SELECT verdict, digest FROM advice WHERE document_id = ? ORDER BY id DESC LIMIT 1",
                (row, at) -> new Told(row.getString(1), row.getString(2)),
                document);
    }
}
