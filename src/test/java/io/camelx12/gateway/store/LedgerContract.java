package io.camelx12.gateway.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.camelx12.Edi;
import io.camelx12.gateway.mailbox.api.Arrival;
import io.camelx12.gateway.mailbox.api.As2Store;
import io.camelx12.gateway.mailbox.api.Receipt;
import io.camelx12.gateway.store.inbound.FileState;
import io.camelx12.gateway.store.inbound.ReceivedDocument;
import io.camelx12.gateway.store.inbound.ReceivedDocuments;
import io.camelx12.gateway.store.inbound.StoredFile;
import io.camelx12.gateway.store.inbound.StoredFiles;
import io.camelx12.gateway.store.outbound.As2Messages;
import io.camelx12.gateway.store.outbound.Deliveries;
import io.camelx12.gateway.store.outbound.DeliveryState;
import io.camelx12.gateway.store.outbox.Bundle;
import io.camelx12.gateway.store.outbox.Claims;
import io.camelx12.gateway.store.outbox.Outbox;
import io.camelx12.gateway.store.outbox.OutboxMessage;
import io.camelx12.gateway.store.partner.Counters;
import io.camelx12.gateway.store.partner.DuplicateMarks;
import io.camelx12.validation.Verdict;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.springframework.dao.DataAccessException;

/** What the ledger does on either database. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class LedgerContract {
    static final Duration TAKEOVER = Duration.ofMinutes(5);

    final Clock clock = Edi.CLOCK;
    Ledger ledger;
    Ids ids;
    Leases leases;
    Payloads payloads;
    Events events;
    Counters counters;

    abstract Ledger open() throws IOException;

    abstract void removeDatabase() throws IOException;

    @BeforeAll
    void openLedger() throws IOException {
        ledger = open();
        ids = new Ids(ledger, clock);
        leases = new Leases(ledger, ids, clock, TAKEOVER, "test");
        payloads = new Payloads(ledger, ids, leases);
        events = new Events(ledger, ids, clock);
        counters = new Counters(ledger);
    }

    @AfterAll
    void closeLedger() throws IOException {
        ledger.close();
        removeDatabase();
    }

    private long count(String from, Object... values) {
        return ledger.read(sql -> sql.number("SELECT COUNT(*) FROM " + from, values));
    }

    @Test
    void bytesOfAnyLengthComeBackWholeOrInPart() throws IOException {
        Random random = new Random(12);
        for (int size : new int[] {0, 1, (1 << 20) - 1, 1 << 20, (2 << 20) + 17}) {
            byte[] bytes = new byte[size];
            random.nextBytes(bytes);
            long id = payloads.stream(new ByteArrayInputStream(bytes), (sql, stored) -> stored.id());

            assertThat(Arrays.mismatch(payloads.open(id).orElseThrow().readAllBytes(), bytes))
                    .isEqualTo(-1);
            byte[] middle = Arrays.copyOfRange(bytes, size / 3, size / 3 + size / 2);
            assertThat(Arrays.mismatch(payloads.open(id, size / 3, size / 2).readAllBytes(), middle))
                    .isEqualTo(-1);
            payloads.delete(id);
            assertThat(payloads.open(id)).isEmpty();
        }
    }

    @Test
    void aStreamThatBreaksLeavesNothingAfterTheSweep() {
        long before = count("chunks");
        InputStream breaking = new SequenceInputStream(new ByteArrayInputStream(new byte[3 << 20]), new InputStream() {
            @Override
            public int read() throws IOException {
                throw new IOException("the connection broke");
            }
        });

        assertThatThrownBy(() -> payloads.stream(breaking, (sql, stored) -> stored))
                .hasMessage("the connection broke");
        assertThat(count("chunks")).isGreaterThan(before);
        payloads.sweep();
        assertThat(count("chunks")).isEqualTo(before);
    }

    @Test
    void aWriteThatFailsIsUndoneAloneAndUsesNoNumber() {
        List<CompletableFuture<?>> writes = new ArrayList<>();
        for (int at = 0; at < 60; at++) {
            boolean fails = at % 3 == 0;
            writes.add(ledger.submit(sql -> {
                counters.next(sql, "shared", "interchange", 1, 999);
                if (fails) {
                    sql.update("INSERT INTO nowhere VALUES (1)");
                }
            }));
        }

        for (int at = 0; at < 60; at++) {
            CompletableFuture<?> write = writes.get(at);
            if (at % 3 == 0) {
                assertThatThrownBy(() -> Ledger.await(write)).isInstanceOf(DataAccessException.class);
            } else {
                Ledger.await(write);
            }
        }
        assertThat(next("shared", 1, 999)).isEqualTo(41);
    }

    private long next(String partner, long start, long limit) {
        return ledger.writeAndGet(sql -> counters.next(sql, partner, "interchange", start, limit));
    }

    @Test
    void numbersTakenAtOnceAreDistinctAndWithoutGaps() {
        assertThat(LongStream.range(0, 40)
                        .parallel()
                        .map(any -> next("busy", 1, 999))
                        .sorted())
                .containsExactlyElementsOf(LongStream.rangeClosed(1, 40).boxed().toList());
    }

    @Test
    void aChangedStartMovesACounterOnlyForwardAndOnlyOnce() {
        assertThat(LongStream.of(5, 5, 2, 8, 8, 8, 8).map(start -> next("moved", start, 9)))
                .containsExactly(5L, 6L, 7L, 8L, 9L, 1L, 2L);
    }

    @Test
    void aMarkHoldsForItsWindow() {
        Duration window = Duration.ofDays(1);
        DuplicateMarks today = new DuplicateMarks(ledger, clock);
        DuplicateMarks later = new DuplicateMarks(ledger, Clock.offset(clock, window));

        assertThat(ledger.<Boolean>writeAndGet(sql -> today.claim(sql, "acme", "a\0b", 1, window)))
                .isTrue();
        assertThat(ledger.<Boolean>writeAndGet(sql -> today.claim(sql, "acme", "a\0b", 2, window)))
                .isFalse();
        assertThat(today.find("acme", "a\0b", window).map(DuplicateMarks.Mark::holder))
                .contains(1L);
        assertThat(later.find("acme", "a\0b", window).map(DuplicateMarks.Mark::holder))
                .isEmpty();
        assertThat(ledger.<Boolean>writeAndGet(sql -> later.claim(sql, "acme", "a\0b", 3, window)))
                .isTrue();
    }

    @Test
    void stagedDocumentsCountOnlyOnceTheyAreSettled() throws IOException {
        Interchanges interchanges = new Interchanges(ledger, clock);
        ReceivedDocuments documents = new ReceivedDocuments(ledger, events, clock);
        Outbox outbox = new Outbox(ledger, payloads, ids, clock);
        Verdict verdict = Edi.verdict(Edi.order(Edi.ORDER));
        long[] staged = {ids.next(), ids.next()};
        for (long id : staged) {
            Bundle bundle = new Bundle(ids.next());
            Bundle.Range json = bundle.add(new OutboxMessage("orders", Map.of("X12Number", "é"), "{}".getBytes(UTF_8)));
            ledger.write(sql -> {
                interchanges.stage(sql, id, 7, verdict.transaction().interchange(), "acme");
                documents.addReceived(sql, "acme", id, List.of(ReceivedDocument.of(ids.next(), verdict, json)));
                outbox.stage(sql, "acme", id, bundle);
            });
        }
        assertThat(count("documents d WHERE " + Documents.COMMITTED)).isZero();
        assertThat(outbox.partnersWithWork()).isEmpty();

        try (Leases.Lease lane = leases.take("lane").orElseThrow()) {
            assertThat(leases.take("lane")).isEmpty();
            ledger.write(lane::fence);
            outbox.discard(staged[0]);
            documents.discard(staged[0]);
            interchanges.discard(staged[0]);
        }
        ledger.write(sql -> {
            interchanges.settle(sql, staged[1], InterchangeState.ACCEPTED, null, List.of(), null);
            outbox.release(sql, staged[1]);
        });

        assertThat(count("documents"))
                .isEqualTo(count("documents d WHERE " + Documents.COMMITTED))
                .isOne();
        List<Outbox.Entry> ready = outbox.ready("acme", 10);
        assertThat(ready).hasSize(1);
        assertThat(outbox.messages(ready.get(0)).get(0).headers()).containsEntry("X12Number", "é");
        Claims claims = new Claims(ledger, outbox, ids);
        try (Leases.Lease lease = leases.take("publish acme").orElseThrow()) {
            claims.claim(ready, 1, 1, lease);
            assertThatThrownBy(() -> claims.claim(ready, 2, 1, lease)).hasMessageContaining("another thread or node");
            assertThat(claims.writersFor("acme")).containsExactly(1L);
            claims.settle(1, 0);
            claims.claim(ready, 2, 1, lease);
            long messages = ready.stream().mapToLong(Outbox.Entry::messages).sum();
            assertThat(claims.settleAsUnknown(2)).isEqualTo(messages);
            assertThat(claims.doubtsSince(Instant.EPOCH)).isEqualTo(Map.of("acme", messages));
            claims.claim(ready, 3, 1, lease);
            claims.settle(3, 1);
            assertThatThrownBy(() -> claims.claim(ready, 4, 1, lease)).hasMessageContaining("another thread or node");
        }
        assertThat(outbox.partnersWithWork()).isEmpty();
    }

    @Test
    void anAs2MessageIsStoredOnceAndAReprocessingIsNotLostToARunningPass() {
        StoredFiles files = new StoredFiles(ledger, events, clock);
        Arrival arrival = new Arrival("as2", "orders.edi", 3, "acme", "<1@acme>");
        for (boolean expected : new boolean[] {true, false}) {
            assertThat(ledger.<Boolean>writeAndGet(sql -> files.add(
                            sql, arrival, "lane", new Payloads.Stored(payloads.add(sql, new byte[3]), 3), "0")))
                    .isEqualTo(expected);
        }
        StoredFile file = files.waiting("lane", 10).get(0);

        files.reprocess(file.id(), "pat");
        ledger.write(sql -> files.finish(sql, file, FileState.PROCESSED, null));

        assertThat(files.lanesWithWork()).containsExactly("lane");
        assertThat(files.waiting("lane", 10)).extracting(StoredFile::run).containsExactly(2);
    }

    @Test
    void anEarlyMdnEndsItsDeliveryAndNothingOvertakesARetry() {
        Deliveries deliveries = new Deliveries(ledger, ids, events, clock);
        As2Messages as2 = new As2Messages(ledger, deliveries, ids, clock);
        long first = ledger.writeAndGet(sql -> deliveries.add(sql, "acme", null, 1, "first.edi"));
        long second = ledger.writeAndGet(sql -> deliveries.add(sql, "acme", null, 2, "second.edi"));
        Instant soon = clock.instant().plusSeconds(1);
        ledger.write(sql -> deliveries.postpone(sql, first, DeliveryState.PENDING, soon, "no answer"));
        assertThat(deliveries.due("acme", 10)).isEmpty();

        As2Store.Key key = new As2Store.Key("as2", "acme", "<2@us>");
        as2.expect(key, ids.external(first), "mic");
        as2.settle(key, new Receipt.Mdn("<2@us>", true, "processed", "mic", "taken", new byte[] {1}));
        ledger.write(sql -> deliveries.postpone(sql, first, DeliveryState.POSTED, soon, "<2@us>"));

        assertThat(count("deliveries WHERE id = ? AND state = 'delivered'", first))
                .isOne();
        assertThat(deliveries.due("acme", 10)).extracting(Deliveries.Entry::id).containsExactly(second);
        assertThat(as2.sent(key).orElseThrow().mdn().mime()).containsExactly(1);

        as2.save(new As2Store.Received(key, "mic", new byte[0], URI.create("http://127.0.0.1/mdn"), soon));
        assertThat(as2.owed("as2")).hasSize(1);
        as2.save(new As2Store.Received(key, "mic", new byte[0], null, soon));
        assertThat(as2.owed("as2")).isEmpty();
        assertThat(as2.received(key).orElseThrow().mdn()).isEmpty();
    }

    @Test
    void anUnconfirmedDeliveryHoldsNothingUpAndKeepsItsMdnUntilItIsSettled() {
        Deliveries deliveries = new Deliveries(ledger, ids, events, clock);
        As2Messages as2 = new As2Messages(ledger, deliveries, ids, clock);
        List<Long> sent = LongStream.rangeClosed(1, 3)
                .mapToObj(at -> ledger.writeAndGet(sql -> deliveries.add(sql, "van", 900 + at, at, "a.edi")))
                .toList();
        for (long id : sent) {
            As2Store.Key key = new As2Store.Key("van", "van", "<" + id + ">");
            as2.expect(key, ids.external(id), "mic");
            as2.keepUnproven(key, new Receipt.Mdn(key.messageId(), true, "processed", "", "unsigned", new byte[] {2}));
        }
        List<As2Store.Key> keys = as2.unconfirmed("van");
        assertThat(keys).hasSize(3);
        assertThat(deliveries.due("van", 10)).isEmpty();
        assertThat(as2.sent(keys.get(0)).orElseThrow().mdn()).isNull();
        assertThat(as2.unprovenMdn(keys.get(0)).orElseThrow()).containsExactly(2);

        ledger.write(sql -> deliveries.answered(sql, 901, "997"));
        assertThat(deliveries.confirm(sent.get(1), "ann")).isTrue();
        as2.settle(keys.get(2), new Receipt.Mdn("", false, "failed", "", "refused", new byte[] {3}));

        assertThat(ledger.<List<String>>read(
                        sql -> sql.texts("SELECT state FROM deliveries WHERE partner = 'van' ORDER BY id")))
                .containsExactly("delivered", "delivered", "parked");
        assertThat(as2.sendersOf("van", "<none>", List.of("a", "b"))).isEmpty();
    }

    @Test
    void idsRiseWithTimeAndComeBackFromTheirText() {
        long id = ids.next();

        assertThat(id)
                .isBetween(
                        Ids.firstAt(clock.instant()),
                        Ids.firstAt(clock.instant().plusSeconds(1)))
                .isLessThan(ids.next());
        assertThat(ids.internal(ids.external(id))).hasValue(id);
        assertThat(ids.internal("00000000-0000-0001-0000-000000000001")).isEmpty();
    }
}
