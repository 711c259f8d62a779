package io.camelx12.cli.internal.io;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * Spreads a command's work over the cores, and keeps its order. The command's own thread reads the input, adds a
 * {@link Job} for each part, and finishes the jobs in that order. Other threads only prepare jobs, which is optional:
 * whatever is written, counted or remembered happens in {@link Job#finish}, just as it would without them.
 *
 * <p>The jobs that wait take a bounded share of the heap, however many cores there are. No thread is started for an
 * input that fills less than one bundle.
 */
public final class OrderedWork {
    /** One step of a command. */
    public interface Job {
        /**
         * Does some of the work ahead, on any thread. It must change nothing but the job and the buffer. It may be left
         * out, and what it throws is dropped, since {@link #finish} then meets the same fault in its turn.
         */
        default void prepare(WorkBuffer buffer) {}

        /** Does the rest, on the command's thread, after every earlier job. */
        void finish();
    }

    private static final int HEAP_SHARE = 64;
    private static final long WAITING_BYTES_PER_THREAD = 2 << 20;
    private static final long SMALLEST_BUNDLE = 32 << 10;
    private static final long LARGEST_BUNDLE = 256 << 10;
    /** How many times its own weight a bundle may gain by being prepared. */
    private static final int GROWTH = 6;
    /** The weight of a job that holds next to nothing. */
    private static final int JOB_BYTES = 256;
    /** Until this much has been done, one core is left to the JIT compiler, whose work pays more than a worker's. */
    private static final long WARM_UP_BYTES = 48 << 20;

    private final int threads;
    private final long mostWaiting;
    private final long bundleWeight;
    private final Deque<Bundle> waiting = new ArrayDeque<>();
    private final BlockingQueue<Bundle> unprepared = new LinkedBlockingQueue<>();
    private final Deque<WorkBuffer> spareBuffers = new ArrayDeque<>();
    private final List<Thread> workers = new ArrayList<>();
    private Bundle filling = new Bundle();
    private long waitingWeight;
    private long handedOver;
    private boolean failed;

    /** With one thread, each job is finished as it is added, and none is prepared. */
    public OrderedWork(int threads) {
        this.threads = threads;
        this.mostWaiting = Math.min(Runtime.getRuntime().maxMemory() / HEAP_SHARE, threads * WAITING_BYTES_PER_THREAD);
        this.bundleWeight = Math.max(SMALLEST_BUNDLE, Math.min(mostWaiting / (8L * threads), LARGEST_BUNDLE));
    }

    /**
     * Runs the code that adds the jobs, and finishes them all, even if that code fails. What a job throws ends the work,
     * and is thrown from here.
     */
    public void run(Runnable source) {
        try {
            try {
                source.run();
            } finally {
                finishAll();
            }
        } catch (JobFailure e) {
            throw e.failure;
        } finally {
            unprepared.clear();
            for (Thread worker : workers) {
                worker.interrupt();
            }
        }
    }

    /** Adds a job that holds next to nothing. */
    public void add(Job job) {
        add(0, job);
    }

    /** Adds a job that holds about this many bytes of the heap. A very large one is finished at once, by itself. */
    public void add(long weight, Job job) {
        if (threads == 1) {
            job.finish();
        } else if (failed) {
            return;
        } else if (weight > mostWaiting / 4) {
            finishAll();
            finish(List.of(job));
        } else {
            filling.jobs.add(job);
            filling.weight += weight + JOB_BYTES;
            if (filling.weight >= bundleWeight) {
                handOver();
                while (waitingWeight > mostWaiting
                        || (!waiting.isEmpty() && waiting.getFirst().isPrepared())) {
                    advance();
                }
            }
        }
    }

    private void handOver() {
        Bundle bundle = filling;
        filling = new Bundle();
        WorkBuffer buffer = spareBuffers.isEmpty() ? new WorkBuffer() : spareBuffers.removeLast();
        buffer.reset(GROWTH * bundle.weight);
        bundle.buffer = buffer;
        waiting.addLast(bundle);
        waitingWeight += bundle.weight;
        unprepared.add(bundle);
        handedOver += bundle.weight;
        int mostWorkers = threads - (handedOver < WARM_UP_BYTES ? 2 : 1);
        if (workers.size() < Math.min(mostWorkers, unprepared.size())) {
            Thread worker = new Thread(this::work, "x12-worker-" + (workers.size() + 1));
            worker.setDaemon(true);
            workers.add(worker);
            worker.start();
        }
    }

    private void work() {
        try {
            while (true) {
                unprepared.take().prepare();
            }
        } catch (InterruptedException | OutOfMemoryError ended) {
            // The command's own thread prepares whatever no worker takes.
        }
    }

    /** Finishes every job that has been added. */
    public void finishAll() {
        while (advance()) {
            // Each turn prepares or finishes one bundle.
        }
    }

    /** Takes one step towards finishing the jobs, or says that none is left. */
    boolean advance() {
        Bundle first = waiting.peekFirst();
        if (failed || (first == null && filling.jobs.isEmpty())) {
            return false;
        }
        if (first == null) {
            Bundle last = filling;
            filling = new Bundle();
            finish(last.jobs);
            return true;
        }
        Bundle other = first.isPrepared() ? null : unprepared.poll();
        if (other != null) {
            other.prepare();
            return true;
        }
        first.prepared.acquireUninterruptibly();
        waiting.removeFirst();
        waitingWeight -= first.weight;
        finish(first.jobs);
        if (first.buffer != null && first.weight < 2 * bundleWeight) {
            spareBuffers.addLast(first.buffer);
        }
        return true;
    }

    private void finish(List<Job> jobs) {
        failed = true;
        try {
            for (Job job : jobs) {
                job.finish();
            }
        } catch (RuntimeException e) {
            throw new JobFailure(e);
        }
        failed = false;
    }

    /** Neighbouring jobs, which change threads together since one alone is not worth the hand-over. */
    private static final class Bundle {
        final List<Job> jobs = new ArrayList<>();
        final Semaphore prepared = new Semaphore(0);
        long weight;

        @Nullable
        WorkBuffer buffer;

        boolean isPrepared() {
            return prepared.availablePermits() > 0;
        }

        void prepare() {
            try {
                for (int i = 0; i < jobs.size() && buffer != null && !buffer.isFull(); i++) {
                    prepare(jobs.get(i), buffer);
                }
            } finally {
                prepared.release();
            }
        }

        private static void prepare(Job job, WorkBuffer buffer) {
            try {
                job.prepare(buffer);
            } catch (RuntimeException | VirtualMachineError | LinkageError dropped) {
                // The job does this work again when it is finished, and reports the fault in its place.
            }
        }
    }

    /** Carries a job's failure past the code that is reading later input, which would take it for one of its own. */
    private static final class JobFailure extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final RuntimeException failure;

        JobFailure(RuntimeException failure) {
            super(failure);
            this.failure = failure;
        }
    }
}
