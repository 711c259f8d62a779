package io.camelx12.cli;

import static io.camelx12.cli.Run.orders;
import static io.camelx12.cli.Run.piped;
import static io.camelx12.cli.Run.read;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SplitCommandTest {
    private static final String ORDER = "BEG*00*SA*PO-1**20261119~PO1*1*2*EA~";

    @TempDir
    Path folder;

    @Test
    void eachTransactionBecomesAWholeInterchangeOnALineOfItsOwn() {
        String input = orders(ORDER, ORDER.replace("PO-1", "PO-2"));
        Run run = piped(input, "split");
        assertThat(run.lines()).hasSize(2).first().isEqualTo(orders(ORDER));
        assertThat(run.into("json").out()).isEqualTo(piped(input, "json").out());
    }

    @Test
    void contentIsNotJudgedButABrokenEnvelopeIsNotMended() {
        String input = orders("QQQ*1~", ORDER).replace("SE*4*", "SE*5*");
        Run run = piped(input, "split");
        assertThat(run.lines()).singleElement().asString().contains("QQQ*1~");
        assertThat(run.err()).contains("850 #0002", "SE01");
        assertThat(run.status()).isEqualTo(1);
    }

    @Test
    void filesHaveSafeNamesAndNeverReplaceOneAnother() {
        String input = orders(ORDER).replace("NORTHWIND ", "../../ x$?");
        Path out = folder.resolve("new/parts");
        assertThat(piped(input + input, "split", "--out", out).lines())
                .containsExactly(
                        out + "/_______x__-000000041-41-850-0001.edi", out + "/_______x__-000000041-41-850-0001.2.edi")
                .allSatisfy(file -> assertThat(read(Path.of(file))).isEqualTo(input));
    }

    @Test
    void dataThatHoldsANewDelimiterIsRefusedOrReplaced() {
        String input = orders(ORDER.replace("PO-1", "A|B"), ORDER);
        Run refused = piped(input, "split", "--delimiters", "|:~");
        assertThat(refused.lines()).singleElement().asString().contains("BEG|00|SA|PO-1|");
        assertThat(refused.status()).isEqualTo(1);
        assertThat(piped(input, "split", "--delimiters", "|:~", "--replacement", "/")
                        .out())
                .contains("BEG|00|SA|A/B|");
    }

    @Test
    void aFileIsNoFolder() {
        Run run = piped(orders(ORDER), "split", "--out", "pom.xml");
        assertThat(run.err()).contains("--out needs a folder");
        assertThat(run.status()).isEqualTo(2);
    }
}
