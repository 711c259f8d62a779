package io.camelx12.cli;

import static io.camelx12.cli.Run.fault;
import static io.camelx12.cli.Run.interchange;
import static io.camelx12.cli.Run.orders;
import static io.camelx12.cli.Run.piped;
import static io.camelx12.cli.Run.x12;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ShowCommandTest {
    @Test
    void elementsHaveTheirNamesAndLabelsAndAFindingFollowsItsValue() {
        Run run = x12("show", fault("bad-date"));
        assertThat(run.out()).contains("""
                    5       DTM*002*20260231                              Date or time
                                DTM01 type                     002  (Delivery requested)
                                DTM02 date                     20260231
                !!              error: "20260231" is not a calendar date (CCYYMMDD)
                """, "= 850 #0001 rejected");
        assertThat(run.status()).isEqualTo(1);
    }

    @Test
    void loopsAndLevelsAreIndented() {
        String input = interchange(
                "SH", "004010", "856", "BSN*00*S1*20261119*0900~HL*1**S~N1*ST*A~N3*B~HL*2*1*O~PRF*P~CTT*2~");
        assertThat(piped(input, "show", "--brief")
                        .out()
                        .replaceAll("(?m)^(.{40}).*", "$1")
                        .replaceAll(" +\n", "\n"))
                .contains("""
                            3       HL*1**S
                            4         N1*ST*A
                            5           N3*B
                            6         HL*2*1*O
                            7           PRF*P
                            8       CTT*2
                        """);
    }

    @Test
    void passwordsAreMaskedAndControlCharactersAreSpelledOut() {
        String shown = piped(orders("BEG*00*SA*\u001B[2J**20261119~PO1*1*2*EA~"), "show")
                .out();
        assertThat(shown).contains("(hidden)", "\\x1B[2J").doesNotContain("SECRET", "\u001B");
        assertThat(piped(orders().replace("SECRET    ", "SECRET-THAT-IS-TOO-LONG"), "show")
                        .out())
                .doesNotContain("SECRET");
    }

    @Test
    void componentsAreNamedAndBinaryDataIsNotPrinted() {
        assertThat(piped(orders("BEG*00*SA*1**20261119~REF*DP*1**IA>7~PO1*1*2*EA~"), "show")
                        .out())
                .containsPattern("REF04-02 relatedReferences.value +7");
        assertThat(piped(interchange("QM", "005010", "214", "BIN*3*a*b~"), "show")
                        .out())
                .contains("BIN*3*(3 bytes)");
    }

    @Test
    void everyFaultIsShown() throws IOException {
        try (Stream<Path> files = Files.list(Run.CASES.resolve("faults"))) {
            assertThat(files.filter(file -> file.toString().matches(".*/(?!clean)[^/]*\\.edi")))
                    .hasSizeGreaterThan(15)
                    .allSatisfy(file ->
                            assertThat(x12("show", "--brief", file).out()).containsOnlyOnce("\n!! "));
        }
    }
}
