package io.camelx12.gateway.broker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.camelx12.gateway.store.outbox.OutboxMessage;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.activemq.command.ActiveMQTextMessage;
import org.apache.activemq.openwire.OpenWireFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What is encoded here is what ActiveMQ reads, and anything unusual is left to ActiveMQ. */
class AsciiMessagesTest {
    private final Random random = new Random(20);

    @Test
    void anyAsciiComesBackFromTheWireAsItWas() throws Exception {
        OpenWireFormat wire = new OpenWireFormat();
        for (int tries = 0; tries < 200; tries++) {
            String body = ascii(tries % 20 == 1 ? 100_000 : tries);
            Map<String, String> headers = new HashMap<>();
            for (int left = random.nextInt(20); left > 0; left--) {
                headers.put("X12" + ascii(10), ascii(left == 1 ? 1_000 : 20));
            }
            ActiveMQTextMessage sent = new ActiveMQTextMessage();

            assertThat(AsciiMessages.fill(sent, message(headers, body))).isTrue();

            ActiveMQTextMessage received = (ActiveMQTextMessage) wire.unmarshal(wire.marshal(sent));
            assertThat(received.getText()).isEqualTo(body);
            for (Map.Entry<String, String> header : headers.entrySet()) {
                assertThat(received.getObjectProperty(header.getKey())).isEqualTo(header.getValue());
            }
            assertThat(received.getProperties()).hasSameSizeAs(headers);
        }
    }

    static Stream<OutboxMessage> unusual() {
        return Stream.of(
                message(Map.of(), "Zoë"),
                message(Map.of(), "a\0b"),
                message(Map.of("X12Number", "Zoë"), "{}"),
                message(Map.of("X12Number", "Ł"), "{}"),
                message(Map.of("X12Number", "a\0b"), "{}"),
                message(Map.of("X12Numéro", "1"), "{}"),
                message(Map.of("X12Note", "x".repeat(70_000)), "{}"),
                message(Map.of("JMSXGroupID", "acme"), "{}"));
    }

    @ParameterizedTest
    @MethodSource("unusual")
    void anyOtherMessageIsLeftEmpty(OutboxMessage message) {
        ActiveMQTextMessage empty = new ActiveMQTextMessage();

        assertThat(AsciiMessages.fill(empty, message)).isFalse();

        assertThat(empty.getContent()).isNull();
        assertThat(empty.getMarshalledProperties()).isNull();
    }

    private static OutboxMessage message(Map<String, String> headers, String body) {
        return new OutboxMessage("orders", headers, body.getBytes(UTF_8));
    }

    private String ascii(int longest) {
        return random.ints(random.nextInt(longest + 1), 1, 128)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
    }
}
