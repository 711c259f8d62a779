package io.camelx12.cli;

import static io.camelx12.cli.Run.CLEAN;
import static io.camelx12.cli.Run.fault;
import static io.camelx12.cli.Run.interchange;
import static io.camelx12.cli.Run.orders;
import static io.camelx12.cli.Run.piped;
import static io.camelx12.cli.Run.transactions;
import static io.camelx12.cli.Run.x12;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class JsonCommandTest {
    private static final String ORDER = "BEG*00*SA*PO-1**20261119~PO1*1*2*EA~";

    private static JsonNode document(Run run) {
        return JsonMapper.shared().readTree(run.lines().get(0)).get("document");
    }

    @Test
    void acceptedTransactionsAreLinesAndFindingsGoToStandardError() {
        Run run = x12("json", CLEAN, fault("bad-date"), "pom.xml", CLEAN);
        assertThat(run.lines()).hasSize(2).allMatch(line -> line.startsWith("{\"type\":\"purchaseOrder\""));
        assertThat(run.err()).contains("DTM02 date", "pom.xml: this looks like XML");
        assertThat(run.status()).isEqualTo(1);
    }

    @Test
    void optionsAddLabelsThePartnerAndRejectedDocuments() {
        Run run = x12("json", "--labels", "--partner", "northwind", "--include-rejected", fault("bad-date"));
        assertThat(run.out())
                .contains("\"unitLabel\":\"Each\"", "\"partner\":\"northwind\"", "\"status\":\"rejected\"");
        assertThat(run.status()).isEqualTo(1);
    }

    @Test
    void aBareTransactionNeedsItsRelease() {
        String bare = "ST*850*0001~" + ORDER + "SE*4*0001~";
        assertThat(piped(bare, "json").err()).contains("give the release");
        assertThat(piped(bare, "json", "--release", "5010").out()).contains("\"version\":\"005010\"");
    }

    @Test
    void theEncodingCanBeGiven() {
        byte[] input = orders(ORDER.replace("PO-1", "¤1")).getBytes(ISO_8859_1);
        assertThat(piped(input, "json").out()).contains("\"¤1\"");
        assertThat(piped(input, "json", "--charset", "ISO-8859-15").out()).contains("\"€1\"");
    }

    @Test
    void charactersCanBeFilteredAndStoppedAt() {
        String input = orders(ORDER.replace("PO-1", "PO\u0007-1")) + "#" + orders(ORDER);
        Run run = piped(input, "json", "--filter", "\\x07", "--stop-at", "#");
        assertThat(run.lines()).singleElement().asString().contains("\"PO-1\"");
        assertThat(run.status()).isZero();
    }

    @Test
    void aUsersOwnSetConvertsBothWays(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("753.x12def"), """
                set 753 routingRequest "Request for routing instructions" group=RF
                  BGN inline required
                """);
        String input = interchange("RF", "004010", "753", "BGN*00*R-1*20261119~");
        assertThat(piped(input, "json", "--definitions", folder).out()).startsWith("{\"type\":\"routingRequest\"");
        Run back = piped(input, "xml", "--definitions", folder).into("edi", "--definitions", folder);
        assertThat(transactions(back.out())).isEqualTo(transactions(input));
    }

    @Test
    void aLineOverridesTheHeadingByQualifierForItselfAlone() {
        String input = orders("""
                BEG*00*SA*PO-1**20261119~REF*DP*877~DTM*002*20261201~DTM*010*20261125~
                N1*ST*DEPOT~N3*1 MAIN ST~N1*BT*OFFICE~
                PO1*1*2*EA~DTM*002*20261224~N1*ST*STORE~N1*BS*ANNEX~SLN*1**I~DTM*010*20261220~
                PO1*2*3*EA~CTT*2~
                """);
        Run run = piped(input, "json", "--effective");
        JsonNode first = document(run).at("/lines/0/effective");
        assertThat(first.get("dates").findValuesAsString("date")).containsExactly("2026-11-25", "2026-12-24");
        assertThat(first.get("parties").findValuesAsString("name")).containsExactly("OFFICE", "STORE", "ANNEX");
        assertThat(first.findValues("street")).isEmpty();
        assertThat(first.at("/references/0/value").asString()).isEqualTo("877");
        assertThat(document(run).at("/lines/0/sublines/0/effective/dates").findValuesAsString("date"))
                .containsExactly("2026-12-24", "2026-12-20");
        assertThat(document(run).at("/lines/1/effective/parties"))
                .isEqualTo(document(run).get("parties"));
        assertThat(transactions(run.into("edi").out())).isEqualTo(transactions(input));
    }

    @Test
    void anHlLevelInheritsFromItsParentsAndNotFromItsSiblings() {
        String input = interchange("SH", "004010", "856", """
                BSN*00*S1*20261119*0900~DTM*011*20261119~
                HL*1**S~REF*BM*B1~HL*2*1*O~REF*BM*B2~HL*3*2*I~HL*4*1*O~
                """);
        JsonNode shipment = document(piped(input, "json", "--effective")).at("/levels/0");
        assertThat(shipment.at("/children/0/children/0/effective").toString())
                .isEqualTo("{\"dates\":[{\"type\":\"011\",\"date\":\"2026-11-19\"}],"
                        + "\"references\":[{\"type\":\"BM\",\"value\":\"B2\"}]}");
        assertThat(shipment.at("/children/1/effective/references/0/value").asString())
                .isEqualTo("B1");
    }
}
