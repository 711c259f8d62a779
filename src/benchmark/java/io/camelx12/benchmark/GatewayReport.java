package io.camelx12.benchmark;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;

/** The gateway beside a plain Camel route and the broker's own ceiling. They take turns, after a round to warm up. */
final class GatewayReport {
    private static final int RUNS = 3;
    private static final int LARGE = 20_000;
    private static final int SMALL_FILES = 1000;
    private static final int MILLION = 1_000_000;

    private GatewayReport() {}

    static void run(Report report, Path folder) throws Exception {
        try (Bench bench = new Bench(folder)) {
            report.table(
                    "Folder to persistent queue, orders a second, median of " + RUNS,
                    "Input",
                    "Gateway",
                    "Cores busy",
                    "Plain route",
                    "Times the peer",
                    "Broker alone, batched");
            compare(report, bench, 1, LARGE);
            compare(report, bench, SMALL_FILES, 1);
            double[] latencies = new double[21];
            for (int i = 0; i < latencies.length; i++) {
                // Arrivals should fall anywhere in the polling interval.
                Thread.sleep(37L * i % 200);
                latencies[i] = 1000 * bench.gateway(1, 1);
            }
            report.table("One order, from its arrival to its message and its 997", "Median milliseconds");
            report.row(Report.median(latencies));
        }
    }

    private static void compare(Report report, Bench bench, int files, int ordersPerFile) throws Exception {
        OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        int orders = files * ordersPerFile;
        double[] ours = new double[RUNS];
        double[] cores = new double[RUNS];
        double[] plain = new double[RUNS];
        double[] ceiling = new double[RUNS];
        for (int run = -2; run < RUNS; run++) {
            int at = Math.max(run, 0);
            long cpu = system.getProcessCpuTime();
            long start = System.nanoTime();
            ours[at] = orders / bench.gateway(files, ordersPerFile);
            cores[at] = (double) (system.getProcessCpuTime() - cpu) / (System.nanoTime() - start);
            plain[at] = orders / bench.plainRoute(files, ordersPerFile);
            ceiling[at] = orders / bench.ceiling(orders);
        }
        report.row(
                files == 1 ? "One file of " + orders + " orders" : files + " files of one order",
                Report.median(ours),
                Report.median(cores),
                Report.median(plain),
                Report.median(ours) / Report.median(plain),
                Report.median(ceiling));
    }

    /** Puts a million orders through one ledger, and shows whether the rate holds. It needs about 5 GB of disk. */
    static void million(Report report, Path folder) throws Exception {
        try (Bench bench = new Bench(folder)) {
            report.table("As the ledger grows", "Documents in the ledger", "Orders a second, median of 5 files");
            double[] rates = new double[5];
            for (int file = 0, stored = LARGE; stored <= MILLION + rates.length * LARGE; file++, stored += LARGE) {
                rates[file % rates.length] = LARGE / bench.gateway(1, LARGE);
                if (file % rates.length == rates.length - 1) {
                    report.row(stored, Report.median(rates));
                }
            }
        }
    }
}
