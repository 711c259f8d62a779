package io.camelx12.benchmark;

import jakarta.jms.Connection;
import jakarta.jms.JMSException;
import jakarta.jms.Session;
import jakarta.jms.TextMessage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.activemq.ActiveMQConnectionFactory;

/** A build's {@code x12 serve} with the shipped configuration, seen from outside as a partner and an application see it. */
final class ServedGateway implements AutoCloseable {
    private static final Pattern BROKER = Pattern.compile("Broker +(tcp://\\S+)\\R");

    private final Build build;
    private final Path home;
    private final Path log;
    private final FolderMailbox mailbox;
    private final OrderFiles.Writer writer;
    private final Invoices invoices = new Invoices();
    private final List<Double> ledgerGrowth = new ArrayList<>();
    private final List<Double> residentMegabytes = new ArrayList<>();
    private Process process;
    private Connection connection;
    private QueueConsumer orderQueue;
    private QueueConsumer statusQueue;

    ServedGateway(Build build, Path home) throws IOException {
        this.build = build;
        this.home = home;
        log = home.resolve("serve.log");
        mailbox = FolderMailbox.of(home);
        writer = new OrderFiles.Writer(home.resolve("staging"));
    }

    Build build() {
        return build;
    }

    ProcessHandle process() {
        return process.toHandle();
    }

    /** Starts it with an order waiting in its mailbox, and times it until that order's 997 is there. */
    Timing start() throws Exception {
        OrderFiles order = writer.write(1, 1, LocalGateway.ONE_SENDER);
        order.dropIn(mailbox.in());
        ProcessBuilder serve = build.x12("serve", "--home", home.toString(), "--http-port", "0", "--broker-port", "0")
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        Timing timing = Timing.of(ProcessHandle.current(), 1, () -> {
            process = serve.start();
            await("the first 997", () -> mailbox.holds(1));
        });
        mailbox.takeAcknowledgments(order);
        await(
                "the broker's address",
                () -> BROKER.matcher(Files.readString(log)).find());
        String url = BROKER.matcher(Files.readString(log))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
        ActiveMQConnectionFactory factory = new ActiveMQConnectionFactory(url);
        factory.setWatchTopicAdvisories(false);
        connection = factory.createConnection();
        orderQueue = new QueueConsumer(connection, LocalGateway.ORDERS);
        statusQueue = new QueueConsumer(connection, "x12.status");
        order.check(orderQueue.receive(1));
        orderQueue.finish();
        return timing;
    }

    private void await(String what, Callable<Boolean> done) throws Exception {
        Timing.await(what + " from " + build.name(), () -> {
            if (!process.isAlive()) {
                throw new IllegalStateException("the gateway has ended: see " + log);
            }
            return done.call();
        });
    }

    /** From the first file's arrival until an application has all the orders and the mailbox all the 997s. */
    Timing receive(int files, int ordersPerFile) throws Exception {
        OrderFiles orders = writer.write(files, ordersPerFile, LocalGateway.ONE_SENDER);
        long ledgerBefore = ledgerBytes();
        List<TextMessage> messages = new ArrayList<>();
        Timing timing = Timing.of(process(), orders.orders(), () -> {
            orders.dropIn(mailbox.in());
            messages.addAll(orderQueue.receive(orders.orders()));
            await("the 997s", () -> mailbox.holds(orders.interchanges()));
        });
        orderQueue.finish();
        orders.check(messages);
        mailbox.takeAcknowledgments(orders);
        if (ordersPerFile > 1) {
            Timing.awaitLaterWork();
        }
        ledgerGrowth.add((double) (ledgerBytes() - ledgerBefore) / orders.bytes());
        residentMegabytes.add(memory("VmRSS"));
        return timing;
    }

    /** From the commit that puts invoices on x12.out until each is a file, and the application has its status. */
    Timing send(int count) throws Exception {
        List<TextMessage> statuses = new ArrayList<>();
        try (Session session = connection.createSession(true, Session.SESSION_TRANSACTED)) {
            List<String> numbers = invoices.send(session, count);
            Timing timing = Timing.of(process(), count, () -> {
                session.commit();
                statuses.addAll(statusQueue.receive(count));
                await("the invoices", () -> mailbox.holds(count));
            });
            statusQueue.finish();
            Invoices.check(numbers, mailbox.take(count), statuses);
            residentMegabytes.add(memory("VmRSS"));
            return timing;
        }
    }

    /** By how many times the size of their X12 the last few drops of orders made the ledger grow. */
    Sample ledgerGrowth(int drops) {
        return new Sample(List.copyOf(ledgerGrowth.subList(ledgerGrowth.size() - drops, ledgerGrowth.size())));
    }

    /** The size that the ledger's file has once its log has been written to it. */
    private long ledgerBytes() throws SQLException {
        String url = "jdbc:sqlite:" + home.resolve("data/ledger.db").toUri() + "?mode=ro";
        try (java.sql.Connection ledger = DriverManager.getConnection(url);
                Statement query = ledger.createStatement();
                ResultSet size = query.executeQuery(
                        "SELECT page_count * page_size FROM pragma_page_count(), pragma_page_size()")) {
            size.next();
            return size.getLong(1);
        }
    }

    /** Its resident memory after each piece of work so far. */
    List<Double> residentMegabytes() {
        return List.copyOf(residentMegabytes);
    }

    double peakMegabytes() throws IOException {
        return memory("VmHWM");
    }

    /** Only Linux tells. Elsewhere it is not a number. */
    private double memory(String field) throws IOException {
        Path status = Path.of("/proc", Long.toString(process.pid()), "status");
        Matcher kilobytes =
                Pattern.compile(field + ":\\s+(\\d+) kB").matcher(Files.exists(status) ? Files.readString(status) : "");
        return kilobytes.find() ? Long.parseLong(kilobytes.group(1)) * 1024 / 1e6 : Double.NaN;
    }

    @Override
    public void close() throws JMSException {
        try {
            if (connection != null) {
                connection.close();
            }
        } finally {
            if (process != null) {
                // Its home is not used again, so it need not stop in good order.
                process.destroyForcibly().onExit().join();
            }
        }
    }
}
