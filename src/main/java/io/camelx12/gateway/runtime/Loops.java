package io.camelx12.gateway.runtime;

import io.camelx12.schema.internal.Part;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** Every background task. A component adds its own when it is made; they run from the end of the start. */
@Component
public final class Loops implements HealthSource {
    /**
     * The pause of a loop that found nothing waiting, and that is woken when this node gives it work. It still looks
     * this often, for what another node has left.
     */
    public static final Duration IDLE_PAUSE = Duration.ofSeconds(2);

    private static final Duration GRACE = Duration.ofSeconds(10);

    private final StallWatch stalls;
    private final List<Loop> loops = new CopyOnWriteArrayList<>();
    private final Map<String, String> otherProblems = new ConcurrentHashMap<>();
    private boolean started;
    private volatile boolean stopping;

    Loops(StallWatch stalls) {
        this.stalls = stalls;
    }

    /** Has a task repeated. The name completes "... failed", as in "Publishing failed". */
    public Loop add(String name, Duration pause, Loop.Task task) {
        return add(name, () -> pause, task);
    }

    /** For a task whose pause may change. */
    public synchronized Loop add(String name, Supplier<Duration> pause, Loop.Task task) {
        Loop loop = new Loop(name, pause, task, this::isRunning, stalls);
        loops.add(loop);
        if (started && !stopping) {
            loop.thread().start();
        }
        return loop;
    }

    /** False once the gateway is stopping. */
    public boolean isRunning() {
        return !stopping;
    }

    /** Long work calls this between its steps. It marks progress, and says whether to go on. */
    public boolean proceed() {
        stalls.progress();
        return isRunning();
    }

    @Override
    public Part part() {
        return Part.WORK;
    }

    @Override
    public HealthReport health() {
        return new HealthReport(problems(), List.of());
    }

    /** What is failing now. */
    public List<String> problems() {
        return Stream.concat(loops.stream().flatMap(loop -> loop.problem().stream()), otherProblems.values().stream())
                .toList();
    }

    /** Has the failure of work that is not a loop shown among the problems. Returns whether it is news. */
    public boolean report(String work, String cause) {
        String problem = work + ": " + cause;
        return !problem.equals(otherProblems.put(work, problem));
    }

    public void clear(String work) {
        otherProblems.remove(work);
    }

    /** Runs a round of each loop whose name begins so, without waiting for its pause. Tests use it instead of sleeping. */
    public void tick(String name) {
        List<Loop> named =
                loops.stream().filter(loop -> loop.name().startsWith(name)).toList();
        if (named.isEmpty()) {
            throw new IllegalArgumentException("no loop is named " + name);
        }
        named.forEach(Loop::round);
    }

    public synchronized void start() {
        started = true;
        loops.forEach(loop -> loop.thread().start());
    }

    /** Lets each finish its round, so that what has been sent is also recorded. One that hangs is interrupted. */
    public void stop() {
        synchronized (this) {
            stopping = true;
        }
        loops.forEach(Loop::wake);
        long deadline = System.nanoTime() + GRACE.toNanos();
        try {
            for (Loop loop : loops) {
                TimeUnit.NANOSECONDS.timedJoin(loop.thread(), deadline - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        loops.forEach(loop -> loop.thread().interrupt());
    }
}
