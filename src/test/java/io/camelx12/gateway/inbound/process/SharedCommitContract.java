package io.camelx12.gateway.inbound.process;

import static io.camelx12.gateway.RunningGateway.until;
import static org.assertj.core.api.Assertions.assertThat;

import io.camelx12.gateway.Orders;
import io.camelx12.gateway.RunningGateway;
import io.camelx12.gateway.RunningGateway.Received;
import io.camelx12.gateway.inbound.collect.Lanes;
import io.camelx12.gateway.store.Leases;
import io.camelx12.gateway.store.Ledger;
import io.camelx12.gateway.store.Sql;
import io.camelx12.gateway.store.outbound.Deliveries;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** Small files that wait together share commits, and come to the same as they would one at a time. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class SharedCommitContract {
    private static final String ORDERS = "x12.in.purchaseOrder";
    private static final String RULES = "inbound: {rules: repeated-number}\n";

    /** The transactions that wrote documents, and what the user's step saw of each document. */
    private static final Set<Sql> COMMITS = ConcurrentHashMap.newKeySet();

    private static final List<String> SEEN = new CopyOnWriteArrayList<>();
    private static final Semaphore HANGING = new Semaphore(0);

    private RunningGateway gateway;

    /** A user's step. It hangs on the order HANG, and makes the commit of the order POISON fail. */
    public static final class Probe implements Processor {
        @Override
        public void process(Exchange exchange) {
            String json = exchange.getMessage().getBody(String.class);
            if (exchange.getMessage().getHeader("X12Partner", String.class).matches("apart|along")) {
                SEEN.add(exchange.getMessage().getHeader("X12Status", String.class));
            }
            if (json.contains("\"HANG\"")) {
                HANGING.acquireUninterruptibly();
            }
            Reception.of(exchange).inCommit(sql -> {
                COMMITS.add(sql);
                if (json.contains("\"POISON\"")) {
                    throw new IllegalStateException("this row is refused");
                }
            });
        }
    }

    void start(RunningGateway fresh) throws IOException {
        gateway = fresh;
        Path route = gateway.home().resolve("routes/inbound.yaml");
        String before = "        - process: {ref: noteVerdict}";
        String step = "        - process: {ref: '#class:" + Probe.class.getName() + "'}\n";
        Files.writeString(route, Files.readString(route).replace(before, step + before));
        List.of("many", "poisoned", "hanging").forEach(name -> gateway.partner(name, ""));
        gateway.partner("apart", RULES).partner("along", RULES).start();
    }

    @AfterAll
    void stop() throws IOException {
        HANGING.release();
        gateway.close();
    }

    @BeforeEach
    void forget() {
        HANGING.drainPermits();
        COMMITS.clear();
        SEEN.clear();
        gateway.collect();
    }

    /** Has all the files stored before the first is processed. */
    private void dropTogether(String sender, List<String> files) throws IOException {
        try (Leases.Lease ignored = gateway.bean(Leases.class)
                .take(Lanes.lease("local ZZ/" + sender))
                .orElseThrow()) {
            for (int at = 0; at < files.size(); at++) {
                Files.writeString(gateway.in().resolve("%s-%04d".formatted(sender, at)), files.get(at));
            }
            String stored = "SELECT COUNT(*) FROM files WHERE state = 'waiting' AND source LIKE ?";
            until(() -> gateway.number(stored, sender + "-%") == files.size());
        }
        gateway.tick("Looking for waiting files");
    }

    private static List<String> orders(String sender, String... numbers) {
        return IntStream.range(0, numbers.length)
                .mapToObj(at -> Orders.from(sender, at + 1, Orders.good(numbers[at])))
                .toList();
    }

    private List<String> numbers(int count) {
        return gateway.receive(ORDERS, count).stream()
                .map(order -> order.at("/document/orderNumber"))
                .toList();
    }

    @Test
    void manyFilesTakeFewCommitsAndKeepTheirOrder() throws IOException {
        Set<Sql> records = ConcurrentHashMap.newKeySet();
        gateway.bean(Deliveries.class).whenEnded((sql, delivery, detail) -> records.add(sql));
        String[] numbers =
                IntStream.rangeClosed(1, 150).mapToObj(at -> "N" + at).toArray(String[]::new);

        // The deliveries are made to wait too.
        try (Leases.Lease ignored =
                gateway.bean(Leases.class).take("deliver many").orElseThrow()) {
            dropTogether("MANY", orders("MANY", numbers));
            assertThat(numbers(150)).containsExactly(numbers);
        }
        gateway.tick("Looking for deliveries").settle();

        assertThat(COMMITS).hasSizeLessThan(150);
        assertThat(records).hasSizeLessThan(150);
        List<String> replies = gateway.collect();
        assertThat(replies).hasSize(150);
        for (int at = 1; at <= 150; at++) {
            assertThat(replies.get(at - 1)).contains("AK1*PO*" + at + "~", "IEA*1*%09d~".formatted(at));
        }
        until(() -> gateway.out().toFile().list().length == 0);
    }

    @Test
    void anInterchangeThatCannotBeCommittedSpoilsNoOther() throws IOException {
        dropTogether("POISONED", orders("POISONED", "P1", "P2", "POISON", "P4", "P5"));
        gateway.settle();

        assertThat(numbers(4)).containsExactly("P1", "P2", "P4", "P5");
        assertThat(gateway.collect()).hasSize(4).last().asString().contains("IEA*1*000000004~");
        assertThat(gateway.texts("SELECT source || ': ' || cause FROM files WHERE attempts > 0"))
                .containsExactly("POISONED-0002: this row is refused");
        gateway.bean(Ledger.class)
                .write(sql -> sql.update("UPDATE files SET state = 'failed', run = 2 WHERE attempts > 0"));
    }

    @Test
    void aStepThatHangsHoldsBackNoEarlierFile() throws IOException {
        dropTogether("HANGING", orders("HANGING", "H1", "H2", "HANG", "H4"));

        assertThat(numbers(2)).containsExactly("H1", "H2");
        HANGING.release();
        assertThat(numbers(2)).containsExactly("HANG", "H4");
        gateway.settle();
    }

    @Test
    void filesThatDependOnOneAnotherComeToTheSameAsOneAtATime() throws IOException {
        List<String> apart = mixedFiles("APART");
        for (int at = 0; at < apart.size(); at++) {
            gateway.drop("APART-%04d".formatted(at), apart.get(at));
        }
        Map<String, List<String>> expected = outcome("apart");
        assertThat(expected.get("interchanges")).contains("accepted", "duplicate", "held", "rejected");
        assertThat(expected.get("replies")).anyMatch(reply -> reply.contains("ST*824"));

        SEEN.clear();
        dropTogether("ALONG", mixedFiles("ALONG"));
        gateway.settle();

        assertThat(outcome("along")).isEqualTo(expected);
    }

    /** Few control and order numbers, so that repeats of both fall close together. */
    private static List<String> mixedFiles(String sender) {
        Random random = new Random(20);
        List<String> files = new ArrayList<>();
        int control = 0;
        for (int at = 0; at < 24; at++) {
            String number = "M" + (at - random.nextInt(2));
            files.add(
                    switch (at == 0 ? 6 : random.nextInt(9)) {
                        case 0 -> files.get(at - 1);
                        case 1 -> Orders.from(sender, control, Orders.good("OTHER" + at));
                        case 2 -> Orders.from(sender, ++control, Orders.bad(number));
                        case 3 ->
                            Orders.from(sender, ++control, Orders.good(number)).replace("IEA*1*", "IEA*2*");
                        case 4 ->
                            Orders.from(sender, ++control, Orders.good(number))
                                    + Orders.from(sender, ++control, Orders.good(number));
                        default -> Orders.from(sender, ++control, Orders.good(number));
                    });
        }
        return files;
    }

    private Map<String, List<String>> outcome(String partner) {
        String statuses = "SELECT status FROM documents WHERE partner = ? AND direction = 'in' ORDER BY id";
        List<String> documents = gateway.texts(statuses, partner);
        int accepted = (int) documents.stream().filter("accepted"::equals).count();
        int rejected = (int) documents.stream().filter("rejected"::equals).count();
        return Map.of(
                "interchanges",
                gateway.texts(
                        "SELECT state FROM interchanges WHERE partner = ? AND direction = 'in' ORDER BY id", partner),
                "documents",
                documents,
                "published",
                numbers(accepted),
                "rejected",
                gateway.receive("x12.rejected", rejected).stream()
                        .map((Received order) -> order.at("/document/orderNumber"))
                        .toList(),
                "seen by the user's step",
                List.copyOf(SEEN),
                "replies",
                gateway.collect().stream()
                        .map(reply -> reply.replaceAll("ISA.{103}|GS\\*[^~]*~|BGN\\*[^~]*~|APART|ALONG", ""))
                        .toList());
    }
}
