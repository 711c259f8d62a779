package io.camelx12.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A built checkout, which is run as users run it: through its own bin/x12, with that script's flags. */
record Build(String name, Path root) {
    static final String BASELINE = "baseline";
    static final Build CURRENT = new Build("This build", Path.of("").toAbsolutePath());
    static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    /** The earlier build that {@code -Dbaseline} names. Tables call it by its folder's name. */
    static Optional<Build> baseline() {
        String folder = System.getProperty(BASELINE, "");
        if (folder.isBlank()) {
            return Optional.empty();
        }
        Path root = Path.of(folder).toAbsolutePath().normalize();
        if (!Files.isExecutable(root.resolve("bin/x12"))) {
            throw new IllegalArgumentException("-Dbaseline must name a checkout, but " + root + " has no bin/x12");
        }
        return Optional.of(new Build(root.getFileName().toString(), root));
    }

    /** This build and then any earlier one, each after a first run, in which bin/x12 prepares its start. */
    static List<Build> prepared() throws IOException, InterruptedException {
        List<Build> builds =
                Stream.concat(Stream.of(CURRENT), baseline().stream()).toList();
        for (Build build : builds) {
            Process first = build.x12("--version")
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            if (first.waitFor() != 0) {
                throw new IllegalStateException("bin/x12 does not run in " + build.root());
            }
        }
        CURRENT.awaitGatewayArchive();
        return builds;
    }

    /** The first gateway has bin/x12 make a class-data archive in the background, which must not run beside a measurement. */
    private void awaitGatewayArchive() throws IOException, InterruptedException {
        x12("serve", "--help")
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start()
                .waitFor();
        long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(5);
        while (isMakingArchive() && System.nanoTime() < deadline) {
            Thread.sleep(500);
        }
    }

    private boolean isMakingArchive() throws IOException {
        try (Stream<Path> files = Files.list(root.resolve("target/launch/current"))) {
            return files.anyMatch(file -> file.toString().endsWith(".maker"));
        }
    }

    ProcessBuilder x12(String... arguments) {
        List<String> command = new ArrayList<>(List.of(root.resolve("bin/x12").toString()));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command);
        // The user's own settings could change the flags, or point the gateway at a real broker or ledger.
        builder.environment().keySet().removeIf(name -> name.equals("JAVA_OPTS") || name.startsWith("X12_"));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        return builder;
    }
}
