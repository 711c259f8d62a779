package io.camelx12.benchmark;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** Runs {@link EngineBenchmark} and {@link GuideBenchmark} under JMH, and sets our figures beside the fastest peer's. */
final class EngineReport {
    private static final int FORKS = Scale.of(2);
    private static final int ITERATIONS = Math.max(2, Scale.of(8));

    /** A benchmark's method, its words in the table, and the method that it is compared with. */
    private record Row(String method, String work, String peer) {}

    /** A peer runs right beside what it is compared with. */
    private static final List<Row> COMPARED = List.of(
            new Row("split", "**Read, check envelopes and split**", "ediReaderParse"),
            new Row("ediReaderParse", "EDIReader, parse only", ""),
            new Row("toJson", "**Read, validate and write JSON**", "ediReaderParse"),
            new Row("staediWrite", "StAEDI, write segments that are already split", ""),
            new Row("toX12", "**JSON to validated X12**", "staediWrite"));

    /** No ratio rests on these, so they get one fork. */
    private static final List<Row> OTHERS = List.of(
            new Row("staediParse", "StAEDI, parse only, with no schema", ""),
            new Row("plainLoop", "A plain loop that indexes delimiters", ""));

    private final Map<String, List<Double>> passesASecond = new HashMap<>();
    private final Map<String, Double> allocated = new HashMap<>();

    private EngineReport() {}

    /** The works take turns, so that a slow spell of the machine does not fall on one alone. */
    static void run(Report report) throws RunnerException {
        EngineReport engine = new EngineReport();
        for (int fork = 0; fork < FORKS; fork++) {
            for (Workload workload : Workload.values()) {
                for (Row row : fork == 0 ? rows() : COMPARED) {
                    engine.fork(EngineBenchmark.class, row.method(), workload);
                }
            }
        }
        engine.printPeers(report);
        for (int fork = 0; fork < FORKS; fork++) {
            engine.fork(GuideBenchmark.class, "withoutGuide", Workload.ORDERS);
            engine.fork(GuideBenchmark.class, "withGuide", Workload.ORDERS);
        }
        engine.printGuide(report);
    }

    private static List<Row> rows() {
        return Stream.concat(COMPARED.stream(), OTHERS.stream()).toList();
    }

    private void printPeers(Report report) {
        report.table(
                "The engine",
                "One thread, in memory, in megabytes of X12 a second. Each figure is the median and quartiles of "
                        + FORKS * ITERATIONS + " iterations in " + FORKS
                        + " forks, or of one fork in the last two rows.",
                List.of("Work", "Orders", "Times the peer", "Mix", "Times the peer", "Allocated per order"));
        for (Row row : rows()) {
            List<Object> cells = new ArrayList<>(List.of(row.work()));
            for (Workload workload : Workload.values()) {
                Sample ours = megabytes(workload, row.method());
                cells.add(ours);
                cells.add(row.peer().isEmpty() ? "" : ours.over(megabytes(workload, row.peer())));
            }
            cells.add(allocatedPerOrder(row.method()));
            report.row(cells.toArray());
        }
    }

    private void printGuide(Report report) {
        report.table(
                "Validation with a guide",
                "Validation alone, of orders that have been read and that pass the guide, measured in the same way.",
                List.of("Work", "Megabytes a second", "Times as long", "Allocated per order"));
        Sample without = megabytes(Workload.ORDERS, "withoutGuide");
        Sample with = megabytes(Workload.ORDERS, "withGuide");
        report.row("Without a guide", without, "", allocatedPerOrder("withoutGuide"));
        report.row("With a guide", with, without.over(with), allocatedPerOrder("withGuide"));
    }

    private Sample megabytes(Workload workload, String method) {
        return new Sample(passesASecond.get(workload + method))
                .times(workload.bytes(EngineBenchmark.TRANSACTIONS).length / 1e6);
    }

    private String allocatedPerOrder(String method) {
        double bytes = allocated.get(Workload.ORDERS + method) / EngineBenchmark.TRANSACTIONS;
        return String.format(Locale.ROOT, "%.1f KB", bytes / 1000);
    }

    private void fork(Class<?> benchmark, String method, Workload workload) throws RunnerException {
        RunResult result = new Runner(new OptionsBuilder()
                        .include(benchmark.getName() + "." + method + "$")
                        .param("workload", workload.name())
                        .mode(Mode.Throughput)
                        .timeUnit(TimeUnit.SECONDS)
                        .forks(1)
                        .jvmArgs("-Xms1g", "-Xmx1g", "-XX:+UseParallelGC", "-D" + Scale.PROPERTY + "=" + Scale.FACTOR)
                        .warmupIterations(2)
                        .warmupTime(TimeValue.milliseconds(Scale.of(1600)))
                        .measurementIterations(ITERATIONS)
                        .measurementTime(TimeValue.milliseconds(Scale.of(200)))
                        .addProfiler(GCProfiler.class)
                        .shouldFailOnError(true)
                        .output(Part.FOLDER.resolve("jmh.log").toString())
                        .build())
                .runSingle();
        List<Double> passes = passesASecond.computeIfAbsent(workload + method, any -> new ArrayList<>());
        result.getAggregatedResult()
                .getIterationResults()
                .forEach(iteration -> passes.add(iteration.getPrimaryResult().getScore()));
        allocated.put(
                workload + method,
                result.getSecondaryResults().get("gc.alloc.rate.norm").getScore());
    }
}
