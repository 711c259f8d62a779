package io.camelx12.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;

/** One of the things that are compared, with what it took in each measured round. */
record Side(String name, Callable<Timing> work, List<Timing> timings) {
    Side(String name, Callable<Timing> work) {
        this(name, work, new ArrayList<>());
    }

    Sample seconds() {
        return sample(Timing::seconds);
    }

    /** Documents a second. */
    Sample rate() {
        return sample(timing -> timing.documents() / timing.seconds());
    }

    Sample coresBusy() {
        return sample(timing -> timing.processorSeconds() / timing.seconds());
    }

    /** How many times as fast as the other this side is. */
    Sample times(Side other) {
        return rate().over(other.rate());
    }

    private Sample sample(ToDoubleFunction<Timing> figure) {
        return new Sample(timings.stream().map(figure::applyAsDouble).toList());
    }
}
