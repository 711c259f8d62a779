package io.camelx12.benchmark;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;

/** The gateway beside two plain Camel routes and the broker's own ceiling, all in one JVM and on one broker. */
final class GatewayReport {
    static final int LARGE = Scale.of(20_000);
    static final int SMALL_FILES = Scale.of(1000);

    private static final String SQLITE = "SQLite";

    private final Report report;
    private final LocalGateway local;
    private final String ledger;

    private GatewayReport(Report report, LocalGateway local, String ledger) {
        this.report = report;
        this.local = local;
        this.ledger = ledger;
    }

    static void sqlite(Report report, Path folder) throws Exception {
        try (LocalGateway local = new LocalGateway(folder, Map.of())) {
            GatewayReport tables = new GatewayReport(report, local, SQLITE);
            Side guided = new Side("Gateway, with a guide", () -> local.gateway(1, LARGE, LocalGateway.GUIDED_SENDER));
            Side many = new Side(
                    "Gateway, from " + LocalGateway.MANY_SENDERS.size() + " partners",
                    () -> local.gateway(SMALL_FILES, 1, LocalGateway.MANY_SENDERS));
            tables.compare(SMALL_FILES, 1, List.of(many), new Rounds(10, 5, Duration.ofSeconds(65)));
            tables.compare(1, LARGE, List.of(guided), new Rounds(4, 5, Duration.ofSeconds(120)));
        }
    }

    static void postgres(Report report, Path folder) throws Exception {
        LoggingSystem.get(GatewayReport.class.getClassLoader()).setLogLevel("io.zonky", LogLevel.WARN);
        // The embedded server syncs nothing unless it is told to.
        try (EmbeddedPostgres postgres = EmbeddedPostgres.builder()
                        .setDataDirectory(folder.resolve("postgres"))
                        .setPGStartupWait(Duration.ofMinutes(1))
                        .setServerConfig("fsync", "on")
                        .setServerConfig("synchronous_commit", "on")
                        .start();
                LocalGateway local = new LocalGateway(folder.resolve("home"), ledgerIn(postgres))) {
            GatewayReport tables = new GatewayReport(report, local, "PostgreSQL on the same machine");
            tables.compare(SMALL_FILES, 1, List.of(), new Rounds(10, 5, Duration.ofSeconds(50)));
            tables.compare(1, LARGE, List.of(), new Rounds(5, 5, Duration.ofSeconds(65)));
            if (Files.exists(folder.resolve("home/data/ledger.db"))) {
                throw new IllegalStateException("the gateway kept its ledger in SQLite");
            }
        }
    }

    private static Map<String, String> ledgerIn(EmbeddedPostgres postgres) {
        String url = "jdbc:postgresql://127.0.0.1:" + postgres.getPort() + "/postgres";
        return Map.of("X12_LEDGER_URL", url, "X12_LEDGER_USERNAME", "postgres");
    }

    private void compare(int files, int ordersPerFile, List<Side> variants, Rounds rounds) throws Exception {
        int orders = files * ordersPerFile;
        // The unbatched route waits for a sync with each order, so a longer file would only take longer.
        int plainOrders = Math.min(ordersPerFile, Scale.of(1000));
        List<Side> ours = new ArrayList<>(variants);
        ours.add(0, new Side("Gateway", () -> local.gateway(files, ordersPerFile, LocalGateway.ONE_SENDER)));
        Side plain = new Side("Plain route", () -> local.plainRoute(files, plainOrders));
        Side batching = new Side("Batching route", () -> local.batchingRoute(files, ordersPerFile));
        Side ceiling = new Side("Broker's ceiling", () -> local.ceiling(orders, false));
        List<Side> others = new ArrayList<>(List.of(batching, ceiling, plain));
        if (ordersPerFile > 1 && ledger.equals(SQLITE)) {
            others.add(2, new Side("Broker alone, with the gateway's headers too", () -> local.ceiling(orders, true)));
        }
        String runs = rounds.run(Stream.concat(ours.stream(), others.stream()).toList());

        String input = ordersPerFile > 1
                ? "One file of " + Report.count(orders) + " orders"
                : Report.count(files) + " files of one order";
        String shorter = ordersPerFile > 1 ? " The plain route's file has " + Report.count(plainOrders) + "." : "";
        report.table(
                input + ", with " + ledger,
                "From a folder to a persistent queue, and for the gateway to the last 997. Medians and quartiles of "
                        + runs + " rounds to warm up. Cores busy are the JVM's. The ceiling is the broker alone,"
                        + " taking the gateway's bodies in transactions of " + LocalBroker.BATCH
                        + ". What the gateway does later, for its"
                        + " list of orders and its index of the file, is not timed." + shorter,
                List.of(
                        "Side",
                        "Orders a second",
                        "Times the plain route",
                        "Times the batching route",
                        "Per cent of the ceiling",
                        "Cores busy"));
        for (Side side : ours) {
            report.row(
                    "**" + side.name() + "**",
                    side.rate(),
                    side.times(plain),
                    side.times(batching),
                    side.times(ceiling).times(100),
                    side.coresBusy());
        }
        others.forEach(side -> report.row(side.name(), side.rate(), "", "", "", side.coresBusy()));
    }

    /** Puts a million orders through one ledger, and shows whether the rate holds. It needs up to 5 GB of disk. */
    static void million(Report report, Path folder) throws Exception {
        try (LocalGateway local = new LocalGateway(folder, Map.of())) {
            report.table(
                    "As the ledger grows",
                    "Medians and quartiles of five files of " + Report.count(LARGE) + " orders.",
                    List.of("Documents in the ledger", "Orders a second"));
            for (int files = 5; files <= 50; files += 5) {
                Side side = new Side("Gateway", () -> local.gateway(1, LARGE, LocalGateway.ONE_SENDER));
                while (side.timings().size() < 5) {
                    side.timings().add(side.work().call());
                }
                report.row(Report.count((long) files * LARGE), side.rate());
            }
        }
    }
}
