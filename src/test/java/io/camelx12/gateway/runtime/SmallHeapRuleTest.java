package io.camelx12.gateway.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SmallHeapRuleTest {
    @ParameterizedTest(name = "{4}")
    @CsvSource({
        "120, 20, 60, false, a small heap is left alone",
        "200, 70, 0, true, garbage is collected",
        "900, 600, 1, false, a large file is not held up by one collection after another",
        "900, 600, 6, true, what a large file took is given back later"
    })
    void collectsOnlyWhenItPays(long usedMegabytes, long liveMegabytes, int minutes, boolean due, String rule) {
        assertThat(SmallHeap.isDue(usedMegabytes << 20, liveMegabytes << 20, Duration.ofMinutes(minutes)))
                .as(rule)
                .isEqualTo(due);
    }
}
