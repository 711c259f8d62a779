package io.camelx12.benchmark;

import io.camelx12.gateway.Gateway;
import io.camelx12.gateway.GatewayOptions;
import io.camelx12.gateway.config.Defaults;
import jakarta.jms.JMSException;
import jakarta.jms.TextMessage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** A gateway in this JVM and the plain routes, on one broker, with ways to time each. Every commit is synced to disk. */
final class LocalGateway implements AutoCloseable {
    static final String ORDERS = "x12.in.purchaseOrder";
    static final List<String> ONE_SENDER = List.of(Workload.SENDER);
    static final List<String> GUIDED_SENDER = List.of("GUIDED");
    static final List<String> MANY_SENDERS =
            IntStream.rangeClosed(1, 50).mapToObj(number -> "STORE" + number).toList();

    private static final String PLAIN = "plain";
    private static final String BATCHING = "batching";

    private final Path home;
    private final Gateway gateway;
    private final FolderMailbox mailbox;
    private final LocalBroker broker;
    private final PlainRoute plain;
    private final BatchingRoute batching;
    private final OrderFiles.Writer writer;
    private List<TextMessage> lastPublished = List.of();

    /** Starts it with the shipped configuration and more partners. The environment may name a ledger. */
    LocalGateway(Path home, Map<String, String> environment) throws Exception {
        this.home = home;
        Defaults.writeTo(home, "config");
        for (String sender : MANY_SENDERS) {
            addPartner(sender, "");
        }
        Files.copy(Workload.GUIDE, home.resolve("config/guides/benchmark-850.yaml"));
        addPartner(GUIDED_SENDER.get(0), "inbound: {guides: [guides/benchmark-850.yaml]}\n");
        Map<String, Object> quiet = Map.of("logging.level.root", "WARN", "logging.level.io.camelx12", "WARN");
        gateway = Gateway.start(new GatewayOptions(home, null, 0, 0, environment, quiet));
        mailbox = FolderMailbox.of(home);
        broker = new LocalBroker(gateway);
        plain = new PlainRoute(Files.createDirectories(home.resolve(PLAIN)), broker.connections(), PLAIN);
        batching = new BatchingRoute(Files.createDirectories(home.resolve(BATCHING)), broker.connections(), BATCHING);
        writer = new OrderFiles.Writer(home.resolve("staging"));
    }

    private void addPartner(String id, String more) throws IOException {
        Files.writeString(
                home.resolve("config/partners/" + id.toLowerCase(Locale.ROOT) + ".yaml"),
                "identity: {qualifier: ZZ, id: " + id + "}\nmailbox: local\n" + more);
    }

    /** From the first file's arrival until all orders are on their queue and all 997s in the mailbox. */
    Timing gateway(int files, int ordersPerFile, List<String> senders) throws Exception {
        OrderFiles orders = writer.write(files, ordersPerFile, senders);
        Timing timing = Timing.of(ProcessHandle.current(), orders.orders(), () -> {
            orders.dropIn(mailbox.in());
            Timing.await(
                    "the orders and their 997s",
                    () -> broker.depth(ORDERS) >= orders.orders() && mailbox.holds(orders.interchanges()));
        });
        mailbox.takeAcknowledgments(orders);
        lastPublished = broker.empty(ORDERS, orders.orders());
        orders.check(lastPublished);
        if (ordersPerFile > 1) {
            Timing.awaitLaterWork();
        }
        return timing;
    }

    Timing plainRoute(int files, int ordersPerFile) throws Exception {
        return route(PLAIN, files, ordersPerFile);
    }

    Timing batchingRoute(int files, int ordersPerFile) throws Exception {
        return route(BATCHING, files, ordersPerFile);
    }

    /** A route's folder and its queue have the same name. */
    private Timing route(String name, int files, int ordersPerFile) throws Exception {
        OrderFiles orders = writer.write(files, ordersPerFile, ONE_SENDER);
        Timing timing = Timing.of(ProcessHandle.current(), orders.orders(), () -> {
            orders.dropIn(home.resolve(name));
            Timing.await("the " + name + " route's orders", () -> broker.depth(name) >= orders.orders());
        });
        List<TextMessage> messages = broker.empty(name, orders.orders());
        orders.check(messages);
        for (TextMessage message : messages) {
            if (!message.getText().matches("(?s).*BEG\\*00\\*SA\\*[^*]+\\*\\*2026.*~CTT\\*\\d+~.*")) {
                throw new IllegalStateException("the " + name + " route has spoiled an order: " + message.getText());
            }
        }
        return timing;
    }

    /** The broker alone, with the messages that the gateway published last. */
    Timing ceiling(int messages, boolean withHeaders) throws Exception {
        return broker.ceiling(messages, lastPublished, withHeaders);
    }

    @Override
    public void close() throws JMSException {
        batching.close();
        plain.close();
        gateway.close();
    }
}
