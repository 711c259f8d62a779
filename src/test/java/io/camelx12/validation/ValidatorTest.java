package io.camelx12.validation;

import static io.camelx12.Edi.faults;
import static io.camelx12.Edi.order;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.camelx12.Edi;
import io.camelx12.syntax.CharacterSet;
import io.camelx12.syntax.Fault;
import io.camelx12.syntax.Limits;
import io.camelx12.syntax.ReadOptions;
import io.camelx12.validation.Policy.Action;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValidatorTest {
    private static final String BEG = "BEG*00*SA*PO-1**20261119\n";
    private static final String BAD_DATE = order(BEG + "DTM*002*20260231\nPO1*1");

    private static Verdict judge(String x12, Policy policy) {
        return Validator.standard().withPolicy(policy).validate(Edi.read(x12).get(0));
    }

    private static List<String> listed(String faults) {
        return faults == null ? List.of() : List.of(faults.split(", "));
    }

    @Test
    void aFindingNamesItsPlaceAndMarksTheValue() {
        Verdict verdict = Validator.standard()
                .validate(Edi.read(Edi.bytes(BAD_DATE), ReadOptions.DEFAULT.withSource("orders.edi"))
                        .get(0));

        assertThat(verdict.describe(verdict.findings().get(0))).isEqualTo("""
                orders.edi: 850 #0001, segment 3 (DTM), DTM02 date: "20260231" is not a calendar date (CCYYMMDD)
                  DTM*002*20260231
                          ^^^^^^^^""");
        assertThat(List.of(verdict.type(), verdict.number(), verdict.purpose()))
                .containsExactly("purchaseOrder", "PO-1", "00");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "PO1*1*-123456789012.345*EA|",
                "PO1*1*1234567890123456*EA|element-too-long PO102@3",
                "PO1*1*1250E-4*EA*.5|",
                "PO1*1*+1*EA*1,000|character-invalid PO102@3, character-invalid PO104@3",
                "PO1*1*1E*EA*.|character-invalid PO102@3, character-invalid PO104@3",
                "PO1*1~SAC*C*D240***12.50|character-invalid SAC05@4",
                "PO1*1~DTM*002*20240229*23595999|",
                "PO1*1~DTM*002*21000229*09300|date-invalid DTM02@4, time-invalid DTM03@4",
                "PO1*1~DTM*002*261119|date-invalid DTM02@4",
                "PO1*ÀÀÀÀÀÀÀÀÀÀÀÀÀÀÀÀÀÀÀÀ|",
                "PO1*1*2*EA  *3 *  ***|",
                "PO1*1~N1*ST*X*92*9 ~N4*RENO*ZZ**QQ|",
                "PO1*1**EA|conditional-element-missing PO102@3",
                "PO1*1~REF*DP|conditional-element-missing REF02@4",
                "PO1*1~QTY*01*1*EA*MANY|exclusion-broken QTY04@4",
                "PO1*1~ITD*01**2|conditional-element-missing ITD04@4",
                "PO1*1~SAC*C***X|conditional-element-missing SAC03@4",
                "PO1*1~REF*DP*1**ZZ>A>QQQ>B|code-invalid REF04-03@4",
                "PO1*1~REF*DP*1**ZZ|element-missing REF04-02@4",
                "PO1*1~REF*DP*1**ZZ>A>ZZ>B>ZZ>C>X|too-many-components REF04-07@4",
                "PO1*1>2|too-many-components PO101@3",
                "PO1*1~PID*F****A > B|separator-in-text PID05@4",
                "PO1*1~N1*ST*X~N4|segment-empty N4@5"
            })
    void elementsAreCheckedByTheirTypesAndConditions(String segments, String expected) {
        assertThat(faults(order(BEG + segments.replace('~', '\n')))).isEqualTo(listed(expected));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "DTM*002*20261209~REF*DP*1~PO1*1|segment-out-of-order REF@4",
                "DTM*002*20261209~REF*DP*1~REF*DP*2~PER*BD*A~PO1*1|segment-out-of-order DTM@3",
                "CTT*1~REF*DP*1~N1*ST*A~PO1*1~PID*F****A|segment-out-of-order CTT@3",
                "N3*ROAD~PO1*1|segment-unexpected N3@3",
                "N3*ROAD~N4*RENO~PO1*1|segment-missing N1@3",
                "N1*ST*A~CTT*0|segment-missing PO1@4",
                "P01*1~PID*F****A~CTT*1|segment-unknown P01@3",
                "NI*ST*A~N3*ROAD~PO1*1|segment-unknown NI@3",
                "n1*ST*A~N3*ROAD~N4*RENO~PO1*1|segment-unknown n1@3",
                "QQQ*1~CTT*1|segment-unknown QQQ@3, segment-missing PO1@4",
                "BIG*20261119*1~PO1*1|segment-not-in-set BIG@3",
                "N1*ST*A~N3*A~N3*B~N3*C~N3*D~PO1*1|segment-over-maximum N3@6",
                "PO1*1~CTT*1~CTT*1|loop-over-maximum CTT@5",
                "PO1*1~LM*VI~PO1*2|segment-missing LQ@5",
                "PO1*1~LS*LDT~LDT*AA*1*DA~LE*LDT|",
                "PO1*1~LS*LDT~LDT*AA*1*DA~PO1*2|segment-missing LE@6",
                "PO1*1~LS*LDT~LDT*AA*1*DA~LE*X|hierarchy-invalid LE01@6"
            })
    void oneFaultOfStructureGivesOneFinding(String segments, String expected) {
        assertThat(faults(order(BEG + segments.replace('~', '\n')))).isEqualTo(listed(expected));
    }

    @Test
    void aMistypedTagIsOneFaultUnlessAPolicyLetsItPass() {
        String x12 = order(BEG.replace("BEG", "BGE") + "PO1*1");

        assertThat(Edi.verdict(x12).findings())
                .singleElement()
                .hasToString("segment 2 (BGE): \"BGE\" is not a known segment; is BEG meant?");
        assertThat(faults(judge(x12, Policy.DEFAULT.with(Fault.SEGMENT_UNKNOWN, "", "", Policy.Action.IGNORE))))
                .containsExactly("segment-missing BEG@2");
    }

    @Test
    void theLoopInUseIsTheOneThatLostItsStart() {
        String member = "REF*0F*1\nNM1*IL*1*X\nN3*A\nHD*021\nDTP*348*D8*20260101\n";

        assertThat(faults(Edi.wrap("834", "005010", "BGN*00*1*20261201\nN1*P5*ACME\nINS*Y*18\n" + member + member)))
                .containsExactly("segment-missing INS@10");
    }

    @Test
    void anImpossibleDateInAStringIsToldToBothSides() {
        String x12 = order(BEG + "DTM*002****D8*20260231\nPO1*1");

        assertThat(Edi.verdict(x12).status()).isEqualTo(Status.ACCEPTED_WITH_ERRORS);
        assertThat(judge(x12, Policy.DEFAULT.withErrors(Policy.Action.WARN)).status())
                .isEqualTo(Status.ACCEPTED);
    }

    @Test
    void aRequiredSegmentInTheWrongPlaceIsNotMissingAsWell() {
        assertThat(faults(order("CUR*BY*USD\nREF*DP*1\nDTM*002*20261209\n" + BEG + "PO1*1")))
                .containsExactly("segment-out-of-order BEG@5");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "DTM*011*20261201~HL*1**S~HL*2*1*O~HL*3*1*O~HL*4*2*I|",
                "HL*1**S~HL*2*1*I~LIN**UP*1~SN1**1*EA~LIN**UP*2~SN1**2*EA~CTT*3|segment-missing HL@7",
                "TD1*CTN25*1~HL*2*1*O~PRF*1|segment-unexpected TD1@3",
                "HL*1**S~HL*2*9*O~HL*3*9*O|hierarchy-invalid HL02@4",
                "HL*1**S~HL*1*1*O~HL*3*2*I|hierarchy-invalid HL01@4"
            })
    void levelsMustNameAnEarlierParent(String segments, String expected) {
        assertThat(faults(Edi.wrap("856", "004010", "BSN*00*S1*20261201*0930\n" + segments.replace('~', '\n'))))
                .isEqualTo(listed(expected));
    }

    @Test
    void repeatsAreCountedFrom004030() {
        String member = "BGN*00*1*20261201\nN1*P5*ACME\nINS*Y*18\nREF*0F*1\nNM1*IL*1*DOE\nDMG*D8*19800101*M**";

        assertThat(faults(Edi.wrap("834", "005010", member + "A^B"))).isEmpty();
        assertThat(faults(Edi.wrap("834", "005010", member + "A^".repeat(10) + "B")))
                .containsExactly("too-many-repeats DMG05@7");
        assertThat(faults(Edi.wrap("850", "005010", BEG + "PO1*1^2"))).containsExactly("too-many-repeats PO101@3");
        assertThat(faults(order(BEG + "PO1*1^2"))).isEmpty();
    }

    @Test
    void anotherReleaseIsNotRejectedForWhatReleasesDifferIn() {
        Verdict old = Edi.verdict(Edi.wrap("850", "003050", "BEG*00*SA*PO-1**961119\nNTE*GEN*HELLO\nPO1*1*2*QQ"));

        assertThat(old.status()).isEqualTo(Status.ACCEPTED);
        assertThat(faults(old))
                .containsExactly("release-substituted", "segment-not-in-set NTE@3", "code-invalid PO103@4");
        assertThat(Edi.verdict(Edi.wrap("850", "003050", "BEG*00*SA*PO-1**961319\nPO1*1"))
                        .status())
                .isEqualTo(Status.REJECTED);
        assertThat(faults(Edi.wrap("850", "004010VICS", Edi.ORDER))).isEmpty();
    }

    @Test
    void aPolicyCanAcceptWithErrorsOrTurnValidationOffButStillChecksEnvelopes() {
        assertThat(judge(BAD_DATE, Policy.DEFAULT.withErrors(Action.ACCEPT)).status())
                .isEqualTo(Status.ACCEPTED_WITH_ERRORS);
        assertThat(judge(BAD_DATE, Policy.DEFAULT.withErrors(Action.IGNORE)).findings())
                .isEmpty();
        assertThat(faults(judge(BAD_DATE.replace("SE*5", "SE*6"), Policy.DEFAULT.withErrors(Action.IGNORE))))
                .containsExactly("segment-count-wrong SE01@5");
    }

    @Test
    void aPolicyCanRelaxOneFindingInOnePlace() {
        assertThat(judge(BAD_DATE, Policy.DEFAULT.with(Fault.DATE_INVALID, "850", "DTM02", Action.WARN))
                        .status())
                .isEqualTo(Status.ACCEPTED);
        assertThat(judge(BAD_DATE, Policy.DEFAULT.with(Fault.DATE_INVALID, "850", "BEG", Action.WARN))
                        .status())
                .isEqualTo(Status.REJECTED);
        assertThat(judge(BAD_DATE, Policy.DEFAULT.with(Fault.DATE_INVALID, "810", "", Action.WARN))
                        .status())
                .isEqualTo(Status.REJECTED);
        assertThat(judge(order("BEG*00"), Policy.DEFAULT.withAllOptional()).findings())
                .isEmpty();
    }

    @Test
    void aPolicyCanTightenWhatIsToleratedByDefault() {
        Policy strict = Policy.DEFAULT
                .with(Fault.TRAILING_SPACES, Action.REJECT)
                .with(Fault.TRAILING_SEPARATOR, Action.REJECT)
                .withCharacterSet(CharacterSet.BASIC);

        assertThat(faults(judge(order(BEG + "N1*ST*Acme*92*9 \nN3*ROAD \nPO1*1*"), strict)))
                .containsExactly("character-invalid N102@3", "trailing-spaces N301@4", "trailing-separator PO102@5");
        assertThat(faults(judge(order(Edi.ORDER), Policy.DEFAULT.withSets(Set.of("810")))))
                .containsExactly("set-unsupported");
    }

    @Test
    void noPolicyDeliversHalfADocument() {
        String cut = order(Edi.ORDER).replaceAll("\\.5~SE.*", "");
        Policy forgiving = Policy.DEFAULT
                .with(Fault.INTERCHANGE_CUT_SHORT, Action.IGNORE)
                .with(Fault.GROUP_TRAILER_MISSING, Action.IGNORE)
                .with(Fault.TRANSACTION_TRAILER_MISSING, Action.IGNORE);

        assertThat(judge(cut, forgiving).status()).isEqualTo(Status.REJECTED);
        assertThatThrownBy(() -> forgiving.with(Fault.TOO_LARGE, Action.WARN))
                .hasMessage("too-large cannot be changed by a policy");
    }

    @Test
    void anErrorPastTheLimitOnFindingsStillRejects() {
        String x12 = order(BEG + "PO1*1\n" + "PID*F****A>B\n".repeat(5) + "DTM*002*20260231");
        ReadOptions options = ReadOptions.DEFAULT.withLimits(Limits.DEFAULT.with("findings", 3));
        Verdict verdict =
                Validator.standard().validate(Edi.read(Edi.bytes(x12), options).get(0));

        assertThat(faults(verdict)).hasSize(4).endsWith("too-many-findings");
        assertThat(verdict.status()).isEqualTo(Status.REJECTED);
    }

    @Test
    void levelsPastTheDepthLimitAreRefusedOnce() {
        StringBuilder body = new StringBuilder("BSN*00*S1*20261201*0930\nHL*1**S");
        for (int level = 2; level < 5000; level++) {
            body.append("\nHL*").append(level).append('*').append(level - 1).append("*P");
        }
        Verdict verdict = Edi.verdict(Edi.wrap("856", "004010", body.toString()));

        assertThat(faults(verdict)).containsExactly("too-large HL@67");
        assertThat(Edi.json(verdict)).contains("\"id\":\"4999\"");
    }
}
