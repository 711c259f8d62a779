package io.camelx12.benchmark;

import io.camelx12.canonical.CanonicalJson;
import io.camelx12.syntax.Transaction;
import io.camelx12.syntax.X12Reader;
import io.camelx12.validation.Validator;
import jakarta.jms.JMSException;
import jakarta.jms.MessageProducer;
import jakarta.jms.Session;
import jakarta.jms.TextMessage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** The mix's invoices as an application would send them: JSON for the shipped partner, each with an id of its own. */
final class Invoices {
    private static final Pattern NUMBER = Pattern.compile("BIG\\*\\d+\\*([^*]+)\\*");

    private final List<ObjectNode> models = new ArrayList<>();
    private int sent;

    Invoices() throws IOException {
        ByteArrayOutputStream x12 = new ByteArrayOutputStream();
        // The mix's third interchange is of invoices.
        Workload.MIX.write(x12, Workload.SENDER, 200, 3);
        try (X12Reader reader = new X12Reader(new ByteArrayInputStream(x12.toByteArray()))) {
            for (Transaction transaction : reader.transactions()) {
                ByteArrayOutputStream json = new ByteArrayOutputStream();
                CanonicalJson.standard().write(Validator.standard().validate(transaction), json);
                ObjectNode model = (ObjectNode) JsonMapper.shared().readTree(json.toByteArray());
                model.retain("type", "document").putObject("envelope").put("partner", "northwind");
                models.add(model);
            }
        }
    }

    /** Sends new invoices to x12.out, without committing them, and returns their numbers. */
    List<String> send(Session session, int count) throws JMSException {
        List<String> numbers = new ArrayList<>();
        try (MessageProducer producer = session.createProducer(session.createQueue("x12.out"))) {
            while (numbers.size() < count) {
                String number = "INV" + ++sent;
                ObjectNode invoice = models.get(sent % models.size());
                invoice.withObject("document").put("invoiceNumber", number);
                TextMessage message = session.createTextMessage(invoice.toString());
                message.setStringProperty("X12MessageId", number);
                producer.send(message);
                numbers.add(number);
            }
        }
        return numbers;
    }

    /** Checks that each invoice was delivered once and in order, and that the application was told so. */
    static void check(List<String> numbers, List<String> files, List<TextMessage> statuses) throws JMSException {
        List<String> delivered = files.stream()
                .flatMap(file -> NUMBER.matcher(file).results())
                .map(found -> found.group(1))
                .toList();
        Set<String> reported = new HashSet<>();
        for (TextMessage status : statuses) {
            if ("sent".equals(status.getStringProperty("X12Status"))) {
                reported.add(status.getStringProperty("X12Number"));
            }
        }
        if (!delivered.equals(numbers) || !reported.equals(Set.copyOf(numbers))) {
            throw new IllegalStateException("the files or the statuses are not those of the invoices that were sent");
        }
    }
}
