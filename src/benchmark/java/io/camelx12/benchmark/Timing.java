package io.camelx12.benchmark;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** How long some documents took, by the clock and in one process's processor time. */
record Timing(int documents, double seconds, double processorSeconds) {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    /** What is timed. */
    interface Action {
        void run() throws Exception;
    }

    static Timing of(ProcessHandle process, int documents, Action action) throws Exception {
        settle(Duration.ofSeconds(1));
        double processor = processorSeconds(process);
        long start = System.nanoTime();
        action.run();
        return new Timing(documents, (System.nanoTime() - start) / 1e9, processorSeconds(process) - processor);
    }

    /** After a large file a gateway updates its list of orders and indexes the file. Each starts within a second. */
    static void awaitLaterWork() throws InterruptedException {
        Thread.sleep(Scale.of(1000));
        settle(Duration.ofSeconds(3));
    }

    /** Waits for what the last side left running, which the next side should not pay for. */
    private static void settle(Duration longest) throws InterruptedException {
        List<ProcessHandle> ours = Stream.concat(
                        Stream.of(ProcessHandle.current()),
                        ProcessHandle.current().children())
                .toList();
        double busy = 1;
        for (int tries = Scale.of((int) longest.toMillis() / 50); tries > 0 && busy > 0.015; tries--) {
            double before = ours.stream().mapToDouble(Timing::processorSeconds).sum();
            Thread.sleep(50);
            busy = ours.stream().mapToDouble(Timing::processorSeconds).sum() - before;
        }
    }

    static double processorSeconds(ProcessHandle process) {
        return process.info().totalCpuDuration().orElse(Duration.ZERO).toNanos() / 1e9;
    }

    /** Looks less often as time passes, so that a short wait is timed closely and a long one is not disturbed. */
    static void await(String what, Callable<Boolean> done) throws Exception {
        long start = System.nanoTime();
        while (!done.call()) {
            Duration waited = Duration.ofNanos(System.nanoTime() - start);
            if (waited.compareTo(PATIENCE) > 0) {
                throw new IllegalStateException("waited " + waited.toSeconds() + " s in vain for " + what);
            }
            Thread.sleep(Math.min(1 + waited.toMillis() / 100, 20));
        }
    }
}
