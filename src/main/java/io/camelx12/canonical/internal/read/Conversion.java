package io.camelx12.canonical.internal.read;

import io.camelx12.schema.internal.Definition;
import io.camelx12.schema.internal.Dictionary;
import io.camelx12.syntax.Delimiters;
import io.camelx12.syntax.Place;
import io.camelx12.syntax.internal.SegmentTable;
import io.camelx12.syntax.internal.TableBuilder;
import io.camelx12.syntax.internal.Tags;
import io.camelx12.syntax.internal.Text;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One JSON document turned into segments. */
public final class Conversion {
    /**
     * How to convert.
     *
     * @param set ST01
     * @param control ST02, or empty
     * @param convention ST03, or empty
     * @param dictionary that of the release, for the segments of a raw document
     * @param received whether the document is being written back under the numbers that it came with
     */
    public record Settings(
            String set,
            String control,
            String convention,
            boolean shortDates,
            TextSeparators textSeparators,
            Replacement replacement,
            Supplier<Dictionary> dictionary,
            boolean received,
            boolean computeCounts,
            Clock clock) {}

    /** The separators that free text may hold, because it came that way. Each may be {@link Delimiters#NONE}. */
    public record TextSeparators(char component, char repetition) {
        public static final TextSeparators NONE = new TextSeparators(Delimiters.NONE, Delimiters.NONE);

        boolean contains(int character) {
            return character != Delimiters.NONE && (character == component || character == repetition);
        }

        boolean any() {
            return component != Delimiters.NONE || repetition != Delimiters.NONE;
        }
    }

    private final JsonTree tree;
    private final ReadPlans plans;
    private final @Nullable Definition definition;
    private final Settings settings;
    private final SegmentTable table;
    private @Nullable JsonPaths paths;

    public Conversion(JsonTree tree, ReadPlans plans, @Nullable Definition definition, Settings settings) {
        this.tree = tree;
        this.plans = plans;
        this.definition = definition;
        this.settings = settings;
        this.table = convert(null, new ArrayList<>(0));
    }

    private SegmentTable convert(SegmentAssembler.@Nullable Origins origins, List<Integer> sources) {
        int document = tree.member(0, "document");
        ValueReader values = new ValueReader(tree, settings);
        RawReader raw = new RawReader(tree, values);
        int count = tree.after(0);
        TableBuilder out = new TableBuilder(tree.end(count - 1) + count, count);
        String given = settings.control();
        String control = Text.padLeft(given.isEmpty() ? "1" : given, 4);
        out.add("ST", settings.set(), control, settings.convention());
        if (definition == null) {
            raw.segments(document, out, sources);
        } else {
            raw.readUnmapped(tree.member(document, "unmapped"));
            new DocumentReader(
                            tree,
                            plans,
                            definition,
                            values,
                            new SegmentAssembler(out, origins),
                            settings.computeCounts(),
                            settings.received() || raw.hasUnmapped())
                    .read(document);
            refuseEnvelopes(out.view(), document);
        }
        tree.refuseIfFaulty();
        if (raw.hasUnmapped()) {
            SegmentTable mapped = out.view();
            out = new TableBuilder();
            raw.merge(mapped, out, sources);
            tree.refuseIfFaulty();
        }
        return out.add("SE", Integer.toString(out.size() + 1), control).view();
    }

    /** A user's definition may list one, which would end the transaction for whoever reads it. */
    private void refuseEnvelopes(SegmentTable mapped, int document) {
        for (int segment = 1; segment < mapped.size(); segment++) {
            if (Tags.isEnvelope(mapped.tag(segment))) {
                String tag = mapped.text(segment, 0, Delimiters.DEFAULT);
                tree.problem(document, tag + " cannot stand between ST and SE: take it out of the set's definition");
            }
        }
    }

    public SegmentTable table() {
        return table;
    }

    /**
     * The JSON path of a place. Paths are seldom needed, so they are recorded only in a second conversion, on demand.
     */
    public synchronized String path(Place place) {
        if (paths == null) {
            SegmentAssembler.Origins origins = new SegmentAssembler.Origins();
            List<Integer> sources = new ArrayList<>();
            paths = new JsonPaths(tree, definition, origins, sources, convert(origins, sources));
        }
        return paths.path(place);
    }
}
