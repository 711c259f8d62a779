package io.camelx12.canonical.internal.read;

import io.camelx12.schema.internal.Element;
import io.camelx12.schema.internal.Field;
import io.camelx12.schema.internal.JsonStyle;
import io.camelx12.schema.internal.Node;
import io.camelx12.schema.internal.Part;
import io.camelx12.schema.internal.Shape;
import io.camelx12.schema.internal.SlotRun;
import io.camelx12.syntax.internal.TableBuilder;
import io.camelx12.syntax.internal.Text;

/** Builds one segment's elements from the values that a {@link ReadPlan} has put in order. */
final class SegmentReader {
    private static final int MOST_SPREAD = 100_000;

    private final JsonTree tree;
    private final ReadPlans plans;
    private final ValueReader reader;
    private final SegmentAssembler out;
    /** The element and repeat of the composite in hand; 0 outside one. */
    private int outer;

    private int outerRepeat;

    SegmentReader(JsonTree tree, ReadPlans plans, ValueReader reader, SegmentAssembler out) {
        this.tree = tree;
        this.plans = plans;
        this.reader = reader;
        this.out = out;
    }

    /** Reads a shape's parts from this slot on, shifted by {@code offset} positions, and gives the slot that it reached. */
    int parts(Shape shape, int[] values, int firstSlot, int offset) {
        return parts(shape, 0, values, firstSlot, offset);
    }

    /** The same, but passing over the first parts, which are simple elements that the caller has supplied. */
    int parts(Shape shape, int skipped, int[] values, int firstSlot, int offset) {
        int slot = firstSlot + skipped;
        Part[] parts = shape.parts();
        int filled = values[values.length - 1];
        for (int i = skipped; i < parts.length && slot < filled; i++) {
            if (parts[i] instanceof Field field) {
                Shape composite = field.composite();
                if (composite != null && field.style() == JsonStyle.INLINE) {
                    slot = composite(composite, values, slot, offset + field.position(), 1);
                } else if (values[slot++] != 0) {
                    field(field, values[slot - 1], offset + field.position(), slot > 1 ? values[slot - 2] : 0);
                }
            } else if (parts[i] instanceof SlotRun run) {
                if (values[slot] != 0 && tree.expectList(values[slot])) {
                    run(run, shape.field(run.position()).required(), values, slot, offset);
                }
                slot += run.plain() ? 2 : 1;
            }
        }
        return slot;
    }

    private void field(Field field, int value, int position, int previous) {
        if (field.style() != JsonStyle.ARRAY) {
            value(field, value, position, 1, previous);
        } else if (tree.expectList(value)) {
            int repeat = 0;
            for (int item = value + 1; item < tree.after(value); item = tree.after(item)) {
                if (tree.isBlank(item)) {
                    continue;
                }
                if (outer != 0 && repeat > 0) {
                    tree.problem(item, "there is room for only one value here");
                } else {
                    value(field, item, position, ++repeat, 0);
                }
            }
        }
    }

    private void value(Field field, int value, int position, int repeat, int previous) {
        Element element = field.element();
        if (outer == 0 && repeat == 1 && element != null && reader.isVerbatim(field, element, value)) {
            out.simple(position, tree, value);
        } else {
            convert(field, value, position, repeat, previous);
        }
    }

    private void convert(Field field, int value, int position, int repeat, int previous) {
        Element element = field.element();
        Shape composite = field.composite();
        if (composite != null) {
            composite(composite, plans.of(composite).bind(tree, value), 0, position, repeat);
        } else if (element != null && reader.isPresent(field, element, value)) {
            String format = field.formatted() && previous != 0 ? reader.stripped(previous) : "";
            if (field.formatted()
                    && format.isBlank()
                    && !reader.impliedFormat(value).isEmpty()) {
                format = reader.impliedFormat(value);
                at(position - 1, repeat, value).append(format);
            }
            reader.append(at(position, repeat, value), field, element, value, format, outer != 0);
        }
    }

    private TableBuilder at(int position, int repeat, int value) {
        return outer == 0 ? out.at(position, repeat, 1, value) : out.at(outer, outerRepeat, position, value);
    }

    private int composite(Shape shape, int[] values, int slot, int position, int repeat) {
        outer = position;
        outerRepeat = repeat;
        int next = parts(shape, values, slot, 0);
        outer = 0;
        return next;
    }

    private void run(SlotRun run, boolean firstRequired, int[] values, int slot, int offset) {
        int array = values[slot];
        int first = offset + run.position();
        if (run.plain()) {
            int[] positions = positions(array, values[slot + 1], run.slots(), run.slots(), firstRequired);
            for (int i = 0, item = array + 1; i < positions.length; i++, item = tree.after(item)) {
                if (positions[i] != 0) {
                    value(run.item().field(1), item, first + positions[i] - 1, 1, 0);
                }
            }
            return;
        }
        ReadPlan plan = plans.item(run);
        int last = 0;
        for (int item = array + 1; item < tree.after(array); item = tree.after(item)) {
            int[] members = plan.bind(tree, item);
            if (takesNoSlot(item, last == run.slots() || (last == 0 && firstRequired))) {
                continue;
            }
            if (last == run.slots()) {
                tree.problem(item, "there is room for only " + Text.plural(run.slots(), "item") + " here");
                return;
            }
            int given = members[plan.size() - 1];
            last = Math.max(last + 1, given == 0 ? 0 : tree.count(given, last + 1, run.slots()));
            parts(run.item(), members, 0, first - 1 + (last - 1) * run.width());
        }
    }

    /** A null takes no slot. Any other blank item leaves its slot empty, where there is one and it may be empty. */
    private boolean takesNoSlot(int item, boolean noEmptySlot) {
        return tree.kind(item) == JsonTree.Kind.NULL || (noEmptySlot && tree.isBlank(item));
    }

    /** Reads a plain list that fills as many segments as it needs, as the street does N3. */
    void spread(Node node, SlotRun run, int object, int array, int givenPositions) {
        if (!tree.expectList(array)) {
            return;
        }
        int[] positions = positions(
                array,
                givenPositions,
                MOST_SPREAD,
                run.slots(),
                node.shape().field(1).required());
        int segment = -1;
        for (int i = 0, item = array + 1; i < positions.length; i++, item = tree.after(item)) {
            if (positions[i] == 0) {
                continue;
            }
            if ((positions[i] - 1) / run.slots() != segment) {
                segment = (positions[i] - 1) / run.slots();
                out.end();
                out.begin(node, object);
            }
            value(run.item().field(1), item, (positions[i] - 1) % run.slots() + 1, 1, 0);
        }
        out.end();
    }

    /** The rising position of each item of an array, or 0 for an item that takes none. */
    private int[] positions(int array, int given, int room, int perSegment, boolean firstRequired) {
        int size = 0;
        for (int item = array + 1; item < tree.after(array); item = tree.after(item)) {
            size++;
        }
        int[] positions = new int[size];
        int hint = given != 0 && tree.expectList(given) ? given + 1 : Integer.MAX_VALUE;
        int last = 0;
        for (int i = 0, item = array + 1; i < size; i++, item = tree.after(item)) {
            boolean hinted = given != 0 && hint < tree.after(given);
            if (!takesNoSlot(item, last == room || (firstRequired && last % perSegment == 0))) {
                if (last == room) {
                    tree.problem(array, "there is room for only " + Text.plural(room, "value") + " here");
                    return new int[0];
                }
                last = Math.max(last + 1, hinted ? tree.count(hint, last + 1, room) : 0);
                positions[i] = last;
            }
            hint = hinted ? tree.after(hint) : hint;
        }
        return positions;
    }
}
