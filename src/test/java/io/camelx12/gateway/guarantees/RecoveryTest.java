package io.camelx12.gateway.guarantees;

import static io.camelx12.gateway.Orders.askingForTa1;
import static io.camelx12.gateway.Orders.from;
import static io.camelx12.gateway.Orders.good;
import static io.camelx12.gateway.RunningGateway.until;
import static io.camelx12.gateway.guarantees.Audit.ORDERS;
import static org.assertj.core.api.Assertions.assertThat;

import io.camelx12.gateway.Orders;
import io.camelx12.gateway.RunningGateway;
import io.camelx12.gateway.mailbox.api.As2Store;
import io.camelx12.gateway.store.Ids;
import io.camelx12.gateway.store.Leases;
import io.camelx12.gateway.store.Ledger;
import io.camelx12.gateway.store.outbound.As2Messages;
import io.camelx12.gateway.store.purge.Purge;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A ledger that is restored, purged, or left as a crash at one exact moment would leave it. */
class RecoveryTest {
    /** Every other table is asked, so one that is added without a working rule for its purge is found out. */
    private static final List<String> NEVER_PURGED = List.of(
            "flyway_schema_history",
            "properties",
            "nodes",
            "leases",
            "conditions",
            "alert_channels",
            "counters",
            "partner_identities",
            "partner_names",
            "order_changes",
            "order_linking",
            "seen",
            "unsent");

    @TempDir
    private Path folder;

    @Test
    void aRestoredLedgerKnowsItsRepeatsAndTakesUpUnfinishedWork() throws IOException {
        Path restored = folder.resolve("restored");
        Path in = Files.createDirectories(restored.resolve("mailboxes/local/in"));
        Files.createDirectories(restored.resolve("data"));
        String stored = askingForTa1(from("NORTHWIND", 1, good("STORED")));
        String id;
        try (RunningGateway gateway = new RunningGateway(folder.resolve("old")).start()) {
            gateway.drop("stored.edi", stored);
            id = gateway.receiveOne(ORDERS).header("X12MessageId");
            // As if it had died before moving that file or recording its message, and thrice over the next file.
            Files.move(gateway.in().resolve(".done/stored.edi"), in.resolve("stored.edi"));
            gateway.drop("killer.edi", "What it holds does not matter.");
            gateway.bean(Ledger.class).write(sql -> {
                sql.update("UPDATE outbox SET state = 'held'");
                for (int node = 1; node <= 3; node++) {
                    sql.update("INSERT INTO unfinished SELECT id, ? FROM files WHERE source = 'killer.edi'", node);
                }
            });
            Path backup = restored.resolve("data/ledger.db");
            gateway.bean(Ledger.class).read(sql -> sql.update("VACUUM INTO ?", backup.toString()));
        }
        try (Ledger ledger = Ledger.sqlite(restored.resolve("data/ledger.db"))) {
            ledger.write(sql -> {
                sql.update("UPDATE outbox SET state = 'ready'");
                sql.update("UPDATE files SET state = 'waiting' WHERE source = 'killer.edi'");
            });
        }

        try (RunningGateway gateway = new RunningGateway(restored)
                .append("config/partners/northwind.yaml", "control-numbers: {interchange: 5000, group: 5000}\n")
                .start()) {
            assertThat(gateway.receiveOne(ORDERS).header("X12MessageId")).isEqualTo(id);
            until(() -> !Files.exists(in.resolve("stored.edi")));
            assertThat(gateway.number("SELECT COUNT(*) FROM files WHERE source = 'stored.edi'"))
                    .as("a file that was left over is not taken for a partner's repeat")
                    .isOne();

            gateway.drop("stored.edi", stored);
            assertThat(gateway.collect()).singleElement().asString().contains("*R*025~", "IEA*0*000005000~");

            until(() -> gateway.number("SELECT COUNT(*) FROM files WHERE state = 'waiting'") == 0);
            assertThat(gateway.number("SELECT attempts FROM files WHERE source = 'killer.edi'"))
                    .as("it stepped aside once, and was then tried again")
                    .isOne();
            assertThat(gateway.number("SELECT COUNT(*) FROM unfinished")).isZero();
        }
    }

    @Test
    void aPurgeLeavesOnlyUnfinishedWorkAndTheDuplicateWindow() throws IOException {
        purge(new RunningGateway(folder), "SELECT name FROM sqlite_master WHERE type = 'table' ORDER BY name");
    }

    @Test
    void soDoesAPurgeOnPostgres() throws IOException {
        try (EmbeddedPostgres postgres = EmbeddedPostgres.start()) {
            purge(
                    new RunningGateway(folder)
                            .environment("X12_LEDGER_URL", postgres.getJdbcUrl("postgres", "postgres")),
                    "SELECT tablename FROM pg_tables WHERE schemaname = 'public' ORDER BY tablename");
        }
    }

    private void purge(RunningGateway unstarted, String allTables) throws IOException {
        try (RunningGateway gateway = unstarted
                .append("config/application.yaml", "retention: {payloads: 1d, records: 3d}\n")
                .append("config/mailboxes.yaml", """
                            poll-interval: 20ms
                          van: {type: folder, in: van/in, out: van/out, poll-interval: 20ms, mailbag: {id: VAN, our-id: US}}
                        """)
                .partner("quick", "inbound: {rules: repeated-number}\noutbound: {overdue-after: 0s}\n")
                .write(
                        "config/partners/bagged.yaml",
                        "identity: {id: BAGGED}\nmailbox: van\noutbound: {overdue-after: 30d}")
                .partner("slow", "outbound: {batch: {size: 2, time: 90d}, overdue-after: 0s}\n")
                .start()) {
            String orders = askingForTa1(Orders.many("QUICK", 1, 600));
            fillEveryTable(gateway, orders);
            List<String> tables = gateway.texts(allTables).stream()
                    .filter(table -> !NEVER_PURGED.contains(table))
                    .toList();
            assertThat(withRows(gateway, tables))
                    .as("a table that is empty before the purge proves nothing, so fill a new one too")
                    .isEqualTo(tables);

            purgeAfter(gateway, Duration.ofDays(2));
            assertThat(gateway.number("SELECT COUNT(*) FROM payloads WHERE id IN (SELECT id FROM files)"))
                    .isZero();
            assertThat(withJson(gateway)).containsExactly("AWAITED", "PARKED", "WAITS");
            resendWhatWasKept(gateway);

            purgeAfter(gateway, Duration.ofDays(4));
            assertThat(withRows(gateway, tables)).containsExactly("chunks", "documents", "payloads");
            assertThat(gateway.number("SELECT COUNT(*) FROM chunks")).isOne();
            assertThat(gateway.texts("SELECT number FROM documents")).containsExactly("WAITS");

            gateway.collect();
            gateway.drop("orders.edi", orders);
            assertThat(gateway.collect()).singleElement().asString().contains("*R*025~");
            gateway.send("x12.out", Traffic.invoice("quick", "LEAVES"), Map.of("X12MessageId", "used"));
            gateway.send("x12.out", Traffic.invoice("quick", "OTHER"), Map.of("X12MessageId", "used"));
            assertThat(gateway.receiveOne("x12.dead").at("/message")).contains("OTHER");
            assertThat(gateway.collect()).isEmpty();
            gateway.send("x12.out", Traffic.invoice("slow", "COMPLETES"), Map.of());
            until(() -> String.join("", gateway.collect()).contains("*WAITS"));

            assertThat(gateway.bean(Purge.class).marks(Instant.now().plus(Duration.ofDays(7)), () -> true))
                    .isPositive();
            assertThat(gateway.number("SELECT COUNT(*) FROM seen")).isZero();
        }
    }

    /** On a shared ledger, a node trusts no lease after a jump in time until its next heartbeat. */
    private static void purgeAfter(RunningGateway gateway, Duration time) {
        gateway.advance(time).bean(Leases.class).heartbeat();
        gateway.tick("Purging");
    }

    private static void fillEveryTable(RunningGateway gateway, String orders) {
        gateway.send("x12.out", Traffic.invoice("slow", "WAITS"), Map.of());
        gateway.send("x12.out", Traffic.invoice("quick", "LEAVES"), Map.of("X12MessageId", "used"));
        gateway.send("x12.out", Traffic.invoice("quick", "PARKED"), Map.of());
        gateway.send("x12.out", Traffic.invoice("bagged", "AWAITED"), Map.of());
        gateway.send("x12.out", Traffic.invoice("nobody", "DEAD"), Map.of());
        gateway.receive("x12.status", 3);
        gateway.receiveOne("x12.dead");
        gateway.drop("orders.edi", orders);
        gateway.drop("997.edi", Orders.interchange("QUICK", 2, "FA", "997", "AK1*IN*1~AK9*A*1*1*1~"));
        gateway.drop("large.edi", "Not X12, and more than one commit removes. ".repeat(220_000));
        String envelope =
                gateway.receive(ORDERS, 600).get(0).json().get("envelope").toString();
        gateway.send("x12.advice", "{\"verdict\": \"rejected\", \"envelope\": " + envelope + "}", Map.of());
        until(() -> gateway.number("SELECT COUNT(*) FROM advice") == 1);
        gateway.drop("release.edi", from("QUICK", 3, good("BLANKET").replace("BLANKET**", "BLANKET*1*")));
        gateway.tick("Updating orders");

        As2Store as2 = gateway.bean(As2Messages.class);
        As2Store.Key key = new As2Store.Key("as2", "quick", "<1@quick>");
        as2.save(new As2Store.Received(key, "mic", new byte[0], null, Instant.now()));
        gateway.call("POST", "/api/overview/unreadable/dismiss?note=no+order");
        as2.expect(key, gateway.bean(Ids.class).external(deliveryOf(gateway, "PARKED")), "mic");
        gateway.bean(Ledger.class).write(sql -> {
            sql.update("INSERT INTO unfinished SELECT id, 1 FROM files WHERE source = 'large.edi'");
            sql.update(
                    "INSERT INTO follow_ups SELECT id, 0, 0, 'advice', id, 0, ? FROM files WHERE source = 'large.edi'",
                    (Object) new byte[1]);
            sql.update(
                    "INSERT INTO extracts SELECT payload_id, 0, 0, 0, ? FROM files WHERE source <> '997.edi'",
                    (Object) new byte[1]);
            sql.update("INSERT INTO mends SELECT id, id, '' FROM documents WHERE number = 'DEAD'");
            sql.update("INSERT INTO alerted SELECT kind, subject, occurrence, id FROM dismissals");
            // A claim on an entry that exists would be settled at once.
            sql.update("INSERT INTO outbox_claims SELECT MIN(id), 1, 1 FROM files");
            sql.update("INSERT INTO outbox_doubts SELECT MIN(id), MIN(id), 'quick', 1 FROM outbox");
            sql.update("UPDATE deliveries SET state = 'parked' WHERE id = ?", deliveryOf(gateway, "PARKED"));
        });
    }

    /** A parked file, and a mailbag whose 997 is awaited, can still be sent. Once they are done with, they can't. */
    private static void resendWhatWasKept(RunningGateway gateway) throws IOException {
        Path van = gateway.home().resolve("van/out");
        gateway.collect();
        List<String> mailbag = RunningGateway.collect(van);
        gateway.bean(Purge.class).records(Instant.now(), () -> true);
        assertThat(gateway.number("SELECT COUNT(*) FROM as2_sent"))
                .as("a late MDN can still end the parked delivery")
                .isOne();

        gateway.call("POST", "/api/deliveries/" + deliveryOf(gateway, "PARKED") + "/resend");
        fromVan(gateway, 1, "IA*1*R*V1~IT*1*1*0~");
        assertThat(gateway.collect()).singleElement().asString().contains("*PARKED");
        assertThat(RunningGateway.collect(van)).hasSize(1).isEqualTo(mailbag);

        fromVan(gateway, 2, Orders.interchange("BAGGED", 1, "FA", "997", "AK1*IN*1~AK9*A*1*1*1~") + "IT*2*0*1~");
        RunningGateway.collect(van);
        gateway.tick("Purging");
        fromVan(gateway, 3, "IA*1*R*V1~IT*3*1*0~");
        assertThat(gateway.texts("SELECT detail FROM events WHERE kind = 'IA' ORDER BY id"))
                .last()
                .asString()
                .endsWith("it cannot be sent again, since its bytes have been purged");
    }

    private static void fromVan(RunningGateway gateway, int control, String rest) throws IOException {
        Path file = Files.writeString(
                gateway.home().resolve("van/in/" + control + ".edi"),
                "IH*00401***ZZ*VAN*ZZ*US*261201*0930*UT*" + control + "*0~" + rest);
        until(() -> !Files.exists(file));
        gateway.settle();
    }

    private static long deliveryOf(RunningGateway gateway, String number) {
        return gateway.number(
                "SELECT v.id FROM deliveries v JOIN documents d ON d.interchange_id = v.interchange_id WHERE number = ?",
                number);
    }

    private static List<String> withJson(RunningGateway gateway) {
        return gateway.texts("SELECT number FROM documents WHERE json_payload IN (SELECT id FROM payloads) ORDER BY 1");
    }

    private static List<String> withRows(RunningGateway gateway, List<String> tables) {
        return tables.stream()
                .filter(table -> gateway.number("SELECT COUNT(*) FROM " + table) > 0)
                .toList();
    }
}
