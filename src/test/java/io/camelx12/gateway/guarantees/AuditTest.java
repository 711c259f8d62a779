package io.camelx12.gateway.guarantees;

import static io.camelx12.gateway.guarantees.Audit.ORDERS;
import static io.camelx12.gateway.guarantees.Audit.STATUS;
import static org.assertj.core.api.Assertions.assertThat;

import io.camelx12.gateway.Orders;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The crash tests prove only as much as their checker can find. */
class AuditTest {
    private static final String ANSWER = "AK1*PO*7~AK9*A*1*1*1~";
    private static final String INVOICE = "BIG*20261201*I1~";

    private final Audit audit = new Audit();

    @BeforeEach
    void send() {
        audit.sentOrder("acme", "A", true);
        audit.sentGroup("acme", 7, 1, 1);
        audit.sendingInvoice("I1");
        audit.sentInvoice("acme", "I1");
    }

    private static String file(int control, String body) {
        return Orders.interchange("GATEWAY", control, "FA", "997", body);
    }

    private void receiveEverything() {
        audit.gotMessage(ORDERS, "id-1", "A", "accepted", "{}");
        audit.gotMessage(STATUS, "id-2", "I1", "accepted", "{}");
        audit.gotFile("acme", file(1, ANSWER));
        audit.gotFile("acme", file(2, INVOICE));
    }

    @Test
    void whatNeverCameIsMissed() {
        assertThat(audit.problems())
                .containsExactlyInAnyOrder(
                        "order A is lost",
                        "group acme 7 is not acknowledged",
                        "invoice I1 is lost",
                        "invoice I1 was never reported as accepted");
    }

    @Test
    void exactRepeatsAreCountedAndAllowed() {
        receiveEverything();
        receiveEverything();

        assertThat(audit.problems()).isEmpty();
        assertThat(audit.totals()).isEqualTo(new Audit.Totals(1, 1, 1, 2, 2, 2, 0));
    }

    @Test
    void aRepeatThatCouldNotBeKnownIsABreach() {
        receiveEverything();
        audit.gotMessage(ORDERS, "id-3", "A", "accepted", "{}");
        audit.gotFile("acme", file(3, ANSWER));
        audit.gotFile("acme", file(4, INVOICE));

        assertThat(audit.problems())
                .containsExactly(
                        "order A came under two ids",
                        "the 997 for group acme 7 is in two different interchanges",
                        "invoice I1 left twice");
    }

    @Test
    void aNumberOrIdThatIsUsedTwiceIsABreach() {
        receiveEverything();
        audit.gotMessage(ORDERS, "id-1", "B", "accepted", "{\"other\": 1}");
        audit.gotFile("acme", file(1, INVOICE));
        audit.gotFile("acme", file(3, "MSG*X~").replace("*0930*3*X", "*0930*2*X"));

        assertThat(audit.problems())
                .containsExactly(
                        "X12MessageId id-1 is on two different messages",
                        "acme ISA13 000000001 is on two different interchanges",
                        "acme GS06 2 is in two different interchanges");
    }

    @Test
    void aWrongAnswerIsABreach() {
        audit.gotFile("acme", file(1, "AK1*PO*7~AK9*R*1*1*0~"));
        audit.gotFile("acme", file(2, "TA1*000000007*261201*0930*R*025~"));

        assertThat(audit.problems())
                .contains("group acme 7 got AK9*R*1*1*0, not 1*1*1", "acme got TA1*000000007*261201*0930*R*025");
    }
}
