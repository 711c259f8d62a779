package io.camelx12.gateway.outbound;

import static org.assertj.core.api.Assertions.assertThat;

import io.camelx12.gateway.RunningGateway;
import io.camelx12.gateway.RunningGateway.Received;
import io.camelx12.gateway.outbound.submit.Submission;
import io.camelx12.gateway.outbound.submit.SubmissionOutcome.Kind;
import io.camelx12.gateway.store.Ledger;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The outbound rule matches-order, on each database. */
abstract class MatchesOrderContract extends RepeatedNumberContract {

    static RunningGateway withOrderPartners(RunningGateway gateway) {
        for (String name : List.of("matched", "rebilled", "rushed", "merged", "released", "aged", "dropship")) {
            gateway.partner(name, "outbound: {rules: [matches-order]}");
        }
        return gateway;
    }

    private void ordered(String partner, String... numbers) {
        drop(interchange(
                partner,
                "PO",
                "850",
                List.of(numbers).stream()
                        .map(number -> "BEG*00*SA*" + number + "**20261119~PO1*1*10*EA*2.5**VP*A~")
                        .toArray(String[]::new)));
        gateway.receive("x12.in.purchaseOrder", numbers.length);
    }

    /** Its numbers are strings, as many applications write them. */
    private static String invoice(String partner, String number, String order, int quantity, String price) {
        return """
                {"type": "invoice", "envelope": {"partner": "%s"}, "document": {
                  "invoiceDate": "2026-12-10", "invoiceNumber": "%s", "orderNumber": "%s",
                  "lines": [null, {"quantity": "%d", "unit": "EA", "unitPrice": "%s",
                                   "productIds": [{"type": "VP", "id": "A"}]}],
                  "totals": {"amount": 25}}}""".formatted(partner, number, order, quantity, price);
    }

    private static String shipment(String purpose, String number, int ofFirst, int ofSecond) {
        String order = """
                {"level": "O", "orderNumber": "%s", "children": [
                  {"level": "I", "productIds": [{"type": "VP", "id": "A"}], "quantity": %d, "unit": "EA"}]}""";
        return """
                {"type": "shipNotice", "envelope": {"partner": "merged"}, "document": {"purpose": "%s",
                  "shipmentNumber": "%s", "documentDate": "2026-12-10", "documentTime": "09:30",
                  "levels": [{"level": "S", "children": [%s, %s]}]}}""".formatted(purpose, number, order.formatted("M1", ofFirst), order.formatted("M2", ofSecond));
    }

    @Test
    void aReplyThatDisagreesWithItsOrderIsADeadLetterWithBothValuesAndThePath() {
        ordered("matched", "P1");
        ordered("rebilled", "ANOTHERS");
        drop(interchange("matched", "PC", "860", "BCH*04*SA*P1***20261119~POC*1*PC****2.25~"));

        store(
                message(invoice("matched", "OLD", "P1", 10, "2.50")),
                message(invoice("matched", "STRAY", "ANOTHERS", 10, "2.50")),
                message(invoice("matched", "TEST", "P1", 10, "2.25")
                        .replace("\"matched\"", "\"matched\", \"usage\": \"test\"")),
                message(invoice("matched", "NEW", "P1", 10, "2.25")));

        List<Received> dead = gateway.receive("x12.dead", 3);
        assertThat(dead.get(0).at("/findings/0/fault")).isEqualTo("order-mismatch");
        assertThat(dead)
                .map(letter -> letter.at("/findings/0/path") + ": " + letter.at("/findings/0/message"))
                .containsExactly(
                        "$.document.lines[1].unitPrice: the price is 2.50, but line 1 of order \"P1\" has 2.25",
                        "$.document.orderNumber: order \"ANOTHERS\" is not among the production orders accepted from"
                                + " matched",
                        "$.document.orderNumber: order \"P1\" is not among the test orders accepted from matched; a"
                                + " production order has that number");
        assertThat(statuses(4)).containsExactlyInAnyOrder("OLD failed", "STRAY failed", "TEST failed", "NEW sent");
    }

    @Test
    void anInvoiceInTheSameBatchCountsAndOneThatWasRejectedDoesNot() {
        ordered("rebilled", "P1");

        store(message(invoice("rebilled", "A", "P1", 6, "2.5")), message(invoice("rebilled", "B", "P1", 6, "2.5")));

        assertThat(gateway.receiveOne("x12.dead").at("/reason")).contains("12 EA with the 6 EA already invoiced");
        assertThat(statuses(2)).containsExactlyInAnyOrder("A sent", "B failed");

        String group = gateway.get("/api/documents?partner=rebilled&status=sent")
                .at("/items/0/control/group")
                .asString();
        acknowledge("rebilled", "AK1*IN*" + group + "~AK9*R*1*1*0~");
        assertThat(statuses(1)).containsExactly("A rejected");
        send(invoice("rebilled", "A", "P1", 10, "2.5"));
        assertThat(statuses(1)).containsExactly("A sent");
    }

    @Test
    void ofRepliesThatRaceOnlyThoseThatFitAreSent() {
        ordered("rushed", "P1");
        List<Submission> racers = IntStream.range(0, 5)
                .mapToObj(at -> message(invoice("rushed", "R" + at, "P1", 4, "2.5")))
                .toList();

        racers.parallelStream().forEach(this::store);

        assertThat(racers)
                .filteredOn(racer -> racer.outcome().kind() == Kind.QUEUED)
                .hasSize(2);
        gateway.receive("x12.dead", 3);
        statuses(5);
    }

    @Test
    void aShipNoticeIsHeldToEachOfItsOrdersAndItsReplacementTakesItsPlace() {
        ordered("merged", "M1", "M2");

        store(
                message(shipment("00", "S1", 2, 9)),
                message(shipment("00", "S2", 2, 2)),
                message(shipment("05", "S1", 2, 8)),
                message(shipment("00", "S3", 2, 2)));

        assertThat(gateway.receiveOne("x12.dead").at("/reason"))
                .contains("$.document.levels[0].children[1].children[0].quantity", "order \"M2\" is for 10 EA");
        assertThat(statuses(4)).containsExactlyInAnyOrder("S1 sent", "S2 failed", "S1 sent", "S3 sent");
    }

    @Test
    void aReleaseHasItsOwnQuantityAndItsBlanketOrdersPrice() {
        drop(interchange(
                "released",
                "PO",
                "850",
                "BEG*00*BK*B1**20261119~PO1*1*100*EA*2.5**VP*A~",
                "BEG*00*RL*B1*1*20261119~PO1*1*10*EA***VP*A~",
                "BEG*00*RL*B1*2*20261119~PO1*1*20*EA***VP*A~"));
        gateway.receive("x12.in.purchaseOrder", 3);

        store(
                message(invoice("released", "A", "B1\", \"releaseNumber\": \"1", 11, "2.5")),
                message(invoice("released", "B", "B1\", \"releaseNumber\": \"2", 11, "3")),
                message(invoice("released", "C", "B1\", \"releaseNumber\": \"002", 20, "2.5")));

        assertThat(gateway.receive("x12.dead", 2))
                .map(letter -> letter.at("/findings/0/message"))
                .containsExactly(
                        "the quantity is 11 EA, but line 1 of release \"1\" of order \"B1\" is for 10 EA",
                        "the price is 3.00, but line 1 of release \"2\" of order \"B1\" has 2.50");
        assertThat(statuses(3)).contains("C sent");
    }

    @Test
    void aCustomersOrderNumberThatTheOrdersLineQuotesIsNotAnotherOrder() {
        drop(interchange("dropship", "PO", "850", "BEG*00*DS*P1**20261119~PO1*1*10*EA*2.5**VP*A*PO*WEB-9~"));
        gateway.receiveOne("x12.in.purchaseOrder");
        String quoting = "\"A\"}, {\"type\": \"PO\", \"id\": \"%s\"}";

        store(
                message(invoice("dropship", "I1", "P1", 6, "2.5").replace("\"A\"}", quoting.formatted("WEB-9"))),
                message(invoice("dropship", "I2", "P1", 6, "2.5").replace("\"A\"}", quoting.formatted("WEB-9"))),
                message(invoice("dropship", "I3", "P1", 1, "2.5").replace("\"A\"}", quoting.formatted("P2"))));

        assertThat(gateway.receive("x12.dead", 2))
                .satisfiesExactly(
                        letter -> assertThat(letter.at("/reason")).contains("6 EA already invoiced"),
                        letter -> assertThat(letter.at("/reason")).contains("order \"P2\" is not among"));
        assertThat(statuses(3)).contains("I1 sent");
    }

    @Test
    void anOrderIsReadFromItsX12WhateverItsRoutePublished() {
        ordered("aged", "P1");
        String published = "(SELECT json_payload FROM documents WHERE partner = 'aged' AND set_id = '850')";
        gateway.bean(Ledger.class)
                .write(sql -> sql.update(
                        "UPDATE chunks SET data = ?, packed = NULL WHERE payload_id IN " + published, new byte[4096]));

        send(invoice("aged", "A", "P1", 11, "2.5"));

        assertThat(gateway.receiveOne("x12.dead").at("/reason")).contains("is for 10 EA");
        assertThat(statuses(1)).containsExactly("A failed");
    }
}
