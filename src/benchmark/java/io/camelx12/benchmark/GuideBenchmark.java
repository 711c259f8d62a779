package io.camelx12.benchmark;

import io.camelx12.schema.Guide;
import io.camelx12.syntax.Transaction;
import io.camelx12.syntax.X12Reader;
import io.camelx12.validation.Validator;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Validation alone, of orders that have been read already, with and without a guide that they pass. */
@State(Scope.Thread)
public class GuideBenchmark {
    private final Validator standard = Validator.standard();
    private final Validator guided = standard.withGuide(Guide.load(Workload.GUIDE));
    private final List<Transaction> orders = new ArrayList<>();

    @Setup
    public void prepare() {
        byte[] x12 = Workload.ORDERS.bytes(EngineBenchmark.TRANSACTIONS);
        try (X12Reader reader = new X12Reader(new ByteArrayInputStream(x12))) {
            reader.transactions().forEach(orders::add);
        }
        byte[] offending = new String(Workload.ORDERS.bytes(1), StandardCharsets.US_ASCII)
                .replace("FOB*PP", "FOB*DF")
                .getBytes(StandardCharsets.US_ASCII);
        try (X12Reader reader = new X12Reader(new ByteArrayInputStream(offending))) {
            Transaction order = reader.transactions().iterator().next();
            if (!standard.validate(order).findings().isEmpty()
                    || guided.validate(order).findings().isEmpty()) {
                throw new IllegalStateException("the guide is not in force");
            }
        }
    }

    @Benchmark
    public int withoutGuide() {
        return validate(standard);
    }

    @Benchmark
    public int withGuide() {
        return validate(guided);
    }

    private int validate(Validator validator) {
        int good = 0;
        for (Transaction order : orders) {
            good += validator.validate(order).findings().isEmpty() ? 1 : 0;
        }
        return EngineBenchmark.verify(good);
    }
}
