package io.camelx12.syntax;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Hands out ISA13 and GS06 numbers. A partner treats a repeated one as a duplicate, so real use needs a durable one. */
@FunctionalInterface
public interface ControlNumbers {
    /** The highest number. The one after it is 1. */
    long LAST = 999_999_999L;

    /** The two sequences that each pair of parties has. */
    enum Sequence {
        INTERCHANGE,
        GROUP
    }

    /** The next number, from 1 to {@link #LAST}. It must be safe to call from several threads. */
    long next(Identity sender, Identity receiver, Sequence sequence);

    /** Numbers that start at {@code first} and are forgotten when the process ends. */
    static ControlNumbers inMemory(long first) {
        if (first < 1 || first > LAST) {
            throw new X12Exception("a control number runs from 1 to " + LAST + ", so it cannot start at " + first);
        }
        Map<List<Object>, Long> last = new ConcurrentHashMap<>();
        return (sender, receiver, sequence) ->
                last.merge(List.of(sender, receiver, sequence), first, (previous, any) -> previous % LAST + 1);
    }
}
