package io.camelx12.gateway.guarantees;

import static io.camelx12.gateway.Orders.from;
import static io.camelx12.gateway.Orders.good;
import static io.camelx12.gateway.RunningGateway.until;
import static io.camelx12.gateway.guarantees.Audit.ORDERS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.camelx12.gateway.Orders;
import io.camelx12.gateway.RunningGateway;
import io.camelx12.gateway.RunningGateway.Received;
import io.camelx12.gateway.broker.Broker;
import jakarta.jms.Connection;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.Session;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What partners and applications can't make the gateway do. */
class TrustTest {
    private static RunningGateway gateway;

    /** Leaves a file if it is ever deserialized. */
    private static final class Tripwire implements Serializable {
        private static final long serialVersionUID = 1L;
        private final String path;

        Tripwire(Path path) {
            this.path = path.toString();
        }

        private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
            in.defaultReadObject();
            Files.createFile(Path.of(path));
        }
    }

    @BeforeAll
    static void start(@TempDir Path home) {
        gateway = new RunningGateway(home)
                .append("config/mailboxes.yaml", "  own: {type: folder, in: own/in, out: own/out}\n")
                .write("config/partners/rival.yaml", "identity: {id: RIVAL}\nmailbox: own\n")
                .partner("victim", "")
                .start();
    }

    @AfterAll
    static void stop() {
        gateway.close();
    }

    private static void dropAsRival(String x12) throws IOException {
        Path file = Files.writeString(gateway.home().resolve("own/in/file.edi"), x12);
        until(() -> !Files.exists(file));
        gateway.settle();
    }

    private static String sendInvoice(String partner, String number, Map<String, String> headers) throws IOException {
        gateway.collect();
        gateway.send("x12.out", Traffic.invoice(partner, number), headers);
        until(() -> gateway.number("SELECT COUNT(*) FROM documents WHERE number = ? AND status = 'sent'", number) == 1);
        try (Stream<Path> files = Files.list(gateway.out())) {
            return files.findFirst().orElseThrow().getFileName().toString();
        }
    }

    @Test
    void aPartnerCannotSendAsAnotherNorUseUpItsNumbers() throws IOException {
        dropAsRival(from("RIVAL", 1, good("OWN")) + from("NORTHWIND", 1, good("FORGED")));

        assertThat(gateway.receiveOne(ORDERS).header("X12Number")).isEqualTo("OWN");
        assertThat(RunningGateway.collect(gateway.home().resolve("own/out"))).hasSize(1);
        gateway.drop("real.edi", from("NORTHWIND", 1, good("REAL")));
        assertThat(gateway.receiveOne(ORDERS).header("X12Number")).isEqualTo("REAL");
    }

    @Test
    void aPartnerCannotAnswerForAnother() throws IOException {
        sendInvoice("victim", "V1", Map.of());
        String rejection = "AK1*IN*1~AK9*R*1*1*0~";
        String status = "SELECT status FROM documents WHERE number = 'V1'";

        dropAsRival(Orders.interchange("RIVAL", 2, "FA", "997", rejection)
                + Orders.interchange("VICTIM", 2, "FA", "997", rejection));
        assertThat(gateway.texts(status)).containsExactly("sent");

        gateway.drop("real.997", Orders.interchange("VICTIM", 2, "FA", "997", rejection));
        assertThat(gateway.texts(status)).containsExactly("rejected");
    }

    @Test
    void aSerializedObjectIsNeverRead() throws JMSException {
        Path tripped = gateway.home().resolve("tripped");
        List<String> queues = List.of("x12.work", "x12.out");
        try (Connection connection =
                Broker.connections(gateway.gateway().broker().url(), null, null).createConnection()) {
            Session session = connection.createSession(false, Session.AUTO_ACKNOWLEDGE);
            for (String queue : queues) {
                Message message = session.createObjectMessage(new Tripwire(tripped));
                session.createProducer(session.createQueue(queue)).send(message);
            }
        }

        assertThat(gateway.receive("x12.dead", queues.size() - 1))
                .allMatch(dead -> dead.at("/reason").contains("neither a text nor a bytes message"));
        gateway.drop("after.edi", from("NORTHWIND", 3, good("AFTER")));
        gateway.receiveOne(ORDERS);
        assertThat(tripped).doesNotExist();
    }

    @Test
    void anApplicationsHeadersSteerNothing() throws IOException {
        Map<String, String> headers = Map.of(
                "CamelFileName", "../steered.edi",
                "camelfilename", "../steered.edi",
                "CamelOverruleFileName", "../steered.edi",
                "CamelJmsDestinationName", "steered",
                "X12Queue", "steered",
                "X12Partner", "rival");

        assertThat(sendInvoice("northwind", "N1", headers)).matches("northwind-810-\\d{9}\\.edi");
        assertThat(gateway.out().resolveSibling("steered.edi")).doesNotExist();
        gateway.settle();
        gateway.receive("steered", 0);
    }

    @Test
    void aPartnersTextIsNeverAnExpression() {
        String expression = "${sys.user.dir}{{x}}";

        gateway.drop(expression + ".edi", from("NORTHWIND", 4, good(expression)));

        Received order = gateway.receiveOne(ORDERS);
        assertThat(order.header("X12Number")).isEqualTo(expression);
        assertThat(order.headers().keySet()).allMatch(name -> name.startsWith("X12"));
    }

    @Test
    void theBrokerDoesNotListenBeyondLoopbackWithoutALogin(@TempDir Path home) {
        assertThatThrownBy(new RunningGateway(home).environment("X12_BROKER_HOST", "0.0.0.0")::start)
                .hasMessageContaining("lets other machines reach the broker, so give it a username and a password");
    }
}
