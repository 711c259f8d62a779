package io.camelx12.gateway.console;

import static org.assertj.core.api.Assertions.assertThat;

import io.camelx12.gateway.Orders;
import io.camelx12.gateway.RunningGateway;
import java.net.http.HttpResponse;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** What a program does, by HTTP Basic. */
abstract class ApiCases {
    private final Office office;

    ApiCases(Office office) {
        this.office = office;
    }

    private List<String> numbers(String query) {
        return office.get("/api/documents?" + query)
                .get("items")
                .valueStream()
                .map(item -> item.path("number").asString())
                .toList();
    }

    @Test
    void everyFilterNarrowsTheSearchAndPagesLeaveNothingOut() {
        int control = office.order("NORTHWIND", Orders.good("S-1"), Orders.bad("S-2"), Orders.good("S-3"));
        String these = "control=" + control + "&direction=in&partner=northwind";
        LocalDate today = LocalDate.now(office.gateway.bean(Clock.class));
        assertThat(numbers(these + "&set=850&from=" + today.minusDays(1) + "&to=" + today))
                .containsExactlyInAnyOrder("S-1", "S-2", "S-3");
        assertThat(numbers(these + "&status=rejected")).containsExactly("S-2");
        assertThat(numbers("control=%09d/3&partner=northwind".formatted(control)))
                .containsExactly("S-3");
        for (String miss : List.of(
                "set=810",
                "direction=out",
                "partner=strict",
                "control=99999",
                "file=1",
                "to=" + today.minusDays(2),
                "from=9999-01-01")) {
            assertThat(numbers("number=S-1&" + miss)).as(miss).isEmpty();
        }

        JsonNode first = office.get("/api/documents?limit=2&" + these);
        assertThat(first.get("items")).hasSize(2);
        assertThat(numbers(these + "&before=" + first.get("next").asString()))
                .containsExactly(numbers(these).get(2));
        assertThat(numbers("number=" + first.at("/items/0/messageId").asString()))
                .containsExactly(numbers(these).get(0));
        assertThat(office.get("/api/documents/" + office.id("S-2"))
                        .at("/findings/0/element")
                        .asString())
                .isEqualTo("DTM02");
    }

    @Test
    void aMistakenRequestIsToldWhatToChange() {
        Map.of(
                        "?state=x",
                        "state is not a filter",
                        "?status=lost",
                        "status must be one of",
                        "?from=today",
                        "from must be a date",
                        "?limit=0",
                        "limit must be")
                .forEach((query, fix) -> {
                    HttpResponse<String> response = office.call("GET", "/api/documents" + query, Office.VIEWER);
                    assertThat(response.statusCode()).isEqualTo(400);
                    assertThat(response.body()).startsWith("{\"error\":\"" + fix);
                });
        assertThat(office.call("GET", "/api/documents/17", Office.VIEWER).statusCode())
                .isEqualTo(404);
    }

    @Test
    void anActionAskedForTwiceIsDoneOnceAndRecorded() throws Exception {
        office.order("NORTHWIND", Orders.good("PO-BEFORE"), Orders.good("PO-TWICE"));
        String document = "/api/documents/" + office.id("PO-TWICE");
        for (String action : List.of("/publish", "/resend")) {
            assertThat(office.post(document + action).get("changed").asBoolean())
                    .isTrue();
            office.gateway.settle();
            assertThat(office.post(document + action).get("changed").asBoolean())
                    .isFalse();
        }
        assertThat(office.post(document + "/reprocess").get("changed").asBoolean())
                .isFalse();

        List<String> published = office.published("x12.in.purchaseOrder", "PO-TWICE");
        assertThat(published).hasSize(2).containsOnly(published.get(0));
        assertThat(office.get(document).get("deliveries")).hasSize(2);
        assertThat(office.get(document).get("timeline").findValuesAsString("actor"))
                .containsExactly("ops", "ops");
    }

    @Test
    void originalBytesAreForOperatorsAndTakingThemIsRecorded() {
        String x12 =
                Orders.from("GUARDED", 77, Orders.good("PO-BYTES")).replace("*00*          *ZZ", "*01*PASSSECRET*ZZ");
        office.drop(x12);
        String document = "/api/documents/" + office.id("PO-BYTES");
        assertThat(office.call("GET", document + "/original", Office.VIEWER).statusCode())
                .isEqualTo(403);
        assertThat(office.call("GET", document + "/original", Office.OPERATOR).body())
                .isEqualTo(x12);
        assertThat(office.get(document).get("timeline").findValuesAsString("actor"))
                .containsExactly("ops");
        assertThat(office.get(document + "/json")
                        .at("/document/lines/0/unitPrice")
                        .asString())
                .isEqualTo("242.64");
    }

    @Test
    void aListRefusesAParameterThatItWouldIgnore() {
        for (String path : List.of("/api/documents?state=x", "/api/files?status=refused", "/api/deliveries?limit=2")) {
            assertThat(office.call("GET", path, Office.VIEWER).statusCode())
                    .as(path)
                    .isEqualTo(400);
        }
        assertThat(office.call("GET", "/api/deliveries?state=delivered", Office.VIEWER)
                        .statusCode())
                .isEqualTo(200);
    }

    @Test
    void onlyHealthAndLoginAreOpen() {
        for (String path : List.of("/api/documents", "/api/partners", "/actuator", "/actuator/prometheus")) {
            assertThat(office.call("GET", path, null).statusCode()).as(path).isEqualTo(401);
            assertThat(office.call("GET", path, "ops:wrong").statusCode())
                    .as(path)
                    .isEqualTo(401);
        }
        assertThat(office.call("GET", "/api/documents", "ops:" + "x".repeat(100))
                        .statusCode())
                .isEqualTo(401);
        for (String path : List.of("/", "/documents", "/inspector", "/files/1/original")) {
            assertThat(office.call("GET", path, null).headers().firstValue("Location"))
                    .as(path)
                    .hasValue("/login");
        }
        assertThat(office.call("GET", "/login", null)
                        .headers()
                        .firstValue("Content-Security-Policy")
                        .orElseThrow())
                .startsWith("default-src 'none'")
                .doesNotContain("unsafe");
        assertThat(office.call("GET", "/actuator/health", null).body())
                .contains("\"ledger\"")
                .doesNotContain("details");
        assertThat(office.call("GET", "/actuator/health", Office.VIEWER).body()).contains("\"nodes\"");
    }

    @Test
    void neitherAViewerNorAnotherSitesPageCanAct() {
        assertThat(office.call("POST", "/api/reload", Office.VIEWER).statusCode())
                .isEqualTo(403);
        assertThat(office.call("POST", "/api/reload", Office.OPERATOR, "Origin", "null")
                        .statusCode())
                .isEqualTo(403);
        assertThat(office.post("/api/reload").get("changed").asBoolean()).isTrue();
    }

    @Test
    void metricsAndTheOverviewAgreeWithTheLedger() {
        office.order("NORTHWIND", Orders.good("M-1"), Orders.bad("M-2"));
        long rejected = office.gateway.number("SELECT COUNT(*) FROM documents WHERE status = 'rejected'");
        RunningGateway.until(() -> metrics().contains("x12_rejections{direction=\"in\"} " + rejected + ".0"));
        assertThat(metrics())
                .contains(
                        "x12_documents{direction=\"in\",status=\"accepted\"}",
                        "x12_outbox_age_seconds",
                        "x12_acknowledgments_overdue 0.0",
                        "x12_mailbox_up{mailbox=\"local\"} 1.0");
        assertThat(office.get("/api/overview")
                        .get("traffic")
                        .valueStream()
                        .mapToLong(day -> day.get("rejected").asLong())
                        .sum())
                .isEqualTo(rejected);
    }

    private String metrics() {
        return office.call("GET", "/actuator/prometheus", Office.VIEWER).body();
    }
}
