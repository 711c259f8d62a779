package io.camelx12.canonical.internal.read;

import io.camelx12.schema.internal.Node;
import io.camelx12.syntax.internal.SegmentTable;
import io.camelx12.syntax.internal.TableBuilder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The segments being built from a JSON document. It adds separators only up to a value, so none ever trail. */
final class SegmentAssembler {
    final TableBuilder table;

    private final @Nullable Origins origins;

    private @Nullable Node node;
    private int object;
    private boolean started;
    private int element;
    private int repeat;
    private int component;

    /** Notes where each value came from only if there are {@code origins} to fill. */
    SegmentAssembler(TableBuilder table, @Nullable Origins origins) {
        this.table = table;
        this.origins = origins;
    }

    /** Gets ready for a segment, which comes into being with its first value or with {@link #force}. */
    void begin(Node next, int nextObject) {
        node = next;
        object = nextObject;
        started = false;
        element = 0;
    }

    void force() {
        if (!started && node != null) {
            started = true;
            table.append(node.tag());
            if (origins != null) {
                origins.segment(node.id(), object);
            }
        }
    }

    /** Moves to a place, at or after the last, for a value that is about to be appended. */
    TableBuilder at(int nextElement, int nextRepeat, int nextComponent, int value) {
        force();
        for (; element < nextElement; element++) {
            table.nextElement();
            repeat = 1;
            component = 1;
        }
        for (; repeat < nextRepeat; repeat++) {
            table.append(SegmentTable.REPETITION);
            component = 1;
        }
        for (; component < nextComponent; component++) {
            table.append(SegmentTable.COMPONENT);
        }
        if (origins != null) {
            origins.value(nextElement, nextRepeat, nextComponent, value);
        }
        return table;
    }

    /** Puts a value of the tree, just as it is, in an element at or after the one in hand. */
    void simple(int nextElement, JsonTree tree, int value) {
        if (!started) {
            force();
        }
        table.appendElement(nextElement - element, tree.pool(), tree.start(value), tree.end(value));
        element = nextElement;
        repeat = 1;
        component = 1;
        if (origins != null) {
            origins.value(nextElement, 1, 1, value);
        }
    }

    void end() {
        if (started) {
            table.endSegment();
        }
        started = false;
    }

    /** Which JSON value each segment and element came from, so that a finding can be given its path. */
    static final class Origins {
        /** For each segment: its node, its object, and where its values start. */
        int[] segments = new int[96];

        int segmentInts;
        /** For each value: its element, repeat and component packed together, and its index on the tree. */
        int[] values = new int[256];

        int valueInts;

        void segment(int node, int object) {
            if (segmentInts + 3 > segments.length) {
                segments = Arrays.copyOf(segments, segments.length * 2);
            }
            segments[segmentInts++] = node;
            segments[segmentInts++] = object;
            segments[segmentInts++] = valueInts;
        }

        void value(int element, int repeat, int component, int value) {
            if (valueInts + 2 > values.length) {
                values = Arrays.copyOf(values, values.length * 2);
            }
            values[valueInts++] = element << 24 | Math.min(repeat, 0xFFFF) << 8 | component;
            values[valueInts++] = value;
        }
    }
}
