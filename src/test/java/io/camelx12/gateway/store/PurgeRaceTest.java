package io.camelx12.gateway.store;

import static io.camelx12.gateway.RunningGateway.until;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.camelx12.gateway.mailbox.api.Arrival;
import io.camelx12.gateway.store.inbound.FileState;
import io.camelx12.gateway.store.inbound.StoredFiles;
import io.camelx12.gateway.store.outbound.Deliveries;
import io.camelx12.gateway.store.outbox.Bundle;
import io.camelx12.gateway.store.outbox.Outbox;
import io.camelx12.gateway.store.outbox.OutboxMessage;
import io.camelx12.gateway.store.purge.Purge;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A purge that meets a request for the bytes that it is about to remove. One of the two wins, whole. */
class PurgeRaceTest {

    /** More than one commit of a purge removes. */
    private static final int LARGE = 9 << 20;

    @Nested
    class OnSqlite extends Races {
        @Override
        Ledger open(Path folder) {
            return Ledger.sqlite(folder.resolve("ledger.db"));
        }

        @Override
        boolean waitsToWrite(Thread thread) {
            return Arrays.stream(thread.getStackTrace())
                    .anyMatch(frame -> frame.getClassName().equals(Ledger.class.getName())
                            && frame.getMethodName().equals("await"));
        }
    }

    @Nested
    class OnPostgres extends Races {
        private EmbeddedPostgres postgres;

        @Override
        Ledger open(Path folder) throws IOException {
            postgres = EmbeddedPostgres.start();
            return Ledger.postgres(postgres.getJdbcUrl("postgres", "postgres"), null, null, Duration.ofMinutes(5));
        }

        @Override
        boolean waitsToWrite(Thread thread) {
            return ledger.read(sql -> sql.number("SELECT COUNT(*) FROM pg_locks WHERE NOT granted")) > 0;
        }

        @Override
        @AfterAll
        void close() throws IOException {
            super.close();
            postgres.close();
        }
    }

    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    abstract static class Races {
        private final Clock clock = Clock.systemUTC();
        private final AtomicReference<Runnable> atNextEvent = new AtomicReference<>(() -> {});
        Ledger ledger;
        private Ids ids;
        private Payloads payloads;
        private Deliveries deliveries;
        private StoredFiles files;
        private Outbox outbox;
        private Events events;
        private Purge purge;

        abstract Ledger open(Path folder) throws IOException;

        abstract boolean waitsToWrite(Thread thread);

        @BeforeAll
        void start(@TempDir Path folder) throws IOException {
            ledger = open(folder);
            ids = new Ids(ledger, clock);
            payloads = new Payloads(ledger, ids, new Leases(ledger, ids, clock, Duration.ofMinutes(5), "test"));
            // Each request ends by adding an event, which reads this clock inside the request's transaction.
            events = new Events(ledger, ids, new Clock() {
                @Override
                public Instant instant() {
                    atNextEvent.getAndSet(() -> {}).run();
                    return clock.instant();
                }

                @Override
                public ZoneId getZone() {
                    return clock.getZone();
                }

                @Override
                public Clock withZone(ZoneId zone) {
                    throw new UnsupportedOperationException();
                }
            });
            deliveries = new Deliveries(ledger, ids, events, clock);
            files = new StoredFiles(ledger, events, clock);
            outbox = new Outbox(ledger, payloads, ids, clock);
            purge = new Purge(ledger, payloads, List.of(payloads, deliveries, files, outbox));
        }

        @AfterAll
        void close() throws IOException {
            ledger.close();
        }

        private void purge() {
            purge.payloads(clock.instant().plusSeconds(60), () -> true);
        }

        /** The purge makes its search while the request is done but not committed, and goes as far as it can. */
        private void withPurgeInside(Runnable request) {
            CompletableFuture<Void> purged = new CompletableFuture<>();
            atNextEvent.set(() -> {
                Thread thread = new Thread(() -> purged.completeAsync(
                        () -> {
                            purge();
                            return null;
                        },
                        Runnable::run));
                thread.start();
                until(() -> purged.isDone() || waitsToWrite(thread));
            });
            request.run();
            assertThat(purged).succeedsWithin(Duration.ofMinutes(1));
        }

        private long delivered(long payload) {
            return ledger.writeAndGet(sql -> {
                long delivery = deliveries.add(sql, "acme", null, payload, "a.edi");
                deliveries.delivered(sql, delivery, "done");
                return delivery;
            });
        }

        private long stored(int size) {
            return ledger.writeAndGet(sql -> payloads.add(sql, new byte[size]));
        }

        private long processed(int size) {
            long id = stored(size);
            Arrival arrival = new Arrival("as2", "a.edi", size, "acme", "<" + id + ">");
            ledger.write(sql -> files.add(sql, arrival, "lane", new Payloads.Stored(id, size), "0"));
            ledger.write(sql -> sql.update("UPDATE files SET state = ? WHERE id = ?", FileState.PROCESSED, id));
            return id;
        }

        private void assertWhole(long payload, int size) throws IOException {
            assertThat(payloads.size(payload)).contains((long) size);
            assertThat(payloads.open(payload, 0, size).readAllBytes().length).isEqualTo(size);
        }

        @ParameterizedTest
        @ValueSource(ints = {100, LARGE})
        void aResendKeepsItsBytes(int size) throws IOException {
            long payload = stored(size);
            long delivery = delivered(payload);

            withPurgeInside(() -> assertThat(deliveries.resend(delivery, "pat")).isTrue());

            assertWhole(payload, size);
        }

        @Test
        void aReprocessingKeepsItsFile() throws IOException {
            long file = processed(100);

            withPurgeInside(() -> files.reprocess(file, "pat"));

            assertWhole(file, 100);
        }

        @Test
        void aRetransmissionKeepsItsMailbag() throws IOException {
            long payload = stored(100);
            delivered(payload);
            Deliveries.Entry first = ledger.read(sql -> sql.first(
                            "SELECT * FROM deliveries WHERE payload_id = ?",
                            (row, at) -> Deliveries.entry(row),
                            payload))
                    .orElseThrow();

            withPurgeInside(() -> ledger.write(sql -> {
                assertThat(deliveries.addAgain(sql, first)).isTrue();
                events.add(sql, payload, "mailbag", "it is sent again", null);
            }));

            assertWhole(payload, 100);
        }

        @Test
        void publishingAgainKeepsACopyOfItsMessage() throws IOException {
            Bundle bundle = new Bundle(ids.next());
            Bundle.Range body = bundle.add(new OutboxMessage("orders", Map.of(), new byte[] {1, 2}));
            ledger.write(sql -> outbox.add(sql, "acme", bundle));
            ledger.write(sql -> sql.update("UPDATE outbox SET state = 'published' WHERE id = ?", body.payload()));
            OutboxMessage message = outbox.messageAt(body).orElseThrow();

            withPurgeInside(() -> ledger.write(sql -> {
                outbox.add(sql, "acme", List.of(message));
                events.add(sql, body.payload(), "publish", "asked for it to be published again", "pat");
            }));
            purge();

            assertThat(outbox.messageAt(body)).isEmpty();
            assertThat(outbox.messages(outbox.ready("acme", 9).get(0)).get(0).body())
                    .containsExactly(1, 2);
        }

        @Test
        void aRequestThatComesSecondIsRefusedAndChangesNothing() {
            long delivery = delivered(stored(100));
            long file = processed(100);
            purge();
            long halfRemoved = stored(100);
            long ofHalfRemoved = delivered(halfRemoved);
            ledger.write(sql -> sql.update("UPDATE payloads SET staged_by = 0 WHERE id = ?", halfRemoved));

            assertThatThrownBy(() -> deliveries.resend(delivery, "pat")).isInstanceOf(PurgedException.class);
            assertThatThrownBy(() -> deliveries.resend(ofHalfRemoved, "pat")).isInstanceOf(PurgedException.class);
            assertThatThrownBy(() -> files.reprocess(file, "pat")).isInstanceOf(PurgedException.class);

            assertThat(files.find(file).orElseThrow().state()).isEqualTo(FileState.PROCESSED);
            assertThat(events.of(delivery)).isEmpty();
        }
    }
}
