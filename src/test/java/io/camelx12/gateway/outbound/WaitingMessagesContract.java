package io.camelx12.gateway.outbound;

import static io.camelx12.gateway.outbound.submit.SubmissionOutcome.Kind.ID_IN_USE;
import static io.camelx12.gateway.outbound.submit.SubmissionOutcome.Kind.QUEUED;
import static io.camelx12.gateway.outbound.submit.SubmissionOutcome.Kind.REFUSED;
import static io.camelx12.gateway.outbound.submit.SubmissionOutcome.Kind.REPEAT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.LIST;

import io.camelx12.gateway.Invoices;
import io.camelx12.gateway.RunningGateway;
import io.camelx12.gateway.broker.QueueMessage;
import io.camelx12.gateway.outbound.submit.Submission;
import io.camelx12.gateway.outbound.submit.SubmissionOutcome.Kind;
import io.camelx12.gateway.outbound.submit.SubmissionRoute;
import io.camelx12.gateway.store.Leases;
import io.camelx12.gateway.store.Ledger;
import io.camelx12.gateway.store.partner.DuplicateMarks;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Messages that wait together share statements and commits, and each still ends as it would have alone. */
abstract class WaitingMessagesContract extends MatchesOrderContract {

    static RunningGateway withWaitingPartners(RunningGateway gateway) {
        for (String name : List.of("mixed", "redelivered", "upgraded", "unstorable", "crowd")) {
            gateway.partner(name, "");
        }
        return gateway.partner("lapping", "control-numbers: {interchange: 8, group: 9, limit: 9}");
    }

    private Submission invoice(String partner, String number, String id) {
        return delivery("ID:" + UUID.randomUUID(), Invoices.to(partner, number), id);
    }

    private Submission delivery(String jmsId, String body, String id) {
        Map<String, String> headers = id.isEmpty() ? Map.of() : Map.of("X12MessageId", id);
        return gateway.bean(SubmissionRoute.class)
                .run(new QueueMessage(jmsId, null, headers, body, null, null), Throwable::toString);
    }

    private Submission[] invoices(String partner, int count) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(at -> invoice(partner, "N" + at, "id-" + at))
                .toArray(Submission[]::new);
    }

    private List<Kind> outcomes(Submission... batch) {
        store(batch);
        return Stream.of(batch).map(it -> it.outcome().kind()).toList();
    }

    /** In the order of their ISA13. */
    private List<String> deliveredNumbers() {
        return gateway.collect().stream()
                .map(file -> file.replaceFirst(".*~BIG\\*\\d+\\*([^*]+).*", "$1"))
                .toList();
    }

    @Test
    void repeatsAndBadMessagesAmongOthersAreJudgedByAllThatCameBefore() {
        store(invoice("mixed", "A", "a"), invoice("mixed", "B", "b"));
        assertThat(outcomes(
                        invoice("mixed", "C", "c"),
                        invoice("mixed", "C", "c"),
                        invoice("mixed", "D", ""),
                        invoice("mixed", "A", "a"),
                        delivery("ID:invalid", Invoices.to("mixed", "E").replace("2026-12-10", "2026-02-31"), "e"),
                        invoice("mixed", "E", "e"),
                        invoice("mixed", "F", "f"),
                        invoice("mixed", "X", "f"),
                        invoice("mixed", "Y", "b"),
                        invoice("mixed", "G", "g")))
                .containsExactly(QUEUED, REPEAT, QUEUED, REPEAT, REFUSED, QUEUED, QUEUED, ID_IN_USE, ID_IN_USE, QUEUED);

        gateway.receive("x12.dead", 3);
        assertThat(statuses(8)).filteredOn(it -> !it.endsWith(" sent")).containsExactly("E failed");
        assertThat(deliveredNumbers()).containsExactly("A", "B", "C", "D", "E", "F", "G");
    }

    @Test
    void messagesThatTheBrokerDeliversAgainAreSentOnce() {
        for (String numbers : List.of("AAB", "ABC", "C")) {
            store(Stream.of(numbers.split(""))
                    .map(number -> delivery("ID:again-" + number, Invoices.to("redelivered", number), ""))
                    .toArray(Submission[]::new));
        }
        assertThat(statuses(3)).containsExactly("A sent", "B sent", "C sent");
    }

    @Test
    void aMessageThatAnEarlierReleaseHasMarkedIsNotSentAmongOthers() {
        gateway.bean(Ledger.class)
                .write(sql -> gateway.bean(DuplicateMarks.class)
                        .claim(sql, DuplicateMarks.GATEWAY, "jms ID:before", 0, DuplicateMarks.REDELIVERY_WINDOW));

        assertThat(outcomes(invoice("upgraded", "A", ""), delivery("ID:before", Invoices.to("upgraded", "B"), "")))
                .containsExactly(QUEUED, REFUSED);
        assertThat(gateway.receiveOne("x12.dead").at("/reason")).contains("before the gateway was upgraded");
        assertThat(statuses(2)).containsExactlyInAnyOrder("A sent", "B failed");
    }

    /** The ledger stores both ids alike, so it refuses the shared statement, as when another node has just taken an id. */
    @Test
    void messagesWhoseSharedStatementIsRefusedAreJudgedOneByOne() {
        assertThat(outcomes(
                        invoice("unstorable", "A", "id\0"),
                        invoice("unstorable", "A", "id\uFFFD"),
                        invoice("unstorable", "B", "b")))
                .containsExactly(QUEUED, REPEAT, QUEUED);
        assertThat(statuses(2)).containsExactly("A sent", "B sent");
    }

    @Test
    void controlNumbersWrapInsideOneCommitAndGoOnAfterIt() {
        store(invoices("lapping", 4));
        store(invoice("lapping", "N5", ""));
        assertThat(gateway.receive("x12.status", 5))
                .map(status -> Integer.parseInt(status.at("/control/interchange")) + "/" + status.at("/control/group"))
                .containsExactly("8/9", "9/1", "1/2", "2/3", "3/4");
    }

    @Test
    void manyInvoicesKeepTheirOrderAndTheirStatusesShareBundles() {
        List<String> numbers =
                IntStream.rangeClosed(1, 60).mapToObj(at -> "N" + at).toList();
        try (Leases.Lease ignored =
                gateway.bean(Leases.class).take("deliver crowd").orElseThrow()) {
            store(invoices("crowd", 60));
            assertThat(outcomes(invoices("crowd", 60))).containsOnly(REPEAT);
        }

        assertThat(statuses(60))
                .isEqualTo(numbers.stream().map(it -> it + " sent").toList());
        assertThat(deliveredNumbers()).isEqualTo(numbers);
        assertThat(gateway.texts("SELECT state FROM outbox WHERE partner = 'crowd'"))
                .hasSizeLessThan(30);
    }

    @Test
    void aWaitingMessageKeepsItsParsedDocumentOnlyForLedgerRules() {
        assertThat(invoice("mixed", "A", ""))
                .extracting("read", LIST)
                .extracting("evidence")
                .containsOnlyNulls();
        assertThat(invoice("twice", "A", "")).extracting("latest.evidence").isNotNull();
    }
}
