package io.camelx12;

import static org.assertj.core.api.Assertions.assertThat;

import io.camelx12.ack.AcknowledgmentOptions;
import io.camelx12.syntax.ReadOptions;
import io.camelx12.validation.Status;
import io.camelx12.validation.Validator;
import io.camelx12.validation.Verdict;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.MethodSource;

class CasesTest {
    static List<String> forms() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/cases/forms"))) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    private static Verdict verdict(byte[] x12) {
        return Validator.standard().validate(Edi.read(x12, ReadOptions.DEFAULT).get(0));
    }

    @ParameterizedTest
    @MethodSource("forms")
    void everyFormOfAnOrderGivesTheSameDocumentAndAnAcceptingAcknowledgment(String form) {
        byte[] x12 = Edi.resource("cases/forms/" + form);
        Verdict verdict = verdict(x12);

        assertThat(verdict.status()).isEqualTo(Status.ACCEPTED);
        assertThat(Edi.document(verdict))
                .contains("'name':'ISAAC DEPOT'")
                .isEqualTo(Edi.document(verdict(Edi.resource("cases/forms/clean.edi"))));
        Verdict reply = verdict(Edi.acknowledge(x12, Validator.standard(), AcknowledgmentOptions.DEFAULT));
        assertThat(reply.findings()).isEmpty();
        assertThat(Edi.document(reply)).contains("'status':'A'", "'acceptedCount':1");
        assertThat(reply.transaction().interchange().header().delimiters())
                .isEqualTo(verdict.transaction().interchange().header().delimiters());
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/cases/faults/EXPECTED.tsv", delimiter = '\t', numLinesToSkip = 1)
    void eachFaultIsAcknowledgedWithItsOwnCodeAndNoOther(String file, String expected) {
        byte[] x12 = Edi.resource("cases/faults/" + file);
        String reply = new String(
                Edi.acknowledge(x12, Validator.standard(), AcknowledgmentOptions.DEFAULT), StandardCharsets.UTF_8);

        for (String prefix : expected.split(" ")) {
            assertThat(reply).containsPattern("~" + Pattern.quote(prefix).replace("?", "\\E[^*~]*\\Q") + "[*~]");
        }
        assertThat(reply.split("~AK3\\*", -1)).hasSize(expected.contains("AK3") ? 2 : 1);
        assertThat(Edi.read(x12, ReadOptions.DEFAULT).stream()
                        .flatMap(transaction -> Validator.standard().validate(transaction).findings().stream()))
                .hasSize(file.startsWith("clean") ? 0 : 1);
    }
}
