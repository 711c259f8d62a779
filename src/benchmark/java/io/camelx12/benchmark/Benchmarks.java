package io.camelx12.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Runs the benchmarks named in its argument, or {@code all}, and prints their figures. */
public final class Benchmarks {
    private static final List<String> PARTS = List.of("engine", "command", "gateway", "million");

    private Benchmarks() {}

    public static void main(String[] arguments) throws Exception {
        List<String> parts = arguments[0].equals("all") ? PARTS : List.of(arguments[0].split(","));
        if (!PARTS.containsAll(parts)) {
            throw new IllegalArgumentException("-Dbenchmark takes all, or some of " + String.join(",", PARTS));
        }
        Report report = new Report();
        Path folder = Files.createDirectories(Path.of("target", "benchmark"));
        if (parts.contains("engine")) {
            EngineReport.run(report);
        }
        if (parts.contains("command")) {
            CommandReport.run(report, folder);
        }
        if (parts.contains("gateway")) {
            GatewayReport.run(report, folder);
        }
        if (parts.contains("million")) {
            GatewayReport.million(report, folder);
        }
    }
}
