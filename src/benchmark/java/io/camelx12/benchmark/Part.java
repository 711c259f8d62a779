package io.camelx12.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.springframework.util.FileSystemUtils;

/** What {@code -Dbenchmark} can name. */
public enum Part {
    ENGINE((report, folder) -> EngineReport.run(report)),
    COMMAND(CommandReport::run),
    GATEWAY(GatewayReport::sqlite),
    POSTGRES(GatewayReport::postgres),
    SERVE(ServeReport::run),
    START(StartReport::run),
    MILLION(GatewayReport::million);

    static final Path FOLDER = Path.of("target", "benchmark").toAbsolutePath();

    private final Work work;

    private interface Work {
        void run(Report report, Path emptyFolder) throws Exception;
    }

    Part(Work work) {
        this.work = work;
    }

    /** The parts in a list with commas, where {@code all} is every part but the million documents. */
    static List<Part> named(String names) {
        List<Part> parts = new ArrayList<>();
        for (String name : names.split(",")) {
            List<Part> matching = Stream.of(values())
                    .filter(part -> name.equals("all") ? part != MILLION : name.equals(part.toString()))
                    .toList();
            if (matching.isEmpty()) {
                throw new IllegalArgumentException("-Dbenchmark takes all, or some of " + List.of(values()));
            }
            parts.addAll(matching);
        }
        return parts.stream().distinct().toList();
    }

    Path results() {
        return FOLDER.resolve(this + ".md");
    }

    /** A part that takes longer than this has hung. */
    Duration timeLimit() {
        return Duration.ofMinutes(this == MILLION ? 30 : 7);
    }

    /** Runs one part. One that fails leaves its folder, with any logs. */
    public static void main(String[] arguments) {
        Part part = valueOf(arguments[0]);
        Path folder = FOLDER.resolve(part.toString());
        int status = 0;
        try {
            FileSystemUtils.deleteRecursively(folder);
            part.work.run(new Report(part.results()), Files.createDirectories(folder));
            FileSystemUtils.deleteRecursively(folder);
        } catch (Exception | Error e) {
            e.printStackTrace();
            status = 1;
        }
        // A gateway that failed to stop would keep the JVM alive.
        System.exit(status);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
