package io.camelx12.benchmark;

/** Shrinks the workloads, as with {@code -Dbenchmark.scale=0.01}, to show quickly that every part runs. */
final class Scale {
    static final String PROPERTY = "benchmark.scale";
    static final double FACTOR = Double.parseDouble(System.getProperty(PROPERTY, "1"));

    private Scale() {}

    static int of(int full) {
        return Math.max(1, (int) Math.round(full * FACTOR));
    }
}
