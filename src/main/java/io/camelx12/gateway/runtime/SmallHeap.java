package io.camelx12.gateway.runtime;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.time.Duration;
import org.springframework.stereotype.Component;

/**
 * Asks for a full collection when the serial collector's old generation is mostly garbage. Java 25 would enlarge it to the
 * heap's limit first, and no Java would give back what one huge file took. It works only where bin/x12 or the image has
 * chosen the collector and says so, and not on a heap that the user has tuned.
 */
@Component
final class SmallHeap {
    private static final long SMALL = 176 << 20;
    private static final Duration SELDOM = Duration.ofMinutes(5);

    private long collectedAt = System.nanoTime();

    SmallHeap(Loops loops) {
        if (Boolean.getBoolean("x12.small-heap")) {
            ManagementFactory.getMemoryPoolMXBeans().stream()
                    .filter(pool -> pool.getName().equals("Tenured Gen"))
                    .forEach(old -> loops.add("Keeping the heap small", Duration.ofSeconds(3), () -> round(old)));
        }
    }

    private boolean round(MemoryPoolMXBean old) {
        Duration since = Duration.ofNanos(System.nanoTime() - collectedAt);
        if (isDue(old.getUsage().getUsed(), old.getCollectionUsage().getUsed(), since)) {
            System.gc();
            collectedAt = System.nanoTime();
        }
        return false;
    }

    /** @param live the bytes that the last full collection left, which may have died since */
    static boolean isDue(long used, long live, Duration sinceLastAsked) {
        return used > SMALL && (used > 2 * live || sinceLastAsked.compareTo(SELDOM) > 0);
    }
}
