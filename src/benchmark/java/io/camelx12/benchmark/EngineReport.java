package io.camelx12.benchmark;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BinaryOperator;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** Runs {@link EngineBenchmark} under JMH, and sets each of our figures beside its peer's. */
final class EngineReport {
    private static final int ROUNDS = 2;

    private record Row(String method, String work, String peer) {}

    private static final List<Row> ROWS = List.of(
            new Row("plainLoop", "A plain loop that indexes delimiters", ""),
            new Row("ediReaderParse", "EDIReader, parse only", ""),
            new Row("staediParse", "StAEDI, parse only", ""),
            new Row("split", "Read, check envelopes and split", "staediParse"),
            new Row("toJson", "Read, validate and write JSON", "staediParse"),
            new Row("staediWrite", "StAEDI, write segments", ""),
            new Row("toX12", "JSON to validated X12", "staediWrite"));

    private EngineReport() {}

    /** A neighbour on the machine only ever slows a pass, so each work's best of several rounds is its figure. */
    static void run(Report report) throws RunnerException {
        Map<String, RunResult> results = new HashMap<>();
        for (int round = 0; round < ROUNDS; round++) {
            for (RunResult result : round()) {
                results.merge(
                        result.getParams().getParam("workload")
                                + result.getPrimaryResult().getLabel(),
                        result,
                        BinaryOperator.minBy(Comparator.comparingDouble(EngineReport::seconds)));
            }
        }
        report.table(
                "One thread, in memory (JMH)",
                "Workload",
                "Work",
                "MB/s of X12",
                "Times the peer",
                "Bytes allocated per transaction");
        for (Workload workload : Workload.values()) {
            double megabytes = workload.bytes(EngineBenchmark.TRANSACTIONS).length / 1e6;
            for (Row row : ROWS) {
                RunResult result = results.get(workload + row.method());
                RunResult peer = results.get(workload + row.peer());
                double allocated =
                        result.getSecondaryResults().get("gc.alloc.rate.norm").getScore();
                report.row(
                        workload,
                        row.work(),
                        megabytes / seconds(result),
                        peer == null ? "" : seconds(peer) / seconds(result),
                        Math.round(allocated / EngineBenchmark.TRANSACTIONS));
            }
        }
    }

    private static Collection<RunResult> round() throws RunnerException {
        return new Runner(new OptionsBuilder()
                        .include(EngineBenchmark.class.getName())
                        .mode(Mode.AverageTime)
                        .timeUnit(TimeUnit.SECONDS)
                        .forks(1)
                        .jvmArgs("-Xms1g", "-Xmx1g", "-XX:+UseParallelGC")
                        .warmupIterations(4)
                        .warmupTime(TimeValue.seconds(1))
                        .measurementIterations(10)
                        .measurementTime(TimeValue.milliseconds(400))
                        .addProfiler(GCProfiler.class)
                        .shouldFailOnError(true)
                        .output("target/jmh.log")
                        .build())
                .run();
    }

    private static double seconds(RunResult result) {
        return result.getPrimaryResult().getStatistics().getMin();
    }
}
