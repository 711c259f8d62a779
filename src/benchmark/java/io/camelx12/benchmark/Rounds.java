package io.camelx12.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Has sides take turns, since a machine's speed drifts. Every side gets the same rounds, first to warm up and then to be
 * measured. On a slow machine the allowed time cuts both short, so {@link #run} says how many there were.
 */
record Rounds(int warmUp, int measured, Duration allowed) {
    private static final int FEWEST_MEASURED = 3;

    /** Fills in each side's timings, and returns words such as "5 after 3". */
    String run(List<Side> sides) throws Exception {
        long start = System.nanoTime();
        int warmed = 0;
        int mostWarmUp = Math.min(warmUp, Scale.of(warmUp));
        long warmUpTime = allowed.toNanos() * warmUp / (warmUp + measured);
        for (; warmed < mostWarmUp && System.nanoTime() - start < warmUpTime; warmed++) {
            for (Side side : sides) {
                log("warm-up", side, side.work().call());
            }
        }
        int done = 0;
        int most = Math.max(2, Scale.of(measured));
        List<Side> order = new ArrayList<>(sides);
        for (; done < most && (done < FEWEST_MEASURED || System.nanoTime() - start < allowed.toNanos()); done++) {
            for (Side side : order) {
                side.timings().add(log("measured", side, side.work().call()));
            }
            // No side always comes first, or always after the same one.
            Collections.reverse(order);
        }
        return warmed == 0 ? Integer.toString(done) : done + " after " + warmed;
    }

    /** The log shows whether a side was still getting faster when its warm-up ended. */
    private static Timing log(String phase, Side side, Timing timing) throws IOException {
        Files.writeString(
                Part.FOLDER.resolve("rounds.log"),
                phase + " " + side.name() + ": " + timing + "\n",
                StandardOpenOption.CREATE,
                StandardOpenOption.APPEND);
        return timing;
    }
}
