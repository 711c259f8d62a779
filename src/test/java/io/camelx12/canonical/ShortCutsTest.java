package io.camelx12.canonical;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.camelx12.syntax.ControlNumbers;
import io.camelx12.syntax.WriteOptions;
import io.camelx12.validation.Validator;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** The quick ways of reading JSON give what the full ones do. */
class ShortCutsTest {
    private static final String INVOICE = """
            {"type":"invoice","envelope":{"partner":"acme","version":"004010","usage":"test",\
            "sender":{"qualifier":"ZZ","id":"US"},"receiver":{"qualifier":"ZZ","id":"THEM"},\
            "control":{"interchange":"7","group":"8","transaction":"0001"},"convention":"X"},\
            "document":{"invoiceDate":"2026-11-13","invoiceNumber":"1","paymentTerms":[{"netDays":%s}],\
            "lines":[{"quantity":1,"unit":"EA","unitPrice":%s}],"totals":{"amount":%s}}}""";

    /** Each is a text of the envelope, and what stands in for it. */
    private static final List<String> CHANGES = List.of(
            "\"0001\"|\"0002\"",
            "\"0001\"|\"1234567890\"",
            "\"0001\"|1.5",
            "\"0001\"|null",
            "\"0001\"|[\"1\"]",
            "\"X\"|\"Y\"",
            "\"7\",\"group\":\"8\"|\"78\",\"group\":\"\"",
            "\"7\"|\"9\"",
            "THEM|THEY",
            "\"sender\"|\"sendor\"",
            "\"test\"|\"tset\"",
            "\"invoice\"|\"invoise\"",
            "\"invoice\"|\"purchaseOrder\"",
            "\"type\":\"invoice\",|",
            "\"envelope\"|\"findings\"",
            "\"document\"|\"status\"",
            "\"document\"|\"type\":\"invoice\",\"document\"");

    private final CanonicalParser parser = new CanonicalParser();
    private final Random random = new Random(20);

    @Test
    void anEnvelopeIsReadTheSameWhateverCameBeforeIt() {
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < 2000; i++) {
            String line = INVOICE.formatted(1, 1, 1);
            for (int changes = random.nextInt(3); changes > 0; changes--) {
                String[] change = CHANGES.get(random.nextInt(CHANGES.size())).split("\\|", -1);
                line = line.replace(change[0], change[1]);
            }
            lines.add(line);
        }

        try (JsonDocuments documents = parser.parseAll(
                new ByteArrayInputStream(String.join("\n", lines).getBytes(UTF_8)))) {
            for (String line : lines) {
                assertThat(outcome(
                                () -> Objects.requireNonNull(documents.next()).envelope()))
                        .as(line)
                        .isEqualTo(
                                outcome(() -> parser.parse(line.getBytes(UTF_8)).envelope()));
            }
        }
    }

    @Test
    void aNumberKeepsItsValue() {
        for (int i = 0; i < 500; i++) {
            int days = random.nextInt(1000);
            BigDecimal price = number(4);
            BigDecimal amount = number(2);

            String x12 = write(
                    INVOICE.formatted(days + (i % 3 == 0 ? ".0" : ""), price.toPlainString(), amount.toPlainString()));

            assertThat(x12)
                    .contains("~ITD*******" + days + "~")
                    .contains("*EA*" + price.toPlainString() + "~")
                    .contains("~TDS*" + amount.movePointRight(2).toBigIntegerExact() + "~");
        }
    }

    private BigDecimal number(int mostDecimals) {
        long digits = random.nextLong((long) Math.pow(10, random.nextInt(13)) + 1);
        return BigDecimal.valueOf(random.nextInt(5) == 0 ? -digits : digits, random.nextInt(mostDecimals + 1));
    }

    private String write(String json) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        new Enveloper(
                        out,
                        WriteOptions.DEFAULT,
                        Validator.standard(),
                        Addressing.DEFAULT,
                        ControlNumbers.inMemory(1),
                        Clock.systemUTC())
                .write(parser.parse(json.getBytes(UTF_8)));
        return out.toString(UTF_8);
    }

    private static Object outcome(Supplier<Envelope> reading) {
        try {
            return reading.get();
        } catch (InvalidDocumentException e) {
            return e.problems();
        }
    }
}
