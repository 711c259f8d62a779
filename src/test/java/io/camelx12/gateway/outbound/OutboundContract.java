package io.camelx12.gateway.outbound;

import static io.camelx12.gateway.RunningGateway.until;
import static org.assertj.core.api.Assertions.assertThat;

import io.camelx12.gateway.Invoices;
import io.camelx12.gateway.RunningGateway;
import io.camelx12.gateway.RunningGateway.Received;
import io.camelx12.gateway.broker.QueueClient;
import io.camelx12.gateway.broker.QueueMessage;
import io.camelx12.gateway.outbound.submit.Submission;
import io.camelx12.gateway.outbound.submit.SubmissionRecorder;
import io.camelx12.gateway.runtime.RouteRunner;
import io.camelx12.gateway.store.Ledger;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What rests on the ledger, and so must hold on each database. */
abstract class OutboundContract extends WaitingMessagesContract {

    static RunningGateway withPartners(RunningGateway gateway) {
        for (String name : List.of("once", "outage", "stranger", "advised")) {
            gateway.partner(name, "");
        }
        return withOrderPartners(withNumberPartners(withReceiptPartners(withWaitingPartners(gateway))))
                .partner("bulk", "outbound: {batch: {size: 50, time: 1h}}")
                .partner("late", "outbound: {overdue-after: 50ms}")
                .partner("wrapping", "control-numbers: {interchange: 2, group: 2, limit: 2}")
                .partner("noticed", "outbound: {request-ta1: true, delivery-notices-from: [van]}")
                .partner("ruled", "outbound: {rules: [invoice-total]}")
                .partner("van", "");
    }

    @Test
    void anInvoiceIsSentAndThenAcceptedUnderTheCallersIds() {
        gateway.send(
                "x12.out",
                Invoices.to("northwind", "INV-1"),
                Map.of("JMSCorrelationID", "erp-77", "X12MessageId", "m-1"));
        Received sent = status();
        assertThat(delivered())
                .matches("ISA\\*00\\* {10}\\*00\\* {10}\\*ZZ\\*GATEWAY {8}\\*ZZ\\*NORTHWIND {6}\\*.*")
                .contains("*U*00401*000000001*0*P*>~GS*IN*GATEWAY*NORTHWIND*")
                .endsWith("*1*X*004010~ST*810*0001~BIG*20261210*INV-1**PO-7731~N1*ST*ISAAC DEPOT~IT1**2*EA*3.50~"
                        + "IT1**1*CA*88.88~TDS*9588~CTT*2~SE*8*0001~GE*1*1~IEA*1*000000001~");

        acknowledge("stranger", "AK1*IN*1~AK9*R*1*1*0~");
        acknowledge("northwind", "AK1*PO*1~AK9*R*1*1*0~", "AK1*IN*0001~AK9*A*1*1*1~", "AK1*IN*1~AK9*A*1*1*1~");

        Received accepted = status();
        assertThat(List.of(sent.at("/status"), accepted.at("/status"))).containsExactly("sent", "accepted");
        for (Received status : List.of(sent, accepted)) {
            assertThat(List.of("/number", "/orderNumber", "/correlationId", "/messageId", "/control/interchange"))
                    .map(status::at)
                    .containsExactly("INV-1", "PO-7731", "erp-77", "m-1", "000000001");
            assertThat(status.header("JMSCorrelationID")).isEqualTo("erp-77");
        }
        assertThat(accepted.header("X12MessageId")).isNotEqualTo(sent.header("X12MessageId"));
        assertThat(unmatched("stranger")).containsExactly("997");
        assertThat(unmatched("northwind")).containsExactly("997");
        assertThat(timeline(sent))
                .containsExactly(
                        "sent: it was delivered as northwind-810-000000001.edi",
                        "accepted: the partner's 997 accepts it",
                        "997: the partner's 997 accepts it");
    }

    @Test
    void anInvoiceThatBreaksARuleIsNotSent() {
        gateway.send("x12.out", Invoices.to("ruled", "R").replace("95.88", "99.88"), Map.of());

        assertThat(gateway.receiveOne("x12.dead").at("/reason"))
                .endsWith("$.document.totals.amount: the total is 99.88, but its parts come to 95.88");
        assertThat(statuses(1)).containsExactly("R failed");
    }

    @Test
    void aRepeatedMessageIdIsSentOnceAndAnotherDocumentUnderItIsNotLost() throws IOException {
        Map<String, String> id = Map.of("X12MessageId", "same");
        try (QueueClient client = client()) {
            client.send("x12.out", id, List.of(Invoices.to("once", "A"), Invoices.to("once", "A")));
        }
        assertThat(statuses(1)).containsExactly("A sent");
        gateway.send("x12.out", Invoices.to("once", "B"), id);
        Received dead = gateway.receiveOne("x12.dead");
        assertThat(dead.at("/reason")).startsWith("its X12MessageId was used for another document");
        assertThat(dead.at("/message")).isEqualTo(Invoices.to("once", "B"));

        // A crash between the ledger's commit and the broker's brings the same JMS message again.
        for (int delivery = 1; delivery <= 2; delivery++) {
            QueueMessage message = new QueueMessage("ID:1", null, Map.of(), Invoices.to("once", "C"), null, null);
            Submission submission = new Submission(message);
            gateway.bean(RouteRunner.class)
                    .run("direct:outbound", message.text(), Map.of(Submission.PROPERTY, submission));
            gateway.bean(SubmissionRecorder.class).store(List.of(submission));
        }
        assertThat(statuses(1)).containsExactly("C sent");
        String stored = "SELECT number FROM documents WHERE partner = 'once' AND status ";
        assertThat(gateway.texts(stored + "<> 'failed' ORDER BY id")).containsExactly("A", "C");
        assertThat(gateway.texts(stored + "= 'failed'")).containsExactly("B");
    }

    @Test
    void aMessageWaitsOutALedgerThatCannotStoreIt() {
        gateway.bean(Ledger.class).write(sql -> sql.update("ALTER TABLE seen RENAME TO away"));
        try {
            send(Invoices.to("outage", "A"));
            until(() -> problems().stream().anyMatch(problem -> problem.startsWith("Reading x12.out")));
        } finally {
            gateway.bean(Ledger.class).write(sql -> sql.update("ALTER TABLE away RENAME TO seen"));
        }

        assertThat(statuses(1)).containsExactly("A sent");
        gateway.receive("ActiveMQ.DLQ", 0);
    }

    /** What the nodes' health would say. */
    abstract List<String> problems();

    @Test
    void aThousandInvoicesLeaveOnceInFullBatchesWithNoGapInTheirNumbers() {
        assertThat(batch("bulk", 1000)).doesNotHaveDuplicates();

        List<String> files = gateway.collect();
        assertThat(files).hasSize(20);
        for (int number = 1; number <= 20; number++) {
            assertThat(files.get(number - 1)).endsWith("SE*8*0050~GE*50*%d~IEA*1*%09d~".formatted(number, number));
        }
        acknowledge(
                "bulk",
                IntStream.rangeClosed(1, 20)
                        .mapToObj("AK1*IN*%d~AK9*A*50*50*50~"::formatted)
                        .toArray(String[]::new));
        assertThat(statuses(1000)).doesNotHaveDuplicates().allMatch(status -> status.endsWith(" accepted"));
    }

    @Test
    void anAcknowledgmentIsOverdueOnceAndStillCountsWhenItComes() {
        send(Invoices.to("late", "A"));
        assertThat(statuses(2)).containsExactly("A sent", "A overdue");

        acknowledge("late", "AK1*IN*1~AK2*810*0001~AK5*A~AK9*A*1*1*1~");

        assertThat(statuses(1)).containsExactly("A accepted");
    }

    @Test
    void numbersWrapAndAReceiptMeansTheLatestUseOfOne() {
        assertThat(List.of("A", "B", "C"))
                .map(number -> sent("wrapping", number).at("/control/group")
                        + delivered().replaceFirst(".*~IEA", ""))
                .containsExactly("2*1*000000002~", "1*1*000000001~", "2*1*000000002~");

        acknowledge("wrapping", "AK1*IN*2~AK9*A*1*1*1~");

        assertThat(statuses(1)).containsExactly("C accepted");
    }

    @Test
    void an824OutranksThe997AndStillReachesItsQueue() {
        sent("advised", "INV-9");
        drop(interchange(
                "advised",
                "AG",
                "824",
                "BGN*00*1*20261211~OTI*TR*IV*INV-9~TED*007*PRICE DIFFERS FROM ORDER*IT1*5*4~OTI*TR*IV*INV-0~"));

        Received rejected = status();
        assertThat(rejected.at("/reason"))
                .isEqualTo("the partner's 824 rejects it: $.document.lines[1].unitPrice: PRICE DIFFERS FROM ORDER");
        assertThat(rejected.at("/acknowledgment")).isEqualTo("824");
        assertThat(unmatched("advised")).containsExactly("824");
        gateway.receiveOne("x12.in.applicationAdvice");

        acknowledge("advised", "AK1*IN*1~AK9*A*1*1*1~");
        assertThat(timeline(rejected)).last().isEqualTo("997: the partner's 997 accepts it");
    }

    @Test
    void aTa1RejectsOnlyWhatHasNoVerdictAndATa3IsOnlyNoted() {
        Received first = sent("noticed", "A");
        assertThat(delivered()).contains("*000000001*1*P*");
        sent("noticed", "B");
        String ta3 = "TA3*ZZ*VAN*000*ISA*000000001*261210*0900*ZZ*GATEWAY*ZZ*NOTICED*****AK*261210*1400~";

        notice("van", ta3);
        notice("bulk", ta3);
        notice("noticed", "TA1*000000001*261210*0900*A*000~TA1*000000002*261210*0900*R*013~");
        assertThat(status().at("/reason"))
                .isEqualTo("the partner's TA1 rejects the envelope: the authorization or password in the ISA is wrong");
        acknowledge("noticed", "AK1*IN*1~AK9*A*1*1*1~");
        notice("noticed", "TA1*000000001*261210*0900*R*025~TA1*000000077*261210*0900*A*000~");

        assertThat(statuses(1)).containsExactly("A accepted");
        assertThat(timeline(first))
                .contains("TA3: ZZ/VAN reports no error: action AK on 261210 at 1400 UTC")
                .map(event -> event.split(":")[0])
                .containsExactly("sent", "TA3", "TA1", "accepted", "TA1");
        assertThat(unmatched("bulk")).containsExactly("TA3");
        assertThat(unmatched("noticed")).containsExactly("TA1");
    }
}
