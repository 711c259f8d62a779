package io.camelx12.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Runs the parts named in its argument, and prints their tables. Each part has a JVM of its own, so that it inherits no
 * compiled code from another, and one that fails or hangs loses only its own figures.
 */
public final class Benchmarks {
    private Benchmarks() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        List<Part> parts = Part.named(arguments[0]);
        // A mistake in the property should stop the run now, not ten minutes later.
        Build.baseline();
        Files.deleteIfExists(Rounds.LOG);
        List<Part> failed = new ArrayList<>();
        StringBuilder tables = new StringBuilder();
        for (Part part : parts) {
            Files.deleteIfExists(part.results());
            long start = System.nanoTime();
            boolean passed = run(part);
            long seconds = Duration.ofNanos(System.nanoTime() - start).toSeconds();
            System.out.println("\nThe part " + part + (passed ? " took " : " FAILED after ") + seconds + " s");
            if (!passed) {
                failed.add(part);
            }
            if (Files.exists(part.results())) {
                tables.append(Files.readString(part.results()));
            }
        }
        Path all = Files.writeString(Files.createDirectories(Part.FOLDER).resolve("results.md"), tables);
        System.out.println("\n# All results, as saved in " + all + "\n" + tables);
        if (!failed.isEmpty()) {
            throw new IllegalStateException("these parts failed, and their output says why: " + failed);
        }
    }

    private static boolean run(Part part) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Build.JAVA,
                        "-D" + Build.BASELINE + "=" + System.getProperty(Build.BASELINE, ""),
                        "-D" + Scale.PROPERTY + "=" + Scale.FACTOR,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Part.class.getName(),
                        part.name())
                .inheritIO()
                .start();
        if (process.waitFor(part.timeLimit().toSeconds(), TimeUnit.SECONDS)) {
            return process.exitValue() == 0;
        }
        System.out.println("The part " + part + " is stopped, since it has not ended in time");
        process.descendants().forEach(ProcessHandle::destroy);
        process.destroy();
        if (!process.waitFor(30, TimeUnit.SECONDS)) {
            process.destroyForcibly();
        }
        return false;
    }
}
