package io.camelx12.benchmark;

import io.xlate.edi.stream.EDIInputFactory;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Times whole processes: {@code bin/x12} beside a JVM in which StAEDI only parses. Ours and the peer's take turns. */
final class CommandReport {
    private static final int ORDERS = 100_000;
    private static final int RUNS = 5;

    /** The seconds that a process took, its lines of output, and the end of that output. */
    private record Run(double seconds, long lines, String tail) {}

    private CommandReport() {}

    static void run(Report report, Path folder) throws IOException, InterruptedException, URISyntaxException {
        Path small = Files.write(folder.resolve("one.edi"), Workload.ORDERS.bytes(1));
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String peerPath = location(Staedi.class) + File.pathSeparator + location(EDIInputFactory.class);
        // The first run of bin/x12 prepares its start-up archive.
        time(List.of("bin/x12", "validate", small.toString()));

        report.table("Whole process, median of " + RUNS, "Command", "Seconds", "StAEDI's seconds", "Times the peer");
        for (Workload workload : Workload.values()) {
            Path large = folder.resolve(workload + ".edi");
            try (OutputStream out = Files.newOutputStream(large)) {
                workload.write(out, ORDERS, Workload.PER_INTERCHANGE, 1);
            }
            double[] ours = new double[RUNS];
            double[] theirs = new double[RUNS];
            for (int i = 0; i < RUNS; i++) {
                Run json = time(List.of("bin/x12", "json", large.toString()));
                Run peer = time(List.of(java, "-cp", peerPath, Staedi.class.getName(), large.toString()));
                if (json.lines() != ORDERS || !peer.tail().strip().equals(Integer.toString(ORDERS))) {
                    throw new IllegalStateException("expected " + ORDERS + " transactions: " + json + ", " + peer);
                }
                ours[i] = json.seconds();
                theirs[i] = peer.seconds();
            }
            String command = "`x12 json`, " + workload + ", " + Math.round(Files.size(large) / 1e6) + " MB";
            report.row(
                    command, Report.median(ours), Report.median(theirs), Report.median(theirs) / Report.median(ours));
            Files.delete(large);
        }
        double[] starts = new double[RUNS];
        for (int i = 0; i < RUNS; i++) {
            starts[i] = time(List.of("bin/x12", "validate", small.toString())).seconds();
        }
        report.row("`x12 validate`, one order", Report.median(starts), "", "");
    }

    private static String location(Class<?> type) throws URISyntaxException {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI())
                .toString();
    }

    private static Run time(List<String> command) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        byte[] block = new byte[1 << 16];
        long lines = 0;
        String tail = "";
        try (InputStream in = process.getInputStream()) {
            for (int count = in.read(block); count >= 0; count = in.read(block)) {
                for (int i = 0; i < count; i++) {
                    lines += block[i] == '\n' ? 1 : 0;
                }
                tail = count < 20 ? tail + new String(block, 0, count, StandardCharsets.ISO_8859_1) : "";
            }
        }
        if (process.waitFor() != 0) {
            throw new IllegalStateException(command + " ended with status " + process.exitValue());
        }
        return new Run((System.nanoTime() - start) / 1e9, lines, tail);
    }
}
