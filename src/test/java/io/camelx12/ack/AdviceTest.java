package io.camelx12.ack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.camelx12.Edi;
import io.camelx12.Guides;
import io.camelx12.ack.Advice.Original;
import io.camelx12.ack.Advice.Reason;
import io.camelx12.ack.internal.AdviceReceipt;
import io.camelx12.rules.BusinessRule;
import io.camelx12.rules.BusinessRules;
import io.camelx12.rules.NumberHistory;
import io.camelx12.syntax.CharacterSet;
import io.camelx12.syntax.ControlNumbers;
import io.camelx12.syntax.Finding;
import io.camelx12.syntax.Severity;
import io.camelx12.syntax.Transaction;
import io.camelx12.syntax.WriteOptions;
import io.camelx12.validation.Policy;
import io.camelx12.validation.Status;
import io.camelx12.validation.Validator;
import io.camelx12.validation.Verdict;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AdviceTest {
    private static final String INVOICE = "BIG*20261201*INV-18**PO-7\nIT1*1*4*EA*2.5\nTDS*1100";
    private static final Validator PLAIN = Validator.standard();
    private static final Validator BURLINGTON = PLAIN.withGuide(Guides.shipped("burlington-824"));
    private static final Validator PGE = PLAIN.withGuide(Guides.shipped("pge-824"));
    private static final String LONG =
            "THE PRICE OF THE WHITE TOWELS ON LINE 1 IS NOT THE ONE AGREED IN THE CONTRACT OF MAY";

    private static Original original(String release) {
        return Original.of(Edi.verdict(Edi.wrap("810", release, INVOICE)));
    }

    private static String write(Validator validator, AcknowledgmentOptions options, Advice... advice) {
        return new String(
                new AdviceWriter(validator, options)
                        .write(List.of(advice), UTF_8, ControlNumbers.inMemory(7), Edi.CLOCK),
                UTF_8);
    }

    private static Transaction rejection(Validator validator, Reason... reasons) {
        Advice advice = new Advice(original("004010"), Status.REJECTED, List.of(reasons));
        return Edi.read(write(validator, AcknowledgmentOptions.DEFAULT, advice)).get(0);
    }

    @Test
    void aWrongTotalIsAcceptedByThe997AndRejectedByAn824() {
        Verdict verdict = BusinessRules.NONE
                .with("invoice-total")
                .check(Edi.verdict(Edi.wrap("810", "004010", INVOICE)), NumberHistory.NONE);
        Acknowledgment acknowledgment =
                new Acknowledgment(verdict.transaction().interchange(), Policy.DEFAULT, AcknowledgmentOptions.DEFAULT);
        acknowledgment.add(verdict);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        acknowledgment.write(out, ControlNumbers.inMemory(1), Edi.CLOCK);
        assertThat(out.toString(UTF_8)).contains("AK5*A~AK9*A*1*1*1~");
        assertThat(write(PLAIN, AcknowledgmentOptions.DEFAULT, Advice.of(verdict))
                        .replace('~', '\n'))
                .isEqualTo("""
                ISA*00*          *00*          *ZZ*GATEWAY        *ZZ*NORTHWIND      *261202*1015*U*00401*000000007*0*P*>
                GS*AG*GWAPP*NWAPP*20261202*1015*7*X*004010
                ST*824*0001
                BGN*00*0000000070001*20261202*1015
                N1*FR*GATEWAY
                N1*TO*NORTHWIND
                OTI*TR*TN*INV-18*NWAPP*GWAPP*20261201*0930*41*0001*810
                REF*PO*PO-7
                TED*010*the total is 11.00, but its parts come to 10.00*****1100
                SE*8*0001
                GE*1*7
                IEA*1*000000007
                """);
    }

    @Test
    void noAdviceIsDueWithoutABusinessFaultOrOnAdvice() {
        assertThat(Advice.of(Edi.verdict(Edi.order("PO1*1")))).isNull();
        Finding objection = BusinessRule.rejection("848", "no");
        assertThat(Advice.of(Edi.verdict(Edi.order(Edi.ORDER)).with(List.of(objection.withSeverity(Severity.WARNING)))))
                .isNull();
        assertThat(Advice.of(PLAIN.validate(rejection(PLAIN)).with(List.of(objection))))
                .isNull();
    }

    @Test
    void burlingtonGetsTheWordsThatFitInTedAndTheRestInNte() {
        assertThat(Edi.body(rejection(BURLINGTON, new Reason("011", LONG)))).isEqualTo("""
                BGN*00*0000000070001*20261202
                OTI*TR*TN*INV-18*NWAPP*GWAPP*20261201*0930*41*0001*810
                TED*024*THE PRICE OF THE WHITE TOWELS ON LINE 1 IS NOT THE ONE
                NTE**AGREED IN THE CONTRACT OF MAY""");
    }

    @Test
    void pgeGetsItsOwnCodesAndTheTextInNte() {
        assertThat(Edi.body(rejection(PGE, new Reason("010", "WRONG TOTAL"), new Reason("A76", "NO ACCOUNT"))))
                .isEqualTo("""
                BGN*11*INV-18*20261202*1015
                OTI*TR*TN*INV-18***20261201*0930***810
                TED*848*A13
                NTE*ADD*WRONG TOTAL
                TED*848*A76
                NTE*ADD*NO ACCOUNT""");
    }

    @ParameterizedTest
    @ValueSource(strings = {"004010", "004030", "005010", "004010VICS", "006020"})
    void everyVerdictPassesEveryGuideInTheOriginalsRelease(String release) {
        for (Validator validator : List.of(PLAIN, BURLINGTON, PGE)) {
            for (Status status : Status.values()) {
                List<Reason> reasons = status == Status.ACCEPTED
                        ? List.of()
                        : List.of(new Reason("", ""), new Reason("NOT*A CODE", LONG));
                Transaction sent = Edi.read(write(
                                validator,
                                AcknowledgmentOptions.DEFAULT,
                                new Advice(original(release), status, reasons)))
                        .get(0);
                assertThat(sent.version()).isEqualTo(release.substring(0, 6));
                assertThat(validator.validate(sent).findings())
                        .allMatch(finding -> finding.place().segment() == 0 && !finding.isError());
                assertThat(AdviceReceipt.of(sent)).singleElement().satisfies(receipt -> {
                    assertThat(receipt.status() == Status.REJECTED).isEqualTo(status == Status.REJECTED);
                    assertThat(receipt.isAbout("810", "41", "0001", "INV-18")).isTrue();
                });
            }
        }
    }

    @Property(tries = 100, seed = "824")
    void anyTextCanBeSent(@ForAll @StringLength(max = 300) String text, @ForAll @StringLength(max = 4) String code) {
        for (Validator validator : List.of(PLAIN, PGE)) {
            assertThat(validator
                            .validate(rejection(validator, new Reason(code, text, text)))
                            .findings())
                    .isEmpty();
        }
    }

    @Property(tries = 60, seed = "824")
    void aLongTextJoinsUpAgain(@ForAll @IntRange(min = 1, max = 90) int first) {
        String text = "X".repeat(first) + (" " + LONG).repeat(3);
        assertThat(AdviceReceipt.of(rejection(BURLINGTON, new Reason("848", text)))
                        .get(0)
                        .findings())
                .singleElement()
                .hasToString(text);
    }

    @Test
    void whatCannotBeSentIsMendedAndAnEndlessTextIsCut() {
        Advice advice = new Advice(
                original("004010"), Status.REJECTED, List.of(new Reason("848", "Café*au~lait\r\n>2", "a*b")));
        AcknowledgmentOptions basic =
                AcknowledgmentOptions.DEFAULT.withWriting(WriteOptions.DEFAULT.withCharacterSet(CharacterSet.BASIC));
        assertThat(write(PLAIN, basic, advice)).contains("~TED*848*CAFE AU LAIT 2~");
        Policy narrow = Policy.DEFAULT.withCharacterSet(CharacterSet.BASIC).withSets(Set.of("850"));
        assertThat(write(PLAIN.withPolicy(narrow), AcknowledgmentOptions.DEFAULT, advice))
                .contains("*CAFE AU LAIT 2~");
        assertThat(rejection(PLAIN, new Reason("848", LONG.repeat(200))).segments())
                .filteredOn(segment -> segment.tag().equals("NTE"))
                .hasSize(100);
    }

    @Test
    void aNewGuideGetsItsPartiesAndReferencesWithNoJava() {
        String guide = """
                set: 824
                unlisted: unused
                segments:
                  N1*BY: {usage: required, N103: {usage: required, codes: [92]}, N104: {usage: required, default: 77}}
                  OTI:
                    OTI01: [IA, IR]
                    OTI02: [IV]
                    OTI09: used
                    REF*IV: required
                    TED: {usage: required, TED02: {length: 1-5}, NTE: {max: 1, NTE01: required, NTE02: {length: 1-9}}}
                """;
        assertThat(Edi.body(rejection(PLAIN.withGuide(Guides.of(guide)), new Reason("848", LONG))))
                .isEqualTo("""
                BGN*00*0000000070001*20261202*1015
                N1*BY**92*77
                OTI*IR*IV*INV-18
                REF*IV*INV-18
                TED*848*THE
                NTE*ADD*PRICE OF""");
        assertThatThrownBy(() -> rejection(PLAIN.withGuide(Guides.of(guide.replace(", default: 77", "")))))
                .hasMessageContaining("N104")
                .hasMessageEndingWith("Give each such element a default in the guide");
    }

    @Test
    void aRejectionIsNeverSentAsAnAcceptance() {
        assertThatThrownBy(() -> rejection(PLAIN.withGuide(Guides.of("{set: 824, segments: {OTI: {OTI01: [TA]}}}"))))
                .hasMessageContaining("\"TR\" is not a code that the acme guide allows");
    }

    @Test
    void adviceOnOneGroupSharesAnInterchange() {
        Advice old = new Advice(original("004010"), Status.ACCEPTED, List.of());
        Advice recent = new Advice(original("005010"), Status.ACCEPTED, List.of());
        assertThat(Edi.read(write(PLAIN, AcknowledgmentOptions.DEFAULT, old, recent, old)))
                .map(sent -> sent.interchange().header().control() + " " + sent.control())
                .containsExactly("000000007 0001", "000000007 0002", "000000008 0001");
    }

    @Test
    void aReceived824IsReadForEachOriginal() {
        List<AdviceReceipt> receipts =
                AdviceReceipt.of(Edi.read(Edi.wrap("824", "004010", """
                        BGN*11*1*20261202
                        OTI*IR*IV*INV-18
                        TED*MB**BIG*2*4**PO-7
                        TED*848*A76
                        NTE*ADD*NO ACCOUNT
                        OTI*TE*TN*NA*****041*3*856
                        OTI*GA*TN*NA*****42""")).get(0));
        assertThat(receipts)
                .map(AdviceReceipt::status)
                .containsExactly(Status.REJECTED, Status.ACCEPTED_WITH_ERRORS, Status.ACCEPTED);
        assertThat(receipts.get(0).findings())
                .map(finding -> finding.code() + " " + finding)
                .containsExactly("MB segment 2 (BIG), BIG04: Order number missing or bad", "848 A76 NO ACCOUNT");
        assertThat(receipts)
                .map(receipt -> receipt.isAbout("810", "9", "0001", "INV-18"))
                .containsExactly(true, false, false);
        assertThat(receipts)
                .map(receipt -> receipt.isAbout("856", "41", "0003", "INV-18"))
                .containsExactly(false, true, false);
        assertThat(receipts)
                .map(receipt -> receipt.isAbout("856", "42", "0004", "S-1"))
                .containsExactly(false, false, true);
        assertThat(AdviceReceipt.of(Edi.read(Edi.order(Edi.ORDER)).get(0))).isEmpty();
    }
}
