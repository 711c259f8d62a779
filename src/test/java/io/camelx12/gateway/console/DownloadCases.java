package io.camelx12.gateway.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.camelx12.gateway.Orders;
import io.camelx12.gateway.store.Leases;
import io.camelx12.gateway.store.Ledger;
import io.camelx12.gateway.store.Payloads;
import io.camelx12.gateway.store.outbox.Outbox;
import io.camelx12.gateway.store.outbox.OutboxMessage;
import io.camelx12.syntax.ReadOptions;
import io.camelx12.syntax.TransactionPack;
import io.camelx12.syntax.X12Reader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.DeflaterInputStream;
import org.junit.jupiter.api.Test;

/** A search as CSV, and one document as X12. */
abstract class DownloadCases {
    private final Office office;

    DownloadCases(Office office) {
        this.office = office;
    }

    private HttpResponse<String> get(String path) {
        return office.call("GET", "/api/documents" + path, Office.VIEWER);
    }

    private String alone(String number) {
        return get("/" + office.id(number) + "/x12").body();
    }

    @Test
    void anExportHasEveryMatchOnceHoweverManyPagesThatTakes() {
        office.drop(Orders.many("NORTHWIND", 7001, 520));

        HttpResponse<String> csv = get(".csv?numberPrefix=7001-&direction=in");

        assertThat(csv.headers().firstValue("Content-Type")).hasValue("text/csv;charset=UTF-8");
        assertThat(csv.body()).startsWith("\uFEFFid,time,direction,partner,set,type,number,");
        assertThat(csv.body().lines().skip(1).map(line -> line.split(",")[6]))
                .containsExactlyInAnyOrderElementsOf(IntStream.rangeClosed(1, 520)
                        .mapToObj(at -> "\"'7001-" + at + "\"")
                        .toList());
        assertThat(get(".csv?number=7001-5").body().lines()).hasSize(2);
        assertThat(office.get("/api/documents?number=7001-").get("items")).isEmpty();
        assertThat(get(".csv?status=lost").statusCode()).isEqualTo(400);
    }

    @Test
    void anExportedCellStaysText() {
        List<String> risky =
                List.of("=1+1", "+1", "-1", "@A1", "00123", "12345678901234567890", "1E5", "MAR-12", "TRUE", "'A");
        int control = office.order(
                "NORTHWIND",
                Stream.concat(risky.stream(), Stream.of("PO,\"7\"", "A;=1", "MARKET-É"))
                        .map(Orders::good)
                        .toArray(String[]::new));

        String csv =
                get(".csv?direction=in&partner=northwind&control=" + control).body();

        assertThat(risky).allSatisfy(number -> assertThat(csv).contains("\"purchaseOrder\",\"'" + number + "\","));
        assertThat(csv)
                .contains(",\"PO,\"\"7\"\"\",", ",\"A;'=1\",", ",\"MARKET-É\",", ",\"'%09d\",".formatted(control));
    }

    @Test
    void aDocumentAloneIsAWholeInterchangeWithoutPasswords() {
        String swallowing = Orders.good("ALONE-3").replace("CTT", "IH*1*LOGON*BAGSECRET~CTT");
        office.drop(Orders.from("GUARDED", 7002, Orders.good("ALONE-1"), Orders.good("ALONE-2"), swallowing)
                .replace("*00*          *00*          *", "*03*AUTHSECRET*01*PASSSECRET*"));
        office.invoice("guarded", "ALONE-4");

        assertThat(alone("ALONE-2"))
                .isEqualTo(Orders.from("GUARDED", 7002, Orders.good("ALONE-2"))
                        .replace("*0001~", "*0002~")
                        .replace("*00*          *00*          *", "*03*(hidden)  *01*(hidden)  *"));
        assertThat(alone("ALONE-3")).contains("ALONE-3").doesNotContain("SECRET");
        assertThat(alone("ALONE-4")).contains("(hidden)", "ALONE-4").doesNotContain("SECRET");
    }

    @Test
    void anOrderThatWasCutShortIsNotMadeToLookWhole() {
        String cut = Orders.from("NORTHWIND", 7005, Orders.good("CUT-1")).replaceFirst("CTT.*", "");
        String file = office.drop(cut + Orders.from("NORTHWIND", 7006, Orders.good("CUT-2")));
        String id = office.get("/api/documents?control=7005&file=" + file)
                .at("/items/0/id")
                .asString();

        assertThat(get("/" + id + "/x12").statusCode()).isEqualTo(409);
        assertThat(get("/" + id + "/x12").body()).contains("cut short");
        assertThat(alone("CUT-2")).isEqualTo(Orders.from("NORTHWIND", 7006, Orders.good("CUT-2")));
    }

    @Test
    void whatAnEarlierReleaseStoredUncompressedIsDownloadedAndADamagedPackIsPassedOver() throws IOException {
        String x12 = Orders.from("NORTHWIND", 7010, Orders.good("PLAIN-1"), Orders.good("PLAIN-2"));
        office.gateway.drop("plain.edi", x12.getBytes(UTF_8));
        long file = Long.parseLong(office.get("/api/files").at("/items/0/id").asString());
        String json = get("/" + office.id("PLAIN-2") + "/json").body();
        long bundle = office.gateway.number("SELECT json_payload FROM documents WHERE number = 'PLAIN-2'");
        Ledger ledger = office.gateway.bean(Ledger.class);
        for (long id : new long[] {file, bundle}) {
            byte[] plain =
                    office.gateway.bean(Payloads.class).open(id).orElseThrow().readAllBytes();
            ledger.write(
                    sql -> sql.update("UPDATE chunks SET data = ?, packed = NULL WHERE payload_id = ?", plain, id));
        }
        String expected = Orders.from("NORTHWIND", 7010, Orders.good("PLAIN-2"));

        assertThat(get("/" + office.id("PLAIN-2") + "/json").body())
                .contains("PLAIN-2")
                .isEqualTo(json);
        assertThat(alone("PLAIN-2")).contains("*PLAIN-2*").hasSameSizeAs(expected);

        // A pack in zlib, with other content than the file's, shows which of the two was read.
        TransactionPack pack = new TransactionPack();
        try (X12Reader reader = new X12Reader(
                new ByteArrayInputStream(x12.replace("PLAIN-", "ZLIB-").getBytes(UTF_8)), ReadOptions.DEFAULT)) {
            reader.next().groups().get(0).transactions().forEach(pack::add);
        }
        byte[] zlib = new DeflaterInputStream(new ByteArrayInputStream(pack.toBytes())).readAllBytes();
        ledger.write(sql -> sql.update("INSERT INTO extracts VALUES (?, 0, 0, 0, ?)", file, zlib));
        assertThat(alone("PLAIN-2")).contains("*ZLIB-2*");

        zlib[zlib.length / 2] ^= 1;
        ledger.write(sql -> sql.update("UPDATE extracts SET data = ? WHERE payload_id = ?", zlib, file));
        assertThat(alone("PLAIN-2")).contains("*PLAIN-2*");
    }

    @Test
    void anOrderOfALargeFileIsHadWithoutReadingThatFile() {
        String notes = ("PID*F****" + "X".repeat(80) + "~").repeat(200);
        String[] orders = IntStream.range(0, 32)
                .mapToObj(at -> Orders.good("LARGE-" + at).replace("CTT", notes + "CTT"))
                .toArray(String[]::new);
        String second = Orders.from("NORTHWIND", 7004, orders).replace("LARGE-", "LATER-");
        byte[] x12 = (Orders.from("NORTHWIND", 7003, orders) + second).getBytes(UTF_8);
        office.gateway.drop("large.edi", x12);
        long file = Long.parseLong(office.get("/api/files").at("/items/0/id").asString());
        office.gateway.tick("Indexing large files");
        Ledger ledger = office.gateway.bean(Ledger.class);
        // As the release left it, with a remnant of a pass that was cut short.
        try (Leases.Lease publishing =
                office.gateway.bean(Leases.class).take("publish slow").orElseThrow()) {
            ledger.write(sql -> {
                sql.update("DELETE FROM extracts WHERE payload_id = ? AND position > 0", file);
                sql.update("UPDATE files SET extracted_run = 0 WHERE id = ?", file);
                office.gateway.bean(Outbox.class).add(sql, "slow", List.of(new OutboxMessage("", Map.of(), x12)));
            });
            office.gateway.tick("Indexing large files");
            assertThat(office.gateway.number("SELECT extracted_run FROM files WHERE id = ?", file))
                    .as("publishing goes first")
                    .isZero();
        }
        office.gateway.settle();
        office.gateway.tick("Indexing large files");

        ledger.write(sql -> sql.update("DELETE FROM chunks WHERE payload_id = ?", file));
        for (int at = 0; at < orders.length; at += 3) {
            assertThat(alone("LARGE-" + at)).contains("*000007003*", orders[at]);
            assertThat(alone("LATER-" + at)).contains("*000007004*", "*LATER-" + at + "*");
        }

        office.gateway.bean(Payloads.class).delete(file);
        assertThat(office.gateway.number("SELECT COUNT(*) FROM extracts WHERE payload_id = ?", file))
                .isZero();
        assertThat(get("/" + office.id("LARGE-1") + "/x12").statusCode()).isEqualTo(410);
    }
}
