package io.camelx12.benchmark;

import com.berryworks.edireader.EDIReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Times whole processes: bin/x12 beside an earlier build's, and beside a JVM in which EDIReader only parses. */
final class CommandReport {
    private static final int ORDERS = Scale.of(200_000);
    private static final int DOCUMENTS = Scale.of(100_000);

    private final Report report;
    private final Path folder;
    private final Path output;
    private final List<Build> builds;

    /** Counts the good documents in what a process wrote. */
    private interface Check {
        long count(Path output) throws IOException;
    }

    private CommandReport(Report report, Path folder) throws IOException, InterruptedException {
        this.report = report;
        this.folder = folder;
        output = folder.resolve("output");
        builds = Build.prepared();
    }

    static void run(Report report, Path folder) throws Exception {
        new CommandReport(report, folder).run();
    }

    private void run() throws Exception {
        List<String> columns = new ArrayList<>(List.of("Command", "Seconds", "EDIReader only parses", "Times faster"));
        Build.baseline().ifPresent(baseline -> columns.addAll(List.of(baseline.name(), "Times faster")));
        columns.add("Runs");
        report.table(
                "The command",
                "The whole process, start included, writing to a file. Figures are medians with their quartiles. For"
                        + " `x12 edi`, EDIReader parses the same documents as X12.",
                columns);
        Path orders = write(Workload.ORDERS, ORDERS);
        compare("json", orders, orders, ORDERS, "orders", CommandReport::jsonDocuments, 48);
        Path mix = write(Workload.MIX, DOCUMENTS);
        compare("json", mix, mix, DOCUMENTS, "of the mix", CommandReport::jsonDocuments, 20);

        Path fewer = write(Workload.ORDERS, DOCUMENTS);
        time(Build.CURRENT.x12("json", fewer.toString()), DOCUMENTS, CommandReport::jsonDocuments);
        Path json = Files.move(output, folder.resolve("orders.json"));
        compare("edi", json, fewer, DOCUMENTS, "orders", CommandReport::transactions, 40);
        validate(orders);
    }

    private void compare(String command, Path input, Path x12, int count, String what, Check check, int seconds)
            throws Exception {
        List<Side> sides = new ArrayList<>();
        for (Build build : builds) {
            sides.add(new Side(
                    build.name() + " " + command, () -> time(build.x12(command, input.toString()), count, check)));
        }
        String peerPath = location(EdiReader.class) + File.pathSeparator + location(EDIReader.class);
        // The serial collector is the faster for a short process with one thread.
        ProcessBuilder peer = new ProcessBuilder(
                Build.JAVA, "-XX:+UseSerialGC", "-cp", peerPath, EdiReader.class.getName(), x12.toString());
        Check printed = file -> Long.parseLong(Files.readString(file).strip());
        sides.add(1, new Side("EDIReader", () -> time(peer, count, printed)));
        String runs = new Rounds(0, 5, Duration.ofSeconds(seconds)).run(sides);

        Side ours = sides.get(0);
        String title = "`x12 %s`, %s %s, %d MB"
                .formatted(command, Report.count(count), what, Math.round(Files.size(input) / 1e6));
        List<Object> cells = new ArrayList<>(List.of(title, ours.seconds()));
        sides.stream().skip(1).forEach(other -> cells.addAll(List.of(other.seconds(), ours.times(other))));
        cells.add(runs);
        report.row(cells.toArray());
    }

    private void validate(Path orders) throws Exception {
        Side without = validation("Without a guide", ORDERS, "validate", orders.toString());
        Side with =
                validation("With a guide", ORDERS, "validate", "--guide", Workload.GUIDE.toString(), orders.toString());
        Side one =
                validation("One order", 1, "validate", write(Workload.ORDERS, 1).toString());
        String runs = new Rounds(0, 5, Duration.ofSeconds(20)).run(List.of(without, with, one));
        report.table(
                "`x12 validate`",
                "The whole process, as the median and quartiles of " + runs + " runs.",
                List.of("Input", "Seconds", "Times as long"));
        report.row(Report.count(ORDERS) + " orders", without.seconds(), "");
        report.row("The same, with a guide", with.seconds(), without.times(with));
        report.row(one.name(), one.seconds(), "");
    }

    private Side validation(String name, int count, String... arguments) {
        return new Side(name, () -> time(Build.CURRENT.x12(arguments), count, CommandReport::accepted));
    }

    private Path write(Workload workload, int count) throws IOException {
        Path file = folder.resolve(workload + "-" + count + ".edi");
        try (OutputStream out = Files.newOutputStream(file)) {
            workload.write(out, Workload.SENDER, count, 1);
        }
        return file;
    }

    /** The output is checked after the clock has stopped, so that the check takes no core from the command. */
    private Timing time(ProcessBuilder command, int documents, Check check) throws Exception {
        Files.deleteIfExists(output);
        command.redirectOutput(output.toFile()).redirectError(ProcessBuilder.Redirect.INHERIT);
        Timing timing = Timing.of(ProcessHandle.current(), documents, () -> {
            int status = command.start().waitFor();
            if (status != 0) {
                throw new IllegalStateException(command.command() + " ended with status " + status);
            }
        });
        long good = check.count(output);
        if (good != documents) {
            throw new IllegalStateException(command.command() + " gave " + good + " documents, not " + documents);
        }
        return timing;
    }

    private static long jsonDocuments(Path file) throws IOException {
        try (Stream<String> lines = Files.lines(file, StandardCharsets.ISO_8859_1)) {
            return lines.filter(line -> line.contains("\"document\":{") && line.endsWith("}"))
                    .count();
        }
    }

    private static long transactions(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return EngineBenchmark.soundTransactions(in);
        }
    }

    private static long accepted(Path file) throws IOException {
        Matcher summary = Pattern.compile(": ([\\d,]+) accepted").matcher(Files.readString(file));
        return summary.find() ? Long.parseLong(summary.group(1).replace(",", "")) : 0;
    }

    private static String location(Class<?> type) throws URISyntaxException {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI())
                .toString();
    }
}
