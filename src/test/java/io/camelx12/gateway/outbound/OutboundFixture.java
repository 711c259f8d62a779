package io.camelx12.gateway.outbound;

import static org.assertj.core.api.Assertions.assertThat;

import io.camelx12.gateway.Invoices;
import io.camelx12.gateway.Orders;
import io.camelx12.gateway.RunningGateway;
import io.camelx12.gateway.RunningGateway.Received;
import io.camelx12.gateway.broker.QueueClient;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.TestInstance;

/** Plays the application and the partners of one gateway. Each test has partners of its own. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class OutboundFixture {
    RunningGateway gateway;
    private int control;

    /** So that a test which leaves messages behind fails itself, and not the next. */
    @AfterEach
    void nothingElseWasPublished() {
        gateway.settle();
        gateway.collect();
        assertThat(Stream.of("x12.status", "x12.dead").parallel().flatMap(this::drain))
                .isEmpty();
    }

    private Stream<String> drain(String queue) {
        Stream.Builder<String> left = Stream.builder();
        try (QueueClient client = client()) {
            for (String body; (body = take(client, queue)) != null; ) {
                left.add(body);
            }
        }
        return left.build();
    }

    private static String take(QueueClient client, String queue) {
        return client.take(queue, "", Duration.ofMillis(50)).orElse(null);
    }

    QueueClient client() {
        return new QueueClient(gateway.gateway().broker().url(), null, null);
    }

    void send(String... bodies) {
        try (QueueClient client = client()) {
            client.send("x12.out", Map.of(), List.of(bodies));
        }
    }

    /** Sends an invoice, and returns the status that says it was sent. */
    Received sent(String partner, String number) {
        send(Invoices.to(partner, number));
        Received status = status();
        assertThat(status.at("/status")).isEqualTo("sent");
        return status;
    }

    /** Sends invoices numbered 1 to {@code count}, and returns their numbers in the order of their batch. */
    List<String> batch(String partner, int count) {
        send(Stream.iterate(1, at -> at + 1)
                .limit(count)
                .map(at -> Invoices.to(partner, "" + at))
                .toArray(String[]::new));
        return gateway.receive("x12.status", count).stream()
                .map(status -> status.at("/number"))
                .toList();
    }

    Received status() {
        return gateway.receiveOne("x12.status");
    }

    /** Each as its number and status. */
    List<String> statuses(int count) {
        return gateway.receive("x12.status", count).stream()
                .map(status -> status.at("/number") + " " + status.at("/status"))
                .toList();
    }

    String delivered() {
        List<String> files = gateway.collect();
        assertThat(files).hasSize(1);
        return files.get(0);
    }

    String interchange(String partner, String group, String set, String... bodies) {
        return Orders.interchange(partner.toUpperCase(Locale.ROOT), ++control, group, set, bodies);
    }

    void drop(String x12) {
        gateway.drop("receipt-" + ++control + ".edi", x12);
    }

    void acknowledge(String partner, String... bodies) {
        drop(interchange(partner, "FA", "997", bodies));
    }

    /** The partner sends an interchange that holds only these segments. */
    void notice(String partner, String segments) {
        drop(interchange(partner, "FA", "997").replaceFirst("GS\\*.*IEA\\*1", segments + "IEA*0"));
    }

    List<String> timeline(Received status) {
        return gateway.texts(
                "SELECT kind || ': ' || detail FROM events WHERE subject = ? ORDER BY id",
                Long.parseLong(status.at("/documentId")));
    }

    List<String> unmatched(String partner) {
        return gateway.texts("SELECT kind FROM receipts WHERE partner = ? AND answers IS NULL ORDER BY id", partner);
    }
}
