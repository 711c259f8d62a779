package io.camelx12.ack;

import static org.assertj.core.api.Assertions.assertThat;

import io.camelx12.Edi;
import io.camelx12.ack.AcknowledgmentOptions.Detail;
import io.camelx12.ack.AcknowledgmentOptions.Overrides;
import io.camelx12.ack.AcknowledgmentOptions.Ta1;
import io.camelx12.syntax.ControlNumbers;
import io.camelx12.syntax.Fault;
import io.camelx12.syntax.Finding;
import io.camelx12.syntax.Identity;
import io.camelx12.syntax.Interchange;
import io.camelx12.syntax.Place;
import io.camelx12.syntax.Transaction;
import io.camelx12.validation.Policy;
import io.camelx12.validation.Validator;
import io.xlate.edi.stream.EDIInputFactory;
import io.xlate.edi.stream.EDIStreamException;
import io.xlate.edi.stream.EDIStreamReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class AcknowledgmentTest {
    private static final AcknowledgmentOptions DEFAULT = AcknowledgmentOptions.DEFAULT;
    private static final String CLEAN = Edi.order(Edi.ORDER);
    private static final String ONE_BAD_OF_TWO =
            CLEAN.replace("GE*1", "ST*850*0002~BEG*00*SA*PO-2**20261131~PO1*1~SE*4*0002~GE*2");

    /** The reply, having checked that a peer reads it without error. */
    private static String reply(String x12, Validator validator, AcknowledgmentOptions options) {
        byte[] reply = Edi.acknowledge(Edi.bytes(x12), validator, options);
        List<String> errors = new ArrayList<>();
        EDIStreamReader peer = EDIInputFactory.newFactory().createEDIStreamReader(new ByteArrayInputStream(reply));
        try {
            while (reply.length > 0 && peer.hasNext()) {
                if (peer.next().isError()) {
                    errors.add(peer.getErrorType() + " " + peer.getLocation());
                }
            }
        } catch (EDIStreamException e) {
            errors.add(e.toString());
        }
        assertThat(errors).isEmpty();
        return new String(reply, StandardCharsets.UTF_8);
    }

    private static String reply(String x12, AcknowledgmentOptions options) {
        return reply(x12, Validator.standard(), options);
    }

    private static String write(Acknowledgment acknowledgment) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        acknowledgment.write(out, ControlNumbers.inMemory(1), Edi.CLOCK);
        return out.toString(StandardCharsets.UTF_8);
    }

    @Test
    void itGoesBackToTheSendersOwnIdentitiesAndKeepsTestDataApart() {
        assertThat(reply(ONE_BAD_OF_TWO.replace("*0*P*", "*1*T*"), DEFAULT))
                .isEqualTo(
                        "ISA*00*          *00*          *ZZ*GATEWAY        *ZZ*NORTHWIND      *261202*1015*U*00401*000000007*0*T*>~"
                                + "TA1*000000041*261201*0930*A*000~GS*FA*GWAPP*NWAPP*20261202*1015*7*X*004010~ST*997*0001~AK1*PO*41~"
                                + "AK2*850*0001~AK5*A~AK2*850*0002~AK3*BEG*2**8~AK4*5*373*8*20261131~AK5*R*5~AK9*P*2*2*1~SE*10*0001~"
                                + "GE*1*7~IEA*1*000000007~");
    }

    @Test
    void detailCanBeCutToErrorsOrToTheGroup() {
        assertThat(reply(ONE_BAD_OF_TWO, DEFAULT.withDetail(Detail.ERRORS))).contains("~AK1*PO*41~AK2*850*0002~");
        assertThat(reply(ONE_BAD_OF_TWO, DEFAULT.withDetail(Detail.GROUP))).contains("~AK1*PO*41~AK9*P*2*2*1~");
    }

    @Test
    void acceptedErrorsAreNoted() {
        Validator lenient = Validator.standard().withPolicy(Policy.DEFAULT.withErrors(Policy.Action.ACCEPT));
        assertThat(reply(ONE_BAD_OF_TWO, lenient, DEFAULT)).contains("~AK4*5*373*8*20261131~AK5*E*5~AK9*E*2*2*2~");
    }

    @Test
    void itUsesOnlyWhatItsReleaseHas() {
        String body = "BEG*00*SA*PO-1**20261119\nPO1*1>2";

        assertThat(reply(Edi.wrap("850", "004010VICS", body), DEFAULT))
                .contains("*X*004010~", "~AK1*PO*41~", "~AK4*1*350*6~");
        assertThat(reply(Edi.wrap("850", "005010", body), DEFAULT))
                .contains("*^*00501*", "~AK1*PO*41*005010~", "~AK4*1*350*13~");
    }

    @Test
    void aCopyThatWouldItselfBeAnErrorIsLeftOut() {
        String body = "BEG*00*SA*PO\u0007**20261119\nPO1*1\nPID*F****" + "X".repeat(100) + "\nn1?*A";
        assertThat(reply(Edi.order(body), DEFAULT)).contains("~AK4*3*324*6~", "~AK4*5*352*5~", "~AK3*ZZ*5**1~");
    }

    @Test
    void aShortControlNumberIsWrittenPadded() {
        assertThat(reply(CLEAN.replace("*0001~", "*1~"), DEFAULT)).contains("~AK2*850*0001~AK5*A~");
    }

    @Test
    void a999GivesContext() {
        String x12 = Edi.wrap("850", "005010", "BEG*00*SA*PO-1**20261119\nN1*ST*A*92\nPO1*1");

        assertThat(reply(x12, DEFAULT.withType(AcknowledgmentOptions.Type.IMPLEMENTATION)))
                .contains("*X*005010~ST*999*0001~")
                .contains("~IK3*N1*3**8~CTX*BEG03>PO-1~IK4*4*67*2~CTX*SITUATIONAL TRIGGER*N1*3**3~IK5*R*5~");
    }

    @Test
    void healthCareGetsItsOwn999() {
        assertThat(reply(Edi.wrap("834", "005010X220A1", "BGN*00*1*20261201\nN1*P5*ACME"), DEFAULT))
                .contains("*X*005010X231A1~ST*999*0001*005010X231A1~AK1*BE*41*005010X220A1~AK2*834*0001~IK5*A~");
    }

    @Test
    void anAcknowledgmentIsNeverAcknowledged() {
        String loneTa1 = Edi.ISA.replace("*0*P", "*1*P") + "TA1*000000007*261130*1200*A*000~IEA*0*000000041~";

        assertThat(reply(reply(CLEAN, DEFAULT), DEFAULT)).isEmpty();
        assertThat(reply(loneTa1, DEFAULT.withTa1(Ta1.ALWAYS))).isEmpty();
    }

    @Test
    void anOrderInAGroupOfAcknowledgmentsIsStillAnswered() {
        assertThat(reply(CLEAN.replace("GS*PO", "GS*FA"), DEFAULT)).contains("AK2*850*0001~AK5*A");
    }

    @Test
    void aRejectedInterchangeGetsATa1IfOneIsDueAndOtherwiseARejecting997() {
        String broken = CLEAN.replace("IEA*1", "IEA*2");

        assertThat(reply(broken, DEFAULT.withTa1(Ta1.ERRORS)))
                .contains("*R*021~")
                .doesNotContain("AK1");
        assertThat(reply(broken, DEFAULT)).contains("~AK1*PO*41~AK9*R*1*1*0~").doesNotContain("TA1");
        assertThat(reply(CLEAN, DEFAULT.withTa1(Ta1.ERRORS))).doesNotContain("TA1");
    }

    @Test
    void aPolicyCanTurnAnEnvelopeFaultIntoANote() {
        Validator lenient =
                Validator.standard().withPolicy(Policy.DEFAULT.with(Fault.GROUP_COUNT_WRONG, Policy.Action.ACCEPT));
        assertThat(reply(CLEAN.replace("IEA*1", "IEA*2"), lenient, DEFAULT.withTa1(Ta1.ALWAYS)))
                .contains("*E*021~", "~AK9*A*1*1*1~");
    }

    @Test
    void aRepeatGetsOnlyItsTa1() {
        Interchange interchange = Edi.reader(CLEAN).next();
        interchange.addFinding(Finding.error(Fault.INTERCHANGE_REPEATED, Place.NONE, "", "seen before"));

        assertThat(write(Acknowledgment.of(interchange, Validator.standard(), DEFAULT)))
                .isEmpty();
        assertThat(write(Acknowledgment.of(interchange, Validator.standard(), DEFAULT.withTa1(Ta1.ALWAYS))))
                .contains("*R*025~IEA*0*");
    }

    @Test
    void onlyAVerdictAcceptsAndABusinessFaultDoesNotReject() {
        Transaction transaction = Edi.read(CLEAN).get(0);
        Acknowledgment acknowledgment = new Acknowledgment(transaction.interchange(), Policy.DEFAULT, DEFAULT);
        assertThat(write(acknowledgment)).contains("~AK1*PO*41~AK9*R*1*1*0~");

        acknowledgment.add(Validator.standard()
                .validate(transaction)
                .with(List.of(Finding.error(Fault.NUMBER_REPEATED, Place.NONE, "", "again"))));
        assertThat(write(acknowledgment)).contains("~AK5*A~AK9*A*1*1*1~");

        acknowledgment.fail(transaction);
        assertThat(write(acknowledgment)).contains("~AK5*R~AK9*R*1*1*0~");
    }

    @Test
    void envelopeFieldsCanBeOverridden() {
        Overrides overrides =
                new Overrides(new Identity("01", "123456789"), null, "ACKS", null, "004010VICS", null, null);
        assertThat(reply(CLEAN, DEFAULT.withOverrides(overrides)))
                .contains("*01*123456789      *ZZ*NORTHWIND ", "~GS*FA*ACKS*NWAPP*", "*X*004010VICS~");
    }
}
