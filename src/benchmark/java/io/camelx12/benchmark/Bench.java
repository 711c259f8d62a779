package io.camelx12.benchmark;

import io.camelx12.gateway.Gateway;
import io.camelx12.gateway.GatewayOptions;
import jakarta.jms.Connection;
import jakarta.jms.MessageProducer;
import jakarta.jms.Session;
import jakarta.jms.TextMessage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.activemq.broker.BrokerRegistry;
import org.apache.activemq.broker.BrokerService;
import org.apache.activemq.broker.region.Queue;
import org.apache.activemq.command.ActiveMQQueue;
import org.springframework.util.FileSystemUtils;

/** A gateway as shipped and the plain route, on one broker, with ways to time each. Every commit is synced to disk. */
final class Bench implements AutoCloseable {
    private static final String ORDERS = "x12.in.purchaseOrder";
    private static final String PLAIN = "plain.orders";
    private static final String CEILING = "ceiling";
    private static final int BATCH = 500;

    private final Path folder;
    private final Gateway gateway;
    private final PlainRoute plain;
    private final BrokerService broker;
    private int nextControl = 1;
    private String lastOrder = "";

    Bench(Path parent) throws Exception {
        folder = parent.resolve("gateway").toAbsolutePath();
        FileSystemUtils.deleteRecursively(folder);
        gateway = Gateway.start(new GatewayOptions(
                folder,
                null,
                0,
                0,
                Map.of(),
                Map.of("logging.level.root", "WARN", "logging.level.io.camelx12", "WARN")));
        broker = BrokerRegistry.getInstance().findFirst();
        plain = new PlainRoute(
                Files.createDirectories(folder.resolve("plain")),
                gateway.broker().connections(),
                PLAIN);
    }

    /** Seconds from the first file's arrival until all orders are on their queue and all 997s in the mailbox. */
    double gateway(int files, int ordersPerFile) throws Exception {
        Path out = Files.createDirectories(folder.resolve("mailboxes/local/out"));
        int orders = files * ordersPerFile;
        int replies = files * ((ordersPerFile + Workload.PER_INTERCHANGE - 1) / Workload.PER_INTERCHANGE);
        double seconds = time(
                stage(files, ordersPerFile),
                folder.resolve("mailboxes/local/in"),
                () -> depth(ORDERS) >= orders && list(out).size() >= replies);
        for (Path reply : list(out)) {
            if (!Files.readString(reply).contains("~AK9*A*")) {
                throw new IllegalStateException(reply + " does not accept its group");
            }
            Files.delete(reply);
        }
        lastOrder = empty(ORDERS, orders, "\"type\":\"purchaseOrder\"");
        return seconds;
    }

    double plainRoute(int files, int ordersPerFile) throws Exception {
        int orders = files * ordersPerFile;
        double seconds = time(stage(files, ordersPerFile), folder.resolve("plain"), () -> depth(PLAIN) >= orders);
        empty(PLAIN, orders, "BEG*00*SA*");
        return seconds;
    }

    /** Seconds for the broker alone to take this many of the gateway's messages, in transactions like the gateway's. */
    double ceiling(int messages) throws Exception {
        long start = System.nanoTime();
        try (Connection connection = gateway.broker().connections().createConnection()) {
            Session session = connection.createSession(true, Session.SESSION_TRANSACTED);
            MessageProducer producer = session.createProducer(session.createQueue(CEILING));
            for (int sent = 1; sent <= messages; sent++) {
                producer.send(session.createTextMessage(lastOrder));
                if (sent % BATCH == 0 || sent == messages) {
                    session.commit();
                }
            }
        }
        double seconds = (System.nanoTime() - start) / 1e9;
        empty(CEILING, messages, lastOrder);
        return seconds;
    }

    private List<Path> stage(int files, int ordersPerFile) throws IOException {
        Path staging = Files.createDirectories(folder.resolve("staging"));
        List<Path> staged = new ArrayList<>();
        for (int i = 0; i < files; i++) {
            Path file = staging.resolve(nextControl + ".edi");
            try (OutputStream out = Files.newOutputStream(file)) {
                Workload.ORDERS.write(out, ordersPerFile, Workload.PER_INTERCHANGE, nextControl);
            }
            nextControl += ordersPerFile / Workload.PER_INTERCHANGE + 1;
            staged.add(file);
        }
        return staged;
    }

    private static double time(List<Path> staged, Path in, Callable<Boolean> done) throws Exception {
        long start = System.nanoTime();
        for (Path file : staged) {
            Files.move(file, in.resolve(file.getFileName()));
        }
        while (!done.call()) {
            if (System.nanoTime() - start > TimeUnit.MINUTES.toNanos(5)) {
                throw new IllegalStateException("the files dropped in " + in + " were not processed in five minutes");
            }
            Thread.sleep(staged.size() == 1 ? 2 : 20);
        }
        return (System.nanoTime() - start) / 1e9;
    }

    private static List<Path> list(Path out) throws IOException {
        try (Stream<Path> files = Files.list(out)) {
            return files.filter(file -> !file.getFileName().toString().startsWith("."))
                    .toList();
        }
    }

    private long depth(String name) throws Exception {
        Queue queue = (Queue) broker.getRegionBroker().getDestinationMap().get(new ActiveMQQueue(name));
        return queue == null
                ? 0
                : queue.getDestinationStatistics().getMessages().getCount();
    }

    /** Checks a queue's depth and its first message, which it gives, and then drops the queue. */
    private String empty(String name, int expected, String content) throws Exception {
        long depth = depth(name);
        String first;
        try (Connection connection = gateway.broker().connections().createConnection()) {
            connection.start();
            Session session = connection.createSession(false, Session.AUTO_ACKNOWLEDGE);
            first = ((TextMessage) session.createConsumer(session.createQueue(name + "?consumer.prefetchSize=1"))
                            .receive(10_000))
                    .getText();
        }
        if (depth != expected || !first.contains(content)) {
            throw new IllegalStateException(name + " holds " + depth + " messages, not " + expected + " of " + content);
        }
        broker.removeDestination(new ActiveMQQueue(name));
        return first;
    }

    @Override
    public void close() throws IOException {
        plain.close();
        gateway.close();
        FileSystemUtils.deleteRecursively(folder);
    }
}
