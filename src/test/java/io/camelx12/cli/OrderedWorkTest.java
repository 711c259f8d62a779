package io.camelx12.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.camelx12.cli.internal.io.OrderedWork;
import io.camelx12.cli.internal.io.WorkBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class OrderedWorkTest {
    /** Enough to fill a bundle. */
    private static final int HEAVY = 256 << 10;

    private final List<Integer> finished = new ArrayList<>();

    private OrderedWork.Job job(int number, Consumer<WorkBuffer> preparation) {
        return new OrderedWork.Job() {
            @Override
            public void prepare(WorkBuffer buffer) {
                preparation.accept(buffer);
            }

            @Override
            public void finish() {
                finished.add(number);
            }
        };
    }

    @Test
    void jobsArePreparedAtTheSameTimeAndFinishedInOrder() {
        OrderedWork work = new OrderedWork(3);
        Phaser both = new Phaser(2);

        work.run(() -> {
            work.add(HEAVY, job(0, buffer -> both.arriveAndAwaitAdvance()));
            work.add(HEAVY, job(1, buffer -> both.arriveAndAwaitAdvance()));
        });

        assertThat(both.getPhase()).isEqualTo(1);
        assertThat(finished).containsExactly(0, 1);
    }

    @Test
    void theJobsThatWaitTakeASmallShareOfTheHeapHoweverManyCoresThereAre() {
        OrderedWork work = new OrderedWork(1000);
        long most = Runtime.getRuntime().maxMemory() / 64 / HEAVY;
        AtomicInteger prepared = new AtomicInteger();

        work.run(() -> {
            for (int added = 1; added <= 3000; added++) {
                work.add(HEAVY, job(added, buffer -> prepared.incrementAndGet()));
                assertThat((long) added - finished.size()).isLessThanOrEqualTo(most);
            }
        });

        assertThat(prepared).hasValue(3000);
        assertThat(finished).hasSize(3000).isSorted();
    }

    @Test
    void aVeryLargeJobIsFinishedAtOnceAndNotPrepared() {
        OrderedWork work = new OrderedWork(4);
        AtomicInteger prepared = new AtomicInteger();

        work.run(() -> {
            work.add(HEAVY, job(0, buffer -> {}));
            work.add(100 << 20, job(1, buffer -> prepared.incrementAndGet()));
            assertThat(finished).containsExactly(0, 1);
        });

        assertThat(prepared).hasValue(0);
    }

    @Test
    void aJobThatFailsOrOverflowsWhileItIsPreparedIsStillFinished() {
        OrderedWork work = new OrderedWork(4);
        AtomicInteger written = new AtomicInteger();

        work.run(() -> {
            work.add(HEAVY, job(0, buffer -> {
                throw new OutOfMemoryError();
            }));
            work.add(HEAVY, job(1, buffer -> {
                while (written.incrementAndGet() < 100 * HEAVY) {
                    buffer.write('x');
                }
            }));
        });

        assertThat(finished).containsExactly(0, 1);
        assertThat(written.get()).isBetween(HEAVY, 10 * HEAVY);
    }

    @Test
    void whatWasReadBeforeTheReaderFailedIsFinished() {
        OrderedWork work = new OrderedWork(4);

        assertThatThrownBy(() -> work.run(() -> {
                    IntStream.range(0, 5).forEach(number -> work.add(HEAVY / 2, job(number, buffer -> {})));
                    throw new IllegalStateException("unreadable");
                }))
                .hasMessage("unreadable");

        assertThat(finished).containsExactly(0, 1, 2, 3, 4);
    }
}
