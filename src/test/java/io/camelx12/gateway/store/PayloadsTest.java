package io.camelx12.gateway.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.camelx12.gateway.store.outbox.Outbox;
import io.camelx12.gateway.store.outbox.OutboxMessage;
import io.camelx12.gateway.store.purge.Purge;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.JdbcTemplate;
import org.sqlite.SQLiteDataSource;

/** Compressed payloads, beside those that were stored as they are before the ledger was upgraded from V10. */
class PayloadsTest {
    private static final int MEGABYTE = 1 << 20;
    private static final Duration TAKEOVER = Duration.ofMinutes(5);

    @Nested
    class OnSqlite extends Cases {
        @Override
        Ledger upgraded(Path folder) {
            SQLiteDataSource source = new SQLiteDataSource();
            source.setUrl("jdbc:sqlite:" + folder.resolve("ledger.db"));
            fillAtV10(source, Map.of("key", "INTEGER PRIMARY KEY", "bytes", "BLOB", "bytewise", "BINARY"));
            return Ledger.sqlite(folder.resolve("ledger.db"));
        }
    }

    @Nested
    class OnPostgres extends Cases {
        private EmbeddedPostgres postgres;

        @Override
        Ledger upgraded(Path folder) throws IOException {
            postgres = EmbeddedPostgres.start();
            fillAtV10(
                    postgres.getPostgresDatabase(),
                    Map.of("key", "BIGINT PRIMARY KEY", "bytes", "BYTEA", "bytewise", "\"C\""));
            return Ledger.postgres(postgres.getJdbcUrl("postgres", "postgres"), null, null, TAKEOVER);
        }

        @Override
        @AfterAll
        void close() throws IOException {
            super.close();
            postgres.close();
        }
    }

    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    abstract static class Cases {
        /** The ids of what V10 stored. The two lowest are the oldest. */
        private static final long TO_PURGE = 1;

        private static final long LARGE_TO_PURGE = 2;
        private static final long LARGE = Ids.firstAt(Instant.now());
        private static final long FRAME = LARGE + 1;
        private static final long HALF_RECEIVED = LARGE + 2;
        private static final long BUNDLE = LARGE + 3;

        private final Clock clock = Clock.systemUTC();
        private final byte[] text = segments(2 * MEGABYTE + 17);
        private final byte[] frame = Compression.pack(text, 0, 20_000).orElseThrow();
        private Ledger ledger;
        private Payloads payloads;
        private Outbox outbox;

        abstract Ledger upgraded(Path folder) throws IOException;

        @BeforeAll
        void start(@TempDir Path folder) throws IOException {
            ledger = upgraded(folder);
            Ids ids = new Ids(ledger, clock);
            payloads = new Payloads(ledger, ids, new Leases(ledger, ids, clock, TAKEOVER, "test"));
            outbox = new Outbox(ledger, payloads, ids, clock);
        }

        @AfterAll
        void close() throws IOException {
            ledger.close();
        }

        /** With the statements of the release that had that schema. */
        void fillAtV10(DataSource source, Map<String, String> placeholders) {
            Ledger.migrations(source)
                    .placeholders(placeholders)
                    .target("10")
                    .load()
                    .migrate();
            JdbcTemplate old = new JdbcTemplate(source);
            byte[] bundle = {1, 0, 0, 0, 1, 'q', 0, 0, 0, 0, 0, 0, 0, 3, 'o', 'l', 'd'};
            Map.of(
                            TO_PURGE,
                            segments(100),
                            LARGE_TO_PURGE,
                            new byte[9 * MEGABYTE],
                            LARGE,
                            text,
                            FRAME,
                            frame,
                            HALF_RECEIVED,
                            Arrays.copyOf(text, MEGABYTE),
                            BUNDLE,
                            bundle)
                    .forEach((id, bytes) -> {
                        old.update("INSERT INTO payloads VALUES (?, ?, NULL)", id, bytes.length);
                        for (int at = 0; at < bytes.length; at += MEGABYTE) {
                            byte[] chunk = Arrays.copyOfRange(bytes, at, Math.min(bytes.length, at + MEGABYTE));
                            old.update("INSERT INTO chunks VALUES (?, ?, ?)", id, at, chunk);
                        }
                    });
            old.update("UPDATE payloads SET size = 0, staged_by = 77 WHERE id = ?", HALF_RECEIVED);
            old.update("INSERT INTO outbox VALUES (?, 'old', NULL, 1, ?, 'ready', 1, NULL)", BUNDLE, bundle.length);
        }

        @Test
        void anyRangeOfAnOldOrANewPayloadComesBack() throws IOException {
            long streamed = payloads.stream(new ByteArrayInputStream(text), (sql, stored) -> stored.id());
            Random random = new Random(20);
            for (long id : List.of(LARGE, streamed, add(text))) {
                assertThat(payloads.size(id)).contains((long) text.length);
                assertRange(id, 0, text.length);
                assertRange(id, MEGABYTE - 1, 2);
                assertRange(id, MEGABYTE, 1);
                assertRange(id, text.length, 0);
                for (int tries = 0; tries < 10; tries++) {
                    int start = random.nextInt(text.length);
                    assertRange(id, start, random.nextInt(text.length - start));
                }
            }
            assertThat(storedBytes(LARGE)).isEqualTo(text.length);
            assertThat(storedBytes(streamed)).isLessThan(text.length / 3);
        }

        @Test
        void bytesAreCompressedFromAKilobyteOn() throws IOException {
            long plain = add(Arrays.copyOf(text, 1_023));
            long packed = add(Arrays.copyOf(text, 1_024));

            assertThat(storedBytes(plain)).isEqualTo(1_023);
            assertThat(storedBytes(packed)).isLessThan(600);
            assertRange(plain, 0, 1_023);
            assertRange(packed, 0, 1_024);
        }

        @Test
        void aFileThatIsItselfCompressedComesBackAsItCame() throws IOException {
            assertThat(payloads.open(FRAME).orElseThrow()).hasBinaryContent(frame);
            assertThat(payloads.open(add(frame)).orElseThrow()).hasBinaryContent(frame);
        }

        @Test
        void oldAndNewMessagesAreReadTogetherAndADamagedOneIsLeftOut() {
            for (String body : List.of("damaged", "new")) {
                ledger.write(
                        sql -> outbox.add(sql, "old", List.of(new OutboxMessage("q", Map.of(), body.getBytes(UTF_8)))));
            }
            List<Outbox.Entry> entries = outbox.ready("old", 10);
            replaceFrame(entries.get(1).id(), new byte[] {1, 2, 3});

            Map<Outbox.Entry, List<OutboxMessage>> read = outbox.messagesOfSmall(entries);

            assertThat(read).containsOnlyKeys(entries.get(0), entries.get(2));
            assertThat(read.get(entries.get(0)).get(0).body()).asString(UTF_8).isEqualTo("old");
            assertThat(read.get(entries.get(2)).get(0).body()).asString(UTF_8).isEqualTo("new");
            assertThatThrownBy(() -> outbox.messages(entries.get(1))).hasMessageContaining("damaged");
        }

        @Test
        void oldPayloadsArePurged() {
            Purge purge = new Purge(ledger, payloads, List.of(payloads));

            assertThat(purge.payloads(Ids.timeOf(LARGE).minusSeconds(1), () -> true))
                    .isEqualTo(2);

            assertThat(storedBytes(TO_PURGE) + storedBytes(LARGE_TO_PURGE)).isZero();
            assertThat(payloads.open(LARGE_TO_PURGE)).isEmpty();
        }

        @Test
        void theSweepRemovesWhatTheOldReleaseHadHalfReceivedAndLeavesWhatIsComingIn() throws IOException {
            assertThat(storedBytes(HALF_RECEIVED)).isEqualTo(MEGABYTE);
            InputStream sweptMidway = new ByteArrayInputStream(text) {
                @Override
                public synchronized int read(byte[] into, int offset, int length) {
                    if (pos == 2 * MEGABYTE) {
                        payloads.sweep();
                    }
                    return super.read(into, offset, length);
                }
            };

            long id = payloads.stream(sweptMidway, (sql, stored) -> stored.id());

            assertThat(storedBytes(HALF_RECEIVED)).isZero();
            assertRange(id, 0, text.length);
        }

        @Test
        void aDamagedChunkIsNamedAndTheOthersAreStillRead() throws IOException {
            long id = add(text);
            byte[] damaged = Compression.pack(text, 0, MEGABYTE).orElseThrow();
            damaged[damaged.length / 2] ^= 1;
            replaceFrame(id, damaged);

            assertThatThrownBy(() -> payloads.open(id, 5, 5).read())
                    .isInstanceOf(IOException.class)
                    .hasMessage("its bytes in the ledger are damaged: payload " + id + ", from byte 0");
            assertRange(id, MEGABYTE, 100);
        }

        private long add(byte[] bytes) {
            return ledger.writeAndGet(sql -> payloads.add(sql, bytes));
        }

        private void replaceFrame(long id, byte[] packed) {
            ledger.write(
                    sql -> sql.update("UPDATE chunks SET packed = ? WHERE payload_id = ? AND start = 0", packed, id));
        }

        private long storedBytes(long id) {
            return ledger.read(sql -> sql.number(
                    "SELECT SUM(LENGTH(data) + COALESCE(LENGTH(packed), 0)) FROM chunks WHERE payload_id = ?", id));
        }

        private void assertRange(long id, int start, int size) throws IOException {
            byte[] read = payloads.open(id, start, size).readAllBytes();
            assertThat(Arrays.mismatch(read, Arrays.copyOfRange(text, start, start + size)))
                    .as("the first difference in %d bytes from %d", size, start)
                    .isEqualTo(-1);
        }
    }

    @Test
    void noFlippedBitAndNoCutMakesAFrameGiveOtherBytes() {
        byte[] text = segments(2_000);
        byte[] frame = Compression.pack(text, 0, text.length).orElseThrow();
        assertThat(Compression.unpack(frame, MEGABYTE)).contains(text);

        for (int bit = 0; bit < 8 * frame.length; bit++) {
            byte[] damaged = frame.clone();
            damaged[bit / 8] ^= (byte) (1 << (bit % 8));
            // The format has a few bits that mean nothing.
            assertThat(Compression.unpack(damaged, MEGABYTE).orElse(text)).isEqualTo(text);
        }
        for (int length = 0; length < frame.length; length++) {
            assertThat(Compression.unpack(Arrays.copyOf(frame, length), MEGABYTE))
                    .isEmpty();
        }
    }

    @Test
    void aMachineThatCannotLoadTheLibraryStoresBytesAsTheyAreAndSaysWhy(@TempDir Path folder) throws Exception {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-DZstdNativePath=" + folder.resolve("missing"),
                        "-cp",
                        System.getProperty("java.class.path"),
                        WithoutLibrary.class.getName())
                .redirectErrorStream(true)
                .start();

        assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
                .contains("payloads are not compressed", "-DZstdTempFolder", "read back ISA")
                .contains("LedgerUnavailableException: compressed payloads cannot be read");
        assertThat(process.waitFor()).isOne();
    }

    static final class WithoutLibrary {
        private WithoutLibrary() {}

        public static void main(String[] arguments) throws IOException {
            Chunk chunk = Chunk.of(1, 0, "ISA*".repeat(500).getBytes(UTF_8), 0, 2_000);
            System.out.println("read back " + new String(chunk.content(), UTF_8));
            new Chunk(2, 0, new byte[0], new byte[20]).content();
        }
    }

    private static byte[] segments(int size) {
        Random random = new Random(size);
        StringBuilder text = new StringBuilder();
        while (text.length() < size) {
            text.append("PO1*1*").append(random.nextInt(500)).append("*EA*9.5*PE*VP*V" + random.nextInt(9999) + "~");
        }
        return text.substring(0, size).getBytes(UTF_8);
    }
}
