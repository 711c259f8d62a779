package io.camelx12.canonical.internal.write;

import io.camelx12.schema.internal.JsonName;
import io.camelx12.schema.internal.JsonStyle;
import io.camelx12.schema.internal.Node;
import io.camelx12.schema.internal.SlotRun;
import io.camelx12.syntax.Segment;
import io.camelx12.syntax.Transaction;
import io.camelx12.syntax.internal.SegmentTable;
import io.camelx12.syntax.internal.Tags;
import io.camelx12.validation.Verdict;
import io.camelx12.validation.internal.Layout;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes the {@code document} object, following the layout that validation found. */
public final class DocumentWriter {
    private static final JsonName CHILDREN = new JsonName("children");
    private static final int HL_PARENT = 2;

    private final JsonSink sink;
    private final Transaction transaction;
    private final Layout layout;
    private final SegmentWriter segments;
    private final UnmappedWriter unmapped = new UnmappedWriter();
    private final List<Integer> shared = new ArrayList<>(0);
    private final int end;

    private DocumentWriter(JsonSink sink, Transaction transaction, Layout layout, ValueWriter values, boolean labels) {
        this.sink = sink;
        this.transaction = transaction;
        this.layout = layout;
        this.end = transaction.bodyEnd();
        this.segments = new SegmentWriter(
                sink,
                transaction,
                layout,
                values,
                unmapped,
                labels ? layout.definition().dictionary() : null);
    }

    public static void write(JsonSink sink, Verdict verdict, boolean labels, Clock clock) {
        Transaction transaction = verdict.transaction();
        SegmentTable table = transaction.table();
        Layout layout = verdict.layout();
        ValueWriter values = new ValueWriter(
                sink, table, clock, verdict.isAccepted() && layout != null && layout.hasSeparatorInText());
        sink.put('{');
        if (layout == null) {
            sink.key("segments").put('[');
            for (int segment = transaction.bodyStart(); segment < transaction.bodyEnd(); segment++) {
                values.rawElements(segment, 0);
                sink.flushIfLarge();
            }
            sink.close(']');
        } else {
            new DocumentWriter(sink, transaction, layout, values, labels).write(values);
        }
        sink.close('}');
    }

    private void write(ValueWriter values) {
        for (int segment = transaction.bodyStart(); segment < end && !layout.isComplete(); segment++) {
            if (layout.mapped(segment) == null) {
                unmapped.addSegment(segment);
            }
        }
        members(layout.definition().root(), transaction.bodyStart());
        sharedObjects();
        unmapped.write(sink, values, transaction);
    }

    /** The first mapped segment from here on. */
    private int skip(int from) {
        int segment = from;
        while (segment < end && layout.mappedId(segment) == 0) {
            segment++;
        }
        return segment;
    }

    private @Nullable Node nodeAt(int segment) {
        return segment < end ? layout.mapped(segment) : null;
    }

    private boolean isAt(int segment, Node node) {
        return segment < end && layout.mappedId(segment) == node.id();
    }

    /** Writes what one use of a loop holds after its first segment, and gives the segment after it. */
    private int members(Node loop, int from) {
        int segment = skip(from);
        for (Node node = nodeAt(segment); node != null && node.depth() > loop.depth(); node = nodeAt(segment)) {
            if (node.isTree()) {
                segment = new Tree(node, segment).write();
            } else if (node.style() == JsonStyle.ARRAY) {
                segment = array(node.name(), node, segment);
            } else if (node.style() == JsonStyle.SINGLE) {
                sink.key(node.name());
                segment = object(node, segment);
            } else {
                segment = inline(node, segment);
            }
        }
        return segment;
    }

    private int array(JsonName name, Node node, int from) {
        sink.key(name).put('[');
        int segment = from;
        do {
            segment = object(node, segment);
            sink.flushIfLarge();
        } while (isAt(segment, node));
        sink.close(']');
        return segment;
    }

    private int object(Node node, int segment) {
        sink.put('{');
        segments.write(segment, node.shape(), 0);
        int next = node.isLoop() ? members(node, segment + 1) : skip(segment + 1);
        sink.close('}');
        return next;
    }

    private int inline(Node node, int segment) {
        SlotRun run = node.spread();
        if (run != null) {
            return spread(node, run, segment);
        } else if (node.isBounded()) {
            return bounded(node, segment);
        } else if (node.shared() != null) {
            shared.add(segment);
        } else if (node.packedTag() != Tags.LE) {
            fields(node, segment);
        }
        JsonName more = node.more();
        int next = skip(segment + 1);
        return more != null && isAt(next, node) ? array(more, node, next) : next;
    }

    /** An inline segment that adds no field would leave no trace, so it is kept as unmapped. */
    private void fields(Node node, int segment) {
        int mark = sink.mark();
        segments.write(segment, node.shape(), 0);
        if (sink.mark() == mark) {
            unmapped.addSegment(segment);
        }
    }

    private int spread(Node node, SlotRun run, int from) {
        int second = skip(from + 1);
        if (!isAt(second, node) && segments.writePlain(from, node.shape(), 0)) {
            return second;
        }
        SegmentWriter.PlainList list = segments.spread(run);
        int segment = from;
        for (int uses = 0; isAt(segment, node); segment = skip(segment + 1)) {
            if (list.addSegment(segment, uses)) {
                uses++;
                segments.keepExtra(segment, node.shape());
            } else {
                unmapped.addSegment(segment);
            }
        }
        list.finish();
        return segment;
    }

    /**
     * Writes a bounded loop without its LS and LE, which it implies. If the loop or the LE is absent, they are
     * unmapped.
     */
    private int bounded(Node node, int segment) {
        Node inner = node.children().get(0);
        int last = segment;
        for (Node at = nodeAt(skip(last + 1)); at != null && at.isInside(node); at = nodeAt(skip(last + 1))) {
            last = skip(last + 1);
        }
        if (!isAt(skip(segment + 1), inner) || !isAt(last, node.children().get(1))) {
            for (int each = segment; each <= last; each++) {
                unmapped.addSegment(each);
            }
            return skip(last + 1);
        }
        String id = transaction.segments().get(segment).get(1);
        if (!id.equals(node.loopId())) {
            sink.key(inner.name().loopId()).string(id);
        }
        if (!transaction.segments().get(last).get(1).equals(id)) {
            unmapped.addElement(last, 1);
        }
        segments.keepExtra(segment, node.shape());
        segments.keepExtra(last, node.shape());
        return members(node, segment + 1);
    }

    private void sharedObjects() {
        for (int first = 0; first < shared.size(); first++) {
            JsonName name = sharedName(shared.get(first));
            if (name == null || indexOfShared(name) < first) {
                continue;
            }
            int before = sink.mark();
            sink.key(name).put('{');
            int opened = sink.mark();
            for (int i = first; i < shared.size(); i++) {
                Node node = nodeAt(shared.get(i));
                if (node != null && isSame(node.shared(), name)) {
                    fields(node, shared.get(i));
                }
            }
            if (sink.mark() == opened) {
                sink.reset(before);
            } else {
                sink.close('}');
            }
        }
    }

    private int indexOfShared(JsonName name) {
        int index = 0;
        while (!isSame(sharedName(shared.get(index)), name)) {
            index++;
        }
        return index;
    }

    private @Nullable JsonName sharedName(int segment) {
        Node node = nodeAt(segment);
        return node == null ? null : node.shared();
    }

    private static boolean isSame(@Nullable JsonName one, JsonName other) {
        return one != null && one.toString().equals(other.toString());
    }

    /** HL loops, nested by their parents. If nesting changes their order, each level records its original position. */
    private final class Tree {
        private final Node node;
        // By segment, with 0 for none and for the top.
        private final int[] firstChild = new int[end];
        private final int[] nextSibling = new int[end];
        private final int[] ordinals = new int[end];
        private final int after;
        private boolean reordered;

        Tree(Node node, int from) {
            this.node = node;
            int count = 0;
            int segment = from;
            for (Node at = node; at != null && (at.id() == node.id() || at.isInside(node)); at = nodeAt(segment)) {
                ordinals[segment] = at.id() == node.id() ? ++count : 0;
                segment = skip(segment + 1);
            }
            this.after = segment;
            link(from);
        }

        /** Comes after all levels have their ordinals, since a parent may stand after its child. */
        private void link(int from) {
            int[] lastChild = new int[end];
            int previous = 0;
            for (int segment = from; segment < after; segment++) {
                if (ordinals[segment] == 0) {
                    continue;
                }
                int parent = parent(segment);
                int open = previous;
                while (open != parent && open != 0) {
                    open = parent(open);
                }
                reordered |= open != parent;
                if (lastChild[parent] == 0) {
                    firstChild[parent] = segment;
                } else {
                    nextSibling[lastChild[parent]] = segment;
                }
                lastChild[parent] = segment;
                previous = segment;
            }
        }

        private int parent(int segment) {
            return ordinals[layout.parent(segment)] != 0 ? layout.parent(segment) : 0;
        }

        /** Whether nesting says all that the level's HL02 does, which it does not if the ids are padded differently. */
        private boolean isImplied(int segment, int parent) {
            List<Segment> all = transaction.segments();
            return parent != 0
                    && (transaction.table().isSame(segment, HL_PARENT, parent, 1)
                            || all.get(segment)
                                    .get(HL_PARENT)
                                    .equals(all.get(parent).get(1)));
        }

        int write() {
            levels(node.name(), 0);
            return after;
        }

        private void levels(JsonName name, int parent) {
            if (firstChild[parent] == 0) {
                return;
            }
            sink.key(name).put('[');
            for (int segment = firstChild[parent]; segment != 0; segment = nextSibling[segment]) {
                sink.put('{');
                segments.write(segment, node.shape(), isImplied(segment, parent) ? HL_PARENT : 0);
                if (reordered) {
                    sink.key(SegmentWriter.POSITION).number(ordinals[segment]);
                }
                members(node, segment + 1);
                levels(CHILDREN, segment);
                sink.close('}').flushIfLarge();
            }
            sink.close(']');
        }
    }
}
