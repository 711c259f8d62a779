package io.camelx12.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.camelx12.Edi;
import io.camelx12.Guides;
import io.camelx12.ack.AcknowledgmentOptions;
import io.camelx12.schema.Guide;
import io.camelx12.syntax.Fault;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GuideChecksTest {
    private static final String BEG = "BEG*00*SA*PO-1**20261119~";
    private static final String LINE = "PO1*1*2*EA*3.5";

    private static Guide order(String segments) {
        return Guides.of("set: 850\nsegments: {" + segments + "}");
    }

    private static List<String> faults(Guide guide, String body) {
        return Edi.faults(Guides.verdict(guide, body.replace('~', '\n')));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            CUR: required                                  |                          | segment-missing CUR@3
            CUR: unused                                    | CUR*BY*USD               | segment-unused CUR@3
            N1: unused                                     | N1*ST*A~N3*ROAD          | segment-unused N1@3
            REF: {max: 1}                                  | REF*IA*1~REF*DP*2~REF*CO*3 | segment-over-maximum REF@4
            REF: {min: 2}                                  | REF*IA*1                 | segment-under-minimum REF@4
            REF: {min: 2, usage: used}                     |                          |
            N1: {min: 2}                                   | N1*ST*A                  | loop-under-minimum N1@4
            N1*ST: {max: 1}                                | N1*ST*A~N1*BT*B~N1*ST*C  | loop-over-maximum N1@5
            N1: required, N1*ST: required                  |                          | segment-missing N1@3
            N1*ST: {N3: required}                          | N1*BT*A~N1*ST*B          | segment-missing N3@5
            N1: {N102: {length: 1-3}}, N1*ST: required     | N1*ST*LONG               | element-too-long N102@3
            N1: {N102: {length: 1-3}}, N1*ST: {N102: {length: 1-9}} | N1*ST*LONG      |
            REF: unused, REF*IA: used                      | REF*IA*1~REF*ZZ*2        | segment-unused REF@4
            REF*ZZ: unused                                 | REF*IA*1~REF*ZZ*2        | segment-unused REF@4
            REF: {REF01: {forbidden: [ZZ]}}                | REF*ZZ*2                 | code-not-in-guide REF01@3
            REF: {REF01: [Q9Q]}                            | REF*Q9Q*2                |
            REF*Q9Q: used                                  | REF*Q9Q*2                |
            REF: {REF01: [IA]}                             | REF*Q9Q*2                | code-not-in-guide REF01@3
            REF: {REF02: {length: 3-5}}                    | REF*IA*12                | element-too-short REF02@3
            REF: {REF02: {length: 1-2}}                    | REF*IA*é𝄞                |
            REF: {REF02: {pattern: '\\d+'}}                | REF*IA*12A               | pattern-mismatch REF02@3
            REF: {REF04-02: {length: 1-2}}                 | REF*IA*1**CO>123         | element-too-long REF04-02@3
            REF: {REF04-03: required}                      | REF*IA*1**CO>1           | element-missing REF04-03@3
            REF: {REF04-03: required}                      | REF*IA*1                 |
            REF: {REF03: {when: {REF01 = ZZ: required}}}   | REF*ZZ*1~REF*IA*1        | dependent-element-missing REF03@3
            REF: {REF03: {when: {REF02: unused}}}          | REF*ZZ*1*TEXT            | dependent-element-unused REF03@3
            CUR: {when: {no REF*IA: required}}             | REF*DP*1                 | dependent-segment-missing CUR@3
            CUR: {when: {BEG01 = 00/05: unused}}           | CUR*BY*USD               | dependent-segment-unused CUR@3
            CUR: {when: {BEG01 = 00 and BEG04: required}}  |                          |
            DTM: {DTM06: {format: CCYYMMDD-CCYYMMDD}}      | DTM*002****RD8*20260230-20260301 | date-invalid DTM06@3
            DTM: {DTM06: {format: CCYYMMDD-CCYYMMDD}}      | DTM*002****RD8*20260131-20260228 |
            DTM: {DTM02: {format: YYMMDD}}                 | DTM*002*261119           |
            DTM: {DTM03: {format: HHMMSS}}                 | DTM*002**0930            | time-invalid DTM03@3
            SAC: {SAC05: {max: 5.00}}                      | SAC*C*D240***500         |
            SAC: {SAC05: {max: 5.00}}                      | SAC*C*D240***501         | number-out-of-bounds SAC05@3
            SAC: {SAC05: {below: 5}}                       | SAC*C*D240***500         | number-out-of-bounds SAC05@3
            SAC: {SAC08: {decimals: 1}}                    | SAC*C*D240******1.50     |
            """)
    void eachRuleFindsItsOwnFaultAndNothingElse(String segments, String heading, String fault) {
        assertThat(faults(order(segments), BEG + (heading == null ? "" : heading + "~") + LINE))
                .isEqualTo(fault == null ? List.of() : List.of(fault));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            BEG: {BEG03: required}         | BEG*00*SA***20261119~PO1*1*2*EA            | element-missing BEG03@2
            BEG: {BEG03: {length: 1-3}}    | BEG*00*SA*12345678901234567890123**20261119~PO1*1*2*EA | element-too-long BEG03@2
            PO1: {PO102: {above: 0}}       | BEG*00*SA*1**20261119~PO1*1*X*EA           | character-invalid PO102@3
            PO1: required                  | BEG*00*SA*1**20261119                      | segment-missing PO1@3
            CUR: required                  | BEG*00*SA*1**20261119~REF*IA*1~REF*DP*1~CUR*BY*USD~PO1*1*2*EA | segment-out-of-order CUR@5
            CUR: {max: 1}                  | BEG*00*SA*1**20261119~CUR*BY*USD~CUR*BY*USD~PO1*1*2*EA | segment-over-maximum CUR@4
            N1: {N104: required}           | BEG*00*SA*1**20261119~N1*ST*A*92~PO1*1*2*EA | conditional-element-missing N104@3
            """)
    void aFaultAgainstBothStandardAndGuideGivesOneFinding(String segments, String body, String fault) {
        assertThat(faults(order(segments), body)).containsExactly(fault);
    }

    @Test
    void whatIsNotListedCanBeUnusedButForWhatTheStandardRequires() {
        Guide guide = Guides.of("""
                set: 850
                unlisted: unused
                segments:
                  REF: used
                  N1*ST:
                    N102: required
                  N1*BT: {unlisted: used}
                """);
        String body = BEG + "CUR*BY*USD~REF*IA*1*FREE~N1*ST*A***01~N3*ROAD~N1*BT*B~N3*ROAD~N1*RI*C~N3*ROAD~" + LINE;
        assertThat(faults(guide, body))
                .containsExactly(
                        "segment-unused CUR@3",
                        "element-unused N105@5",
                        "segment-unused N3@6",
                        "code-not-in-guide N101@9");
    }

    @Test
    void everyConditionThatHoldsApplies() {
        Guide guide = order("PO1: {PO104: {when: {PO103 = EA: required, BEG01 = 00: {max: 3}}}}");
        assertThat(faults(guide, BEG + "PO1*1*2*EA~PO1*2*2*EA*4~PO1*3*2*CA"))
                .containsExactly("dependent-element-missing PO104@3", "number-out-of-bounds PO104@4");
    }

    @Test
    void aLineDoesNotBorrowTheHeadingsSegments() {
        Guide guide = order("PO1: {PID: {when: {no REF: required}}}");
        assertThat(faults(guide, BEG + "REF*IA*1~" + LINE + "~REF*CO*1~" + LINE))
                .containsExactly("dependent-segment-missing PID@7");
    }

    @Test
    void levelsAreToldApartByHl03() {
        Guide guide = Guides.of("""
                set: 856
                segments:
                  HL*S: {usage: required, max: 1, TD1: required}
                  HL*O: {parent: S, PRF: required}
                  HL*I: {parent: [O, P]}
                """);
        String start = "BSN*00*S1*20261201*0930~HL*1**S~TD1*CTN*1~";
        assertThat(faults(guide, start + "HL*2*1*O~PRF*PO-1~HL*3*2*I")).isEmpty();
        assertThat(faults(guide, start + "HL*2*1*O~HL*3*1*I"))
                .containsExactly("segment-missing PRF@6", "hierarchy-invalid HL02@6");
    }

    @Test
    void repeatsAreCountedAndEachIsChecked() {
        Guide guide = Guides.of("""
                set: 834
                release: 5010
                segments: {INS: {HD: {COB: {COB04: {repeats: 2-3, codes: [1, 35]}}}}}
                """);
        String start = "BGN*00*1*20261201~N1*P5*A~INS*Y*18~REF*0F*1~HD*021~COB*P*1*1*";
        assertThat(faults(guide, start + "1^35")).isEmpty();
        assertThat(faults(guide, start + "1")).containsExactly("too-few-repeats COB04@7");
        assertThat(Guides.verdict(guide, (start + "1^48").replace('~', '\n')).findings())
                .singleElement()
                .satisfies(finding -> assertThat(finding.place().repeat()).isEqualTo(2));
    }

    @Test
    void codesThatOnlyTheGuideKnowsDoNotUseUpTheFindingsLimit() {
        assertThat(faults(order("PO1: {PO103: [Q@]}"), BEG + "PO1*1*2*Q@~".repeat(3000) + "CTT*3000"))
                .isEmpty();
    }

    @Test
    void aGuideHoldsInAReleaseThatHasNoDefinition() {
        Verdict verdict = Validator.standard()
                .withGuide(order("BEG: {BEG03: {length: 1-3}}"))
                .validate(Edi.read(Edi.wrap("850", "004020", Edi.ORDER)).get(0));
        assertThat(verdict.status()).isEqualTo(Status.REJECTED);
    }

    @Test
    void aPolicyWeighsAGuidesFindingsAndALaterGuideReplacesAnEarlier() {
        Validator validator = Validator.standard()
                .withGuide(order("DTM: required"))
                .withGuide(order("CUR: required"))
                .withPolicy(Policy.DEFAULT.with(Fault.SEGMENT_MISSING, Policy.Action.ACCEPT));
        Verdict verdict = validator.validate(Edi.read(Edi.order(Edi.ORDER)).get(0));
        assertThat(Edi.faults(verdict)).containsExactly("segment-missing CUR@3");
        assertThat(verdict.status()).isEqualTo(Status.ACCEPTED_WITH_ERRORS);
    }

    @Test
    void aPolicyThatOnlyWarnsStillGivesOneFindingForOneFault() {
        Validator validator = Validator.standard()
                .withGuide(order("N1: {N104: required}"))
                .withPolicy(Policy.DEFAULT.withErrors(Policy.Action.WARN));
        String body = (BEG + "N1*ST*A*92~" + LINE).replace('~', '\n');
        assertThat(Edi.faults(validator.validate(Edi.read(Edi.order(body)).get(0))))
                .containsExactly("conditional-element-missing N104@3");
    }

    @Test
    void the997CarriesTheNearestCodeAndThe999TheExactOne() {
        Validator validator = Validator.standard().withGuide(order("BEG: {BEG02: [DS]}"));
        byte[] x12 = Edi.bytes(Edi.order(Edi.ORDER));
        AcknowledgmentOptions exact = AcknowledgmentOptions.DEFAULT.withType(AcknowledgmentOptions.Type.IMPLEMENTATION);
        assertThat(new String(Edi.acknowledge(x12, validator, AcknowledgmentOptions.DEFAULT), StandardCharsets.UTF_8))
                .contains("AK3*BEG*2**8~AK4*2*92*7*SA~AK5*R*5~");
        assertThat(new String(Edi.acknowledge(x12, validator, exact), StandardCharsets.UTF_8))
                .contains("IK4*2*92*I6*SA~IK5*R*I5~");
    }

    @Test
    void aDocumentToSendIsToldItsJsonPaths() {
        Validator validator = Validator.standard().withGuide(order("N1*ST: required, PO1: {PO104: required}"));
        String json = """
                {"type": "purchaseOrder", "document": {"purpose": "00", "orderType": "SA", "orderNumber": "1",
                 "orderDate": "2026-11-19", "lines": [{"quantity": 1, "unit": "EA"}]}}""";
        assertThatThrownBy(() -> Edi.toX12(json, validator))
                .hasMessageContaining("$.document.parties: the acme guide requires the N1*ST loop")
                .hasMessageContaining(
                        "$.document.lines[0].unitPrice: this element is empty, but the acme guide requires it");
    }
}
