package io.camelx12.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.camelx12.Edi;
import io.camelx12.validation.Validator;
import io.camelx12.validation.Verdict;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DefinitionsTest {
    private static final String STATUS = """
            set 214 shipmentStatus "Shipment status" group=QM number=B1001
              B10 inline required
              loop N1 parties[] max=10
                N3 inline max=2
              BIN signature

            segment B10 "Status header"
              01 127 reference required
              02 9001 speed

            element 9001 ID 1-1 "Speed"
            codes 9001
              F S
            """;

    @Test
    void everyBuiltInSetCompilesInEveryRelease() {
        Definitions standard = Definitions.standard();
        assertThat(standard.sets()).hasSize(14);
        for (String set : standard.sets()) {
            assertThat(standard.set(standard.type(set))).isEqualTo(set);
            for (String release : Definitions.RELEASES) {
                assertThat(standard.find(set, release).dictionary().release()).isEqualTo(release);
            }
        }
    }

    @Test
    void aUsersFileAddsASetHoweverItWasSaved(@TempDir Path folder) throws IOException {
        Files.writeString(
                folder.resolve("214.x12def"),
                STATUS.replace("\n", "\r\n").replace("  ", "\t"),
                StandardCharsets.UTF_16);
        Validator validator =
                Validator.standard().withDefinitions(Definitions.standard().with(folder));
        Verdict verdict = validator.validate(Edi.read(Edi.wrap("214", "004010", "B10*R1*X\nN1*ST*ACME\nBIN*2*~*"))
                .get(0));

        assertThat(Edi.faults(verdict)).containsExactly("code-invalid B1002@2");
        assertThat(verdict.number()).isEqualTo("R1");
        assertThat(Edi.document(verdict))
                .isEqualTo(
                        "{'reference':'R1','speed':'X','parties':[{'role':'ST','name':'ACME'}],'signature':{'length':2,'data':'fio='}}");
        assertThat(Definitions.standard().type("214")).isEqualTo("raw");
    }

    @Test
    void aUsersCodesAddToTheBuiltInList() {
        Definitions more = Definitions.standard().with("codes.x12def", "codes 92\n  Q9");
        String x12 = Edi.order(Edi.ORDER.replace("*SA*", "*Q9*"));

        assertThat(Edi.faults(x12)).containsExactly("code-invalid BEG02@2");
        assertThat(Validator.standard()
                        .withDefinitions(more)
                        .validate(Edi.read(x12).get(0))
                        .findings())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "parties[] max|parties max|line 3: what repeats is an array: end its name with []",
                "N3 inline|N33 inline|line 4: segment \"N33\" is not defined for release 004010: add a segment block for it",
                "BIN signature|BIN reference|line 5: this gives its JSON object a second field named \"reference\"",
                "02 9001|03 9001|line 9: position 2 of B10 should come next in release 004010",
                "ID 1-1|XX 1-1|line 11: \"XX\" is not AN, ID, DT, TM, R, N0 to N9 or B",
                "inline required|inline mandatory|line 2: \"mandatory\" means nothing here"
            })
    void aMistakeIsReportedAtOnceWithItsLine(String good, String bad, String message) {
        assertThatThrownBy(() -> Definitions.standard().with("214.x12def", STATUS.replace(good, bad)))
                .hasMessage("214.x12def, " + message);
    }
}
