package io.camelx12.cli;

import static io.camelx12.cli.Run.CLEAN;
import static io.camelx12.cli.Run.fault;
import static io.camelx12.cli.Run.orders;
import static io.camelx12.cli.Run.piped;
import static io.camelx12.cli.Run.x12;
import static org.assertj.core.api.Assertions.assertThat;

import io.camelx12.rules.BusinessDocument;
import io.camelx12.rules.BusinessRule;
import io.camelx12.syntax.Finding;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.xml.sax.InputSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class ValidateCommandTest {
    private static final String GOOD = "BEG*00*SA*PO-1**20261119~PO1*1*2*EA~";
    private static final String BAD = "BEG*XX*SA*PO-2**20260231~PO1*1*2X*EA~";

    @TempDir
    Path folder;

    @Test
    void aGoodFileGivesOnlyTheSummary() {
        Run run = x12("validate", CLEAN);
        assertThat(run.lines()).containsExactly("1 file, 1 transaction: 1 accepted, 0 rejected");
        assertThat(run.err()).isEmpty();
        assertThat(run.status()).isZero();
    }

    @Test
    void aFindingNamesItsFileAndMarksItsValue() {
        Run run = x12("validate", fault("bad-date"));
        assertThat(run.out()).startsWith(fault("bad-date") + ": 850 #0001, segment 5 (DTM), DTM02 date: ");
        assertThat(run.out()).contains("\n  DTM*002*20260231\n          ^^^^^^^^\n");
        assertThat(run.status()).isEqualTo(1);
    }

    @Test
    void jsonIsOneLineForEachTransactionAndNothingElse() {
        Run run = piped(orders(GOOD, BAD), "validate", "--format", "json", "pom.xml", "-");
        assertThat(run.lines()).hasSize(2);
        assertThat(run.lines().get(0))
                .isEqualTo(
                        "{\"file\":\"-\",\"set\":\"850\",\"control\":\"0001\",\"status\":\"accepted\",\"findings\":[]}");
        JsonNode second = JsonMapper.shared().readTree(run.lines().get(1));
        assertThat(second.get("status").asString()).isEqualTo("rejected");
        assertThat(second.get("findings").findValuesAsString("element")).containsExactly("BEG01", "BEG05", "PO102");
        assertThat(run.err())
                .contains("pom.xml: this looks like XML, not X12")
                .endsWith("2 files, 2 transactions: 1 accepted, 1 rejected; 1 error outside any transaction\n");
    }

    @Test
    void xmlIsOneDocumentWhateverTheDataHolds() throws XPathExpressionException {
        Run run = piped(orders(GOOD, GOOD.replace("*2*", "*<&\"\u0001*")), "validate", "--format=xml", "pom.xml", "-");
        assertThat(xpath(run, "count(/validation/file)")).isEqualTo("2");
        assertThat(xpath(run, "//transaction[@status='rejected']/finding/@value"))
                .isEqualTo("<&\"\\x01");
        assertThat(xpath(run, "/validation/summary/@accepted")).isEqualTo("1");
    }

    static String xpath(Run run, String expression) throws XPathExpressionException {
        return XPathFactory.newInstance()
                .newXPath()
                .evaluate(expression, new InputSource(new ByteArrayInputStream(run.bytes())));
    }

    @Test
    void anEnvelopesFindingIsPrintedOnceAndRejectsAllItsTransactions() {
        String input = orders(GOOD, GOOD, GOOD).replace("GE*3*", "GE*2*");
        assertThat(piped(input, "validate").out())
                .containsOnlyOnce("is not the number of transactions")
                .endsWith("0 accepted, 3 rejected\n");
        assertThat(piped(input, "json").err()).containsOnlyOnce("is not the number of transactions");
    }

    @Test
    void aBrokenEnvelopeRejectsEvenWithNoTransactions() {
        assertThat(piped(orders(), "validate").status()).isZero();
        Run run = piped(orders().replace("IEA*1*", "IEA*7*"), "validate", "--format", "json");
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("IEA01");
        assertThat(run.status()).isEqualTo(1);
    }

    @Test
    void segmentsThatWerePassedOverReject() {
        Run run = piped(orders(GOOD) + "ST*850*0002~" + GOOD + "SE*4*0002~", "validate");
        assertThat(run.out()).endsWith("1 accepted, 0 rejected; 1 error outside any transaction\n");
        assertThat(run.status()).isEqualTo(1);
    }

    @Test
    void aMissingFileCannotRunButTheOthersAreRead() {
        Run run = x12("validate", "nowhere.edi", CLEAN, "nothing*.edi", folder);
        assertThat(run.out()).contains("1 accepted");
        assertThat(run.err().lines())
                .containsExactlyInAnyOrder(
                        "nowhere.edi: no such file or folder",
                        "nothing*.edi: no file matches",
                        folder + ": there are no files in this folder");
        assertThat(run.status()).isEqualTo(2);
    }

    @Test
    void foldersAndWildcardsAreReadInOrderWithoutHiddenFiles() throws IOException {
        Files.createDirectories(folder.resolve("sub"));
        for (String name : new String[] {"b.edi", "a[1].edi", "c.txt", ".hidden.edi", "sub/d.edi"}) {
            Files.copy(CLEAN, folder.resolve(name));
        }
        Files.createSymbolicLink(folder.resolve("sub/loop"), folder);
        assertThat(names(folder)).isEqualTo("a[1].edi b.edi c.txt sub/d.edi");
        assertThat(names(folder + "/*.edi")).isEqualTo("a[1].edi b.edi");
        assertThat(names(folder + "/**/*.edi")).isEqualTo("a[1].edi b.edi sub/d.edi");
        assertThat(names(folder + "/a[1].edi")).isEqualTo("a[1].edi");
    }

    private String names(Object argument) {
        return String.join(
                " ",
                x12("validate", "--format", "json", argument).lines().stream()
                        .map(line ->
                                JsonMapper.shared().readTree(line).get("file").asString())
                        .map(name -> folder.relativize(Path.of(name)).toString())
                        .toList());
    }

    @Test
    void itCanStopAtTheFirstError() {
        Run run = piped(orders(GOOD, BAD, BAD), "validate", "--stop-at-first-error", "-", CLEAN);
        assertThat(run.out())
                .containsOnlyOnce("segment ")
                .endsWith("1 file, 2 transactions: 1 accepted, 1 rejected; stopped at the first error\n");
    }

    @Test
    void itCanShowOneFindingForEachSegment() {
        assertThat(piped(orders(BAD), "validate", "--one-per-segment").out())
                .contains("BEG01", "PO102")
                .doesNotContain("BEG05");
    }

    @ParameterizedTest
    @CsvSource({
        "bad-date, --errors=accept, acceptedWithErrors",
        "bad-date, --errors=ignore, accepted",
        "bad-date, --finding=date-invalid@DTM02=warn, accepted",
        "bad-date, --finding=date-invalid@BEG=warn, rejected",
        "segment-missing, --all-optional, accepted",
        "ge-count, --errors=ignore, rejected",
        "ge-count, --finding=transaction-count-wrong=warn, accepted",
        "clean, --sets=810, rejected",
        "clean, --limit=transaction-size=100, rejected",
        "clean, --limit=transaction-size=1K, accepted",
    })
    void policyFlagsChangeTheVerdict(String file, String flag, String status) {
        Run run = x12("validate", "--format=json", flag, fault(file));
        assertThat(run.out()).contains("\"status\":\"" + status + "\"");
        assertThat(run.status()).isEqualTo(status.equals("rejected") ? 1 : 0);
    }

    @Test
    void aGuideNarrowsItsOwnSetOnly() throws IOException {
        Path guide = Files.writeString(
                folder.resolve("guide.yaml"), "set: 850\nsegments:\n  BEG:\n    BEG03: {length: 1-4}\n");
        assertThat(x12("validate", "--guide", guide, CLEAN).out()).contains("BEG03", "1 rejected");
        assertThat(x12("validate", "--guide", "deere-855", CLEAN).status()).isZero();
        assertThat(x12("validate", "--guide", guide, "--guide", guide, CLEAN).err())
                .contains("an earlier guide is for set 850 too");
    }

    @Test
    void businessRulesApplyOnlyWhenNamed() {
        String input = orders(GOOD, GOOD, GOOD.replace("PO-1", "PO-2") + "CTT*9~");
        assertThat(piped(input, "validate").status()).isZero();
        assertThat(piped(input, "validate", "--rule", "line-count").out()).contains("#0003", "1 rejected");
        assertThat(piped(input, "validate", "--rule", "repeated-number").out()).contains("#0002", "1 rejected");
        assertThat(piped(input, "json", "--rule", "all").lines()).hasSize(1);
    }

    /** A user's rule with a fault of its own. */
    public static final class BrokenRule implements BusinessRule {
        @Override
        public List<Finding> check(BusinessDocument document) {
            throw new IllegalStateException("no price list");
        }
    }

    @Test
    void aRuleThatFailsStopsTheRunAndBlamesNoDocument() {
        Run run = x12("validate", "--rule", BrokenRule.class.getName(), CLEAN);
        assertThat(run.err().lines()).singleElement().asString().contains("850 #0001: a business rule failed");
        assertThat(run.status()).isEqualTo(2);
    }

    @Test
    void theCharacterSetCanBeNarrowed() {
        String input = orders(GOOD.replace("PO-1", "po-1"));
        assertThat(piped(input, "validate").status()).isZero();
        assertThat(piped(input, "validate", "--character-set", "basic").status())
                .isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({
        "--format=csv, 'use one of text, json, xml'",
        "--charset=klingon, no such encoding",
        "--release=new, give a release such as 004010",
        "--limit=speed=1, no limit named speed",
        "--limit=findings=many, give a number",
        "--finding=nonsense=warn, no finding named",
        "--input-delimiters=**~, two delimiters",
        "--definitions=nowhere, no such file or folder",
        "--guide=nowhere.yaml, no such guide file",
        "--rule=nonsense, no business rule",
        "--nonsense, Unknown option",
    })
    void aMistakeInAnOptionIsExplained(String option, String explanation) {
        Run run = x12("validate", option, CLEAN);
        assertThat(run.err()).contains(explanation).doesNotContain("Exception");
        assertThat(run.out()).isEmpty();
        assertThat(run.status()).isEqualTo(2);
    }
}
