package io.camelx12.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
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
    static final Path LOG = Part.FOLDER.resolve("rounds.log");

    private static final int FEWEST_MEASURED = 3;

    /** Fills in each side's timings, and returns words such as "5 after 3". */
    String run(List<Side> sides) throws Exception {
        long start = System.nanoTime();
        long end = start + allowed.toNanos();
        long endOfWarmUp = start + allowed.toNanos() * warmUp / (warmUp + measured);
        long last = 0;
        int warmed = 0;
        for (; warmed < Math.min(warmUp, Scale.of(warmUp)) && System.nanoTime() + last / 2 < endOfWarmUp; warmed++) {
            last = round("warm-up", sides);
        }
        sides.forEach(side -> side.timings().clear());

        List<Side> order = new ArrayList<>(sides);
        int most = Math.max(2, Scale.of(measured));
        int done = 0;
        for (; done < most && (done < FEWEST_MEASURED || System.nanoTime() + last < end); done++) {
            last = round("measured", order);
            // No side always comes first, or always after the same one.
            Collections.reverse(order);
        }
        return warmed == 0 ? Integer.toString(done) : done + " after " + warmed;
    }

    /** Returns its nanoseconds. The log shows whether a side was still getting faster when its warm-up ended. */
    private static long round(String phase, List<Side> sides) throws Exception {
        long start = System.nanoTime();
        for (Side side : sides) {
            Timing timing = side.work().call();
            side.timings().add(timing);
            Files.writeString(
                    LOG,
                    phase + " " + side.name() + ": " + timing + "\n",
                    StandardOpenOption.CREATE,
                    StandardOpenOption.APPEND);
        }
        return System.nanoTime() - start;
    }
}
