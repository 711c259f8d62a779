package io.camelx12.canonical.internal;

import io.camelx12.canonical.Envelope;
import io.camelx12.schema.internal.Definition;
import io.camelx12.syntax.Place;
import io.camelx12.syntax.internal.SegmentTable;
import io.camelx12.syntax.internal.TableBuilder;
import io.camelx12.syntax.internal.Text;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One JSON document turned into segments. */
public final class Conversion {
    /**
     * How to convert.
     *
     * @param convention ST03, or empty
     * @param textSeparator a component separator that free text may hold, or none
     */
    public record Settings(
            String convention, boolean shortDates, char textSeparator, boolean computeCounts, Clock clock) {}

    private final Tape tape;
    private final Plans plans;
    private final Envelope envelope;
    private final @Nullable Definition definition;
    private final Settings settings;
    private final SegmentTable table;
    private @Nullable Paths paths;

    public Conversion(Tape tape, Plans plans, Envelope envelope, @Nullable Definition definition, Settings settings) {
        this.tape = tape;
        this.plans = plans;
        this.envelope = envelope;
        this.definition = definition;
        this.settings = settings;
        this.table = convert(null, new ArrayList<>(0));
    }

    private SegmentTable convert(Assembly.@Nullable Origins origins, List<Integer> sources) {
        int document = tape.member(0, "document");
        ValueReader values = new ValueReader(tape, settings.shortDates(), settings.textSeparator(), settings.clock());
        RawReader raw = new RawReader(tape, values);
        int count = tape.after(0);
        TableBuilder out = new TableBuilder(tape.end(count - 1) + count, count);
        String given = envelope.control().transaction();
        String control = Text.padLeft(given.isEmpty() ? "1" : given, 4);
        out.add("ST", envelope.set(), control, settings.convention());
        if (definition == null) {
            raw.segments(document, out, sources);
        } else {
            raw.readUnmapped(tape.member(document, "unmapped"));
            new DocumentReader(tape, plans, definition, values, new Assembly(out, origins), settings.computeCounts())
                    .read(document);
        }
        tape.refuseIfFaulty();
        if (raw.hasUnmapped()) {
            SegmentTable mapped = out.view();
            out = new TableBuilder();
            raw.merge(mapped, out, sources);
            tape.refuseIfFaulty();
        }
        return out.add("SE", Integer.toString(out.size() + 1), control).view();
    }

    public SegmentTable table() {
        return table;
    }

    /** Few documents are asked for a path, so it is found by converting once more and taking notes. */
    public synchronized String path(Place place) {
        if (paths == null) {
            Assembly.Origins origins = new Assembly.Origins();
            List<Integer> sources = new ArrayList<>();
            paths = new Paths(tape, definition, origins, sources, convert(origins, sources));
        }
        return paths.path(place);
    }
}
