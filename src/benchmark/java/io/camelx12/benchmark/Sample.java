package io.camelx12.benchmark;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** One figure, measured in each of several rounds. */
record Sample(List<Double> values) {
    Sample times(double factor) {
        return new Sample(values.stream().map(value -> value * factor).toList());
    }

    /** The ratio within each round, from which the machine's drift between rounds cancels out. */
    Sample over(Sample other) {
        return new Sample(IntStream.range(0, Math.min(values.size(), other.values.size()))
                .mapToObj(round -> values.get(round) / other.values.get(round))
                .toList());
    }

    private double quantile(double share) {
        List<Double> sorted = values.stream().sorted().toList();
        double at = share * (sorted.size() - 1);
        double below = sorted.get((int) Math.floor(at));
        return below + (sorted.get((int) Math.ceil(at)) - below) * (at - Math.floor(at));
    }

    /** The median, and then the quartiles. */
    @Override
    public String toString() {
        double median = quantile(0.5);
        String number = median < 10 ? "%.2f" : median < 100 ? "%.1f" : "%,.0f";
        String format = values.size() == 1 ? number : number + " (" + number + " to " + number + ")";
        return String.format(Locale.ROOT, format, median, quantile(0.25), quantile(0.75));
    }
}
