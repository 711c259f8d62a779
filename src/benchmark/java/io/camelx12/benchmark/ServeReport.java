package io.camelx12.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** {@code x12 serve} under load, beside an earlier build's. Both run all the time, and are given work in turns. */
final class ServeReport {
    private static final int INVOICES = Scale.of(1000);

    private final List<ServedGateway> gateways;
    private final BuildTable table;

    private interface Load {
        Timing on(ServedGateway gateway) throws Exception;
    }

    private ServeReport(List<ServedGateway> gateways, BuildTable table) {
        this.gateways = gateways;
        this.table = table;
    }

    static void run(Report report, Path folder) throws Exception {
        List<ServedGateway> gateways = new ArrayList<>();
        try {
            for (Build build : Build.prepared()) {
                ServedGateway gateway = new ServedGateway(build, folder.resolve("home-" + gateways.size()));
                gateways.add(gateway);
                gateway.start();
            }
            BuildTable table = BuildTable.begin(
                    report,
                    "`x12 serve` under load",
                    "The process with its default flags and SQLite, while an application consumes its queues over TCP."
                            + " Medians and quartiles of some rounds, after others to warm up.");
            new ServeReport(gateways, table).run();
        } finally {
            for (ServedGateway gateway : gateways) {
                gateway.close();
            }
        }
    }

    private void run() throws Exception {
        rate(
                Report.count(GatewayReport.SMALL_FILES) + " files of one order, orders a second",
                new Rounds(10, 5, Duration.ofSeconds(70)),
                gateway -> gateway.receive(GatewayReport.SMALL_FILES, 1));
        latency("One order, milliseconds to its message and its 997", gateway -> gateway.receive(1, 1));
        rate(
                Report.count(INVOICES) + " invoices from `x12.out` to a file each, invoices a second",
                new Rounds(10, 5, Duration.ofSeconds(50)),
                gateway -> gateway.send(INVOICES));
        latency("One invoice, milliseconds to its file and its status", gateway -> gateway.send(1));
        int files = rate(
                "One file of " + Report.count(GatewayReport.LARGE) + " orders, orders a second",
                new Rounds(5, 5, Duration.ofSeconds(60)),
                gateway -> gateway.receive(1, GatewayReport.LARGE));
        table.row(
                "The ledger's growth for such a file, in times its X12",
                gateways.stream().map(gateway -> gateway.ledgerGrowth(files)),
                files);
        memory(files);
    }

    /** Returns the number of measured rounds. */
    private int rate(String figure, Rounds rounds, Load load) throws Exception {
        List<Side> sides = sides(load);
        String runs = rounds.run(sides);
        table.row(figure, sides.stream().map(Side::rate), runs);
        return sides.get(0).timings().size();
    }

    private void latency(String figure, Load load) throws Exception {
        Random random = new Random(1);
        List<Side> sides = sides(gateway -> {
            // Arrivals should fall anywhere between two polls.
            Thread.sleep(random.nextInt(100));
            return load.on(gateway);
        });
        String runs = new Rounds(0, 21, Duration.ofSeconds(8)).run(sides);
        table.row(figure, sides.stream().map(side -> side.seconds().times(1000)), runs);
    }

    private List<Side> sides(Load load) {
        return gateways.stream()
                .map(gateway -> new Side(gateway.build().name(), () -> load.on(gateway)))
                .toList();
    }

    private void memory(int rounds) throws IOException {
        List<Sample> first = new ArrayList<>();
        List<Sample> last = new ArrayList<>();
        List<Sample> peak = new ArrayList<>();
        for (ServedGateway gateway : gateways) {
            List<Double> resident = gateway.residentMegabytes();
            first.add(new Sample(resident.subList(0, 3)));
            last.add(new Sample(resident.subList(resident.size() - rounds, resident.size())));
            peak.add(new Sample(List.of(gateway.peakMegabytes())));
        }
        table.row("Resident megabytes in the first rounds of all this", first.stream(), 3);
        table.row("Resident megabytes in the last rounds", last.stream(), rounds);
        table.row("Resident megabytes at the peak", peak.stream(), "");
    }
}
