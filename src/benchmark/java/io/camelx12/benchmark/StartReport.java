package io.camelx12.benchmark;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How soon {@code x12 serve} works, and what it costs while it has nothing to do, beside an earlier build's. */
final class StartReport {
    private static final int IDLE_SPELLS = Math.max(2, Scale.of(5));
    private static final int SPELL_MILLIS = Math.max(500, Scale.of(4000));

    private final Path folder;

    /** The latest gateway of each build. */
    private final Map<Build, ServedGateway> running = new LinkedHashMap<>();

    private int homes;

    private StartReport(Path folder) {
        this.folder = folder;
    }

    static void run(Report report, Path folder) throws Exception {
        StartReport starts = new StartReport(folder);
        try {
            starts.run(report, Build.prepared());
        } finally {
            for (ServedGateway gateway : starts.running.values()) {
                gateway.close();
            }
        }
    }

    private void run(Report report, List<Build> builds) throws Exception {
        BuildTable table = BuildTable.begin(
                report,
                "`x12 serve` starting and idle",
                "The process with its default flags, in a new home each time. Medians and quartiles.");
        List<Side> sides = builds.stream()
                .map(build -> new Side(build.name() + " starts", () -> start(build)))
                .toList();
        String runs = new Rounds(0, 5, Duration.ofSeconds(65)).run(sides);
        table.row("Seconds from the command to the first 997", sides.stream().map(Side::seconds), runs);
        table.row("Per cent of a core while idle", idle(), IDLE_SPELLS);
    }

    private Timing start(Build build) throws Exception {
        ServedGateway gateway = new ServedGateway(build, folder.resolve("home-" + homes++));
        ServedGateway before = running.put(build, gateway);
        if (before != null) {
            before.close();
        }
        return gateway.start();
    }

    /** All builds are watched at once, after a pause in which the JVM finishes compiling what the start ran. */
    private Stream<Sample> idle() throws InterruptedException {
        Thread.sleep(Scale.of(10_000));
        Map<ProcessHandle, List<Double>> shares = new LinkedHashMap<>();
        running.values().forEach(gateway -> shares.put(gateway.process(), new ArrayList<>()));
        for (int spell = 0; spell < IDLE_SPELLS; spell++) {
            Map<ProcessHandle, Double> before =
                    shares.keySet().stream().collect(Collectors.toMap(process -> process, Timing::processorSeconds));
            long start = System.nanoTime();
            Thread.sleep(SPELL_MILLIS);
            double seconds = (System.nanoTime() - start) / 1e9;
            shares.forEach((process, share) -> {
                if (!process.isAlive()) {
                    throw new IllegalStateException("an idle gateway has ended");
                }
                share.add(100 * (Timing.processorSeconds(process) - before.get(process)) / seconds);
            });
        }
        return shares.values().stream().map(Sample::new);
    }
}
