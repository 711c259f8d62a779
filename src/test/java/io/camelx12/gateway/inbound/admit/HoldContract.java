package io.camelx12.gateway.inbound.admit;

import static io.camelx12.gateway.Orders.askingForTa1;
import static io.camelx12.gateway.Orders.from;
import static io.camelx12.gateway.Orders.good;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.camelx12.gateway.Orders;
import io.camelx12.gateway.mailbox.api.Arrival;
import io.camelx12.gateway.mailbox.api.Intake;
import io.camelx12.gateway.store.Ledger;
import io.camelx12.gateway.store.Payloads;
import io.camelx12.gateway.store.purge.Purge;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Clock;
import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** A used ISA13 makes a repeat only of the same content. Other content is held, and can be found and accepted. */
interface HoldContract extends AdmissionFixture {
    String AT_ONCE = "inbound: {reused-control-number: accept}\n";

    private String outcome(String x12) {
        return drop(x12).at("/outcome").asString();
    }

    private static String rewrapped(String x12) {
        return x12.replace("261201*0930", "261202*1745").replaceAll("(.{80})", "$1\r\n");
    }

    /** The release 692b90b left marks with no digest. */
    private void forgetDigests(String partner) {
        change("UPDATE seen SET digest = NULL WHERE partner = ?", partner);
    }

    private void change(String statement, Object... values) {
        gateway().bean(Ledger.class).write(sql -> sql.update(statement, values));
    }

    @Test
    default void otherContentIsHeldUntilAnOperatorAcceptsIt() {
        define("mia", "MIA", "");
        reload();
        String first = askingForTa1(from("MIA", 1, good("MIA-1")));
        String second = askingForTa1(from("MIA", 1, good("MIA-2"), Orders.bad("MIA-3")));
        drop(first);
        gateway().collect();
        long held = attention("held");

        JsonNode file = drop(second);
        assertThat(file.at("/outcome").asString()).isEqualTo("held");
        assertThat(gateway().collect())
                .singleElement()
                .asString()
                .contains("*R*025~")
                .doesNotContain("ST*997");
        assertThat(found("MIA-2")).containsExactly("mia held");
        assertThat(found("MIA-3")).containsExactly("mia held");
        assertThat(attention("held")).isEqualTo(held + 1);
        assertThat(gauge("x12_interchanges{state=\"held\"}")).isEqualTo(held + 1);
        assertThat(gateway().get(document("MIA-2") + "/json").toString()).contains("\"orderNumber\":\"MIA-2\"");
        assertThat(gateway().get(document("MIA-2")).at("/timeline").toString())
                .contains("arrived in")
                .doesNotContain("published");
        assertThat(outcome(rewrapped(second))).isEqualTo("duplicate");
        for (String path : List.of(document("MIA-2"), path(file))) {
            var refusal = gateway().call("POST", path + "/reprocess");
            assertThat(refusal.statusCode()).isEqualTo(409);
            assertThat(refusal.body()).contains("accept");
        }
        assertThat(gateway().call("POST", document("MIA-2") + "/publish").statusCode())
                .isEqualTo(409);
        gateway().collect();

        assertThat(post(document("MIA-2") + "/accept").at("/changed").asBoolean())
                .isTrue();
        assertThat(post(path(file) + "/accept").at("/changed").asBoolean()).isFalse();
        assertThat(found("MIA-2")).containsExactly("mia accepted", "mia replaced");
        assertThat(gateway().get(document("MIA-2")).at("/timeline").toString()).contains("published", "admin");
        assertThat(gateway().collect()).singleElement().asString().contains("*A*000~", "AK9*P*2*2*1~");
        assertThat(attention("held")).isEqualTo(held);
        assertThat(List.of(outcome(first), outcome(second))).containsOnly("duplicate");

        define("mia", "MIA", "inbound: {errors: accept}\n");
        reload();
        post(document("MIA-3") + "/reprocess");
        assertThat(found("MIA-3")).containsExactly("mia acceptedWithErrors", "mia replaced");
    }

    @Test
    default void aPartnerMayHaveOtherContentAcceptedAtOnceButNeverARepeat() {
        define("ned", "NED", "");
        reload();
        order("NED", 1, "NED-1");
        JsonNode held = order("NED", 1, "NED-2");

        define("ned", "NED", AT_ONCE);
        reload();
        order("NED", 1, "NED-3");
        post(path(held) + "/reprocess");
        for (String number : List.of("NED-1", "NED-2", "NED-3")) {
            assertThat(outcome(rewrapped(from("NED", 1, good(number))))).isEqualTo("duplicate");
            assertThat(found(number)).containsOnlyOnce("ned accepted");
        }
        assertThat(delivered()).containsExactly("NED 1 1", "NED 2 2", "NED 3 3");
    }

    @Test
    default void whatIsHeldIsKeptFromThePurgeUntilItIsDismissed() {
        define("ola", "OLA", "");
        reload();
        order("OLA", 1, "OLA-1");
        JsonNode kept = order("OLA", 1, "OLA-2");
        JsonNode dismissed = order("OLA", 1, "OLA-3");
        order("OLA", 1, "OLA-4");
        long held = attention("held");

        post(path(dismissed) + "/dismiss");
        post(document("OLA-4") + "/dismiss");
        assertThat(attention("held")).isEqualTo(held - 2);
        assertThat(found("OLA-3")).containsExactly("ola dismissed");
        post(document("OLA-4") + "/accept");
        assertThat(found("OLA-4")).contains("ola accepted");

        gateway()
                .bean(Purge.class)
                .payloads(gateway().bean(Clock.class).instant().plusSeconds(1), () -> true);
        assertThat(gateway().call("POST", path(dismissed) + "/accept").statusCode())
                .isEqualTo(410);
        assertThat(outcome(rewrapped(from("OLA", 1, good("OLA-1"))))).isEqualTo("duplicate");
        post(path(kept) + "/accept");
        assertThat(found("OLA-2")).contains("ola accepted");
    }

    @Test
    default void aBrokenCopyOfOtherContentDoesNotMakeTheWholeOneARepeat() {
        define("pia", "PIA", AT_ONCE);
        reload();
        order("PIA", 1, "PIA-1");
        String whole = from("PIA", 1, good("PIA-2"));
        String broken = whole.replace("IEA*1*", "IEA*2*");

        assertThat(List.of(outcome(broken), outcome(broken), outcome(whole)))
                .containsExactly("rejected", "duplicate", "processed");
    }

    @Test
    default void aMarkWithoutADigestIsComparedWithTheStoredFile() {
        define("quin", "QUIN", "");
        reload();
        String two = from("QUIN", 1, good("QUIN-1")) + from("QUIN", 2, good("QUIN-2"));
        drop(two);

        forgetDigests("quin");
        assertThat(outcome(rewrapped(two))).isEqualTo("duplicate");
        forgetDigests("quin");
        assertThat(outcome(from("QUIN", 2, good("QUIN-2").replace("*49*", "*94*"))))
                .isEqualTo("held");
    }

    @Test
    default void whatCannotBeComparedIsHeldWhateverThePartnerAllows() {
        define("rex", "REX", AT_ONCE);
        reload();
        String first = from("REX", 1, good("REX-1"));
        gateway().bean(Payloads.class).delete(drop(first).at("/id").asLong());
        forgetDigests("rex");

        assertThat(outcome(first)).isEqualTo("duplicate");
        assertThat(outcome(from("REX", 1, good("REX-2")))).isEqualTo("processed");
        JsonNode doubtful = drop(rewrapped(first));
        assertThat(doubtful.at("/outcome").asString()).isEqualTo("held");
        assertThat(doubtful.at("/reason").asString()).contains("may be a repeat");
    }

    @Test
    default void reprocessingHoldsWhatWasWronglyFiledAsADuplicate() {
        define("sal", "SAL", "acknowledgment: {ta1: always}\n");
        reload();
        order("SAL", 1, "SAL-1");
        JsonNode repeat = order("SAL", 1, "SAL-1");
        JsonNode lost = order("SAL", 1, "SAL-2");
        // This leaves what the release 692b90b made of the third file.
        change("DELETE FROM documents WHERE number = 'SAL-2'");
        change(
                "DELETE FROM seen WHERE holder IN (SELECT id FROM interchanges WHERE partner = 'sal' AND state = 'held')");
        change("UPDATE interchanges SET state = 'duplicate' WHERE partner = 'sal' AND state = 'held'");
        forgetDigests("sal");
        gateway().collect();

        post(path(lost) + "/reprocess");
        assertThat(found("SAL-2")).containsExactly("sal held");
        define("sal", "SAL", "inbound: {duplicate-window: 0}\n");
        reload();
        post(path(repeat) + "/reprocess");
        assertThat(found("SAL-1")).containsExactly("sal accepted");
        assertThat(gateway().collect()).isEmpty();
    }

    @Test
    default void anotherDocumentUnderAStoredAs2MessageIdIsKept() throws IOException {
        define("tom", "TOM", "");
        reload();
        // A crash between storing a message and recording its MDN leaves only the file to know the id by.
        for (int control : List.of(1, 1, 2)) {
            byte[] x12 = from("TOM", control, good("TOM-" + control)).getBytes(UTF_8);
            gateway()
                    .bean(Intake.class)
                    .take(new Arrival("local", "tom.edi", x12.length, "tom", "<1@tom>"), new ByteArrayInputStream(x12));
        }
        gateway().settle();

        assertThat(found("TOM-2")).containsExactly("tom accepted");
        assertThat(gateway().number("SELECT COUNT(*) FROM files WHERE source = 'tom.edi'"))
                .isEqualTo(2);
    }
}
