package io.camelx12.canonical.internal.read;

import io.camelx12.schema.internal.Definition;
import io.camelx12.schema.internal.JsonName;
import io.camelx12.schema.internal.JsonStyle;
import io.camelx12.schema.internal.Node;
import io.camelx12.schema.internal.Part;
import io.camelx12.schema.internal.SlotRun;
import io.camelx12.syntax.internal.Text;
import io.camelx12.validation.internal.LineTotals;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Builds the segments of a {@code document} object, in the order of its definition. */
final class DocumentReader {
    private final JsonTree tree;
    private final ReadPlans plans;
    private final Definition definition;
    private final SegmentAssembler out;
    private final SegmentReader segments;
    private final ValueReader reader;
    private final boolean computeCounts;
    /** Whether {@code {}} stands for a segment that came without data, as it does in a document that was received. */
    private final boolean keepsEmptySegments;

    private final Map<String, int[]> sharedValues = new HashMap<>(2);

    DocumentReader(
            JsonTree tree,
            ReadPlans plans,
            Definition definition,
            ValueReader values,
            SegmentAssembler out,
            boolean computeCounts,
            boolean keepsEmptySegments) {
        this.reader = values;
        this.keepsEmptySegments = keepsEmptySegments;
        this.tree = tree;
        this.plans = plans;
        this.definition = definition;
        this.out = out;
        this.segments = new SegmentReader(tree, plans, values, out);
        this.computeCounts = computeCounts && definition.traits().lines() != null;
    }

    void read(int document) {
        Node root = definition.root();
        ReadPlan plan = plans.of(root);
        members(root, plan, document, plan.bind(tree, document));
    }

    private void members(Node loop, ReadPlan plan, int object, int[] values) {
        List<Node> children = loop.children();
        // At the top level, CTT or a segment of a shared object such as totals may still be due after the last field.
        int filled = loop.parent() == null ? Integer.MAX_VALUE : values[plan.size()];
        for (int i = 0; i < children.size() && plan.childSlot(i) < filled; i++) {
            Node child = children.get(i);
            int slot = plan.childSlot(i);
            if (child.style() == JsonStyle.INLINE) {
                inline(child, plan, object, values, slot);
            } else if (values[slot] != 0 && !(isCount(child) && tree.isBlank(values[slot]))) {
                named(child, values[slot]);
            } else if (isCount(child)) {
                segment(child, object, plans.of(child).bind(tree, 0), 0, true);
            }
        }
    }

    private boolean isCount(Node node) {
        return computeCounts && node.depth() == 1 && node.tag().equals("CTT");
    }

    private void named(Node node, int value) {
        if (node.style() != JsonStyle.ARRAY) {
            object(node, value);
        } else if (tree.expectList(value) && node.isTree()) {
            new Tree(node, value).read();
        } else if (tree.kind(value) == JsonTree.Kind.ARRAY) {
            for (int item = value + 1; item < tree.after(value); item = tree.after(item)) {
                object(node, item);
            }
        }
    }

    private void object(Node node, int object) {
        ReadPlan plan = plans.of(node);
        int[] values = plan.bind(tree, object);
        if (!isAbsent(object)) {
            segment(node, object, values, 0, true);
            members(node, plan, object, values);
        }
    }

    /** An object with no value in it, such as a row of nulls from an outer join, is no segment. */
    private boolean isAbsent(int object) {
        return tree.isBlank(object) && !(keepsEmptySegments && isEmptySegment(object));
    }

    /** Whether an object holds nothing at all, or only the objects of the empty segments in its loop. */
    private boolean isEmptySegment(int object) {
        for (int at = object; at < tree.after(object); at++) {
            if (tree.kind(at) != JsonTree.Kind.OBJECT && tree.kind(at) != JsonTree.Kind.ARRAY) {
                return false;
            }
        }
        return tree.kind(object) == JsonTree.Kind.OBJECT;
    }

    private void segment(Node node, int object, int[] values, int slot, boolean force) {
        out.begin(node, object);
        int skipped = isCount(node) ? counts(values, slot) : 0;
        segments.parts(node.shape(), skipped, values, slot, 0);
        if (force) {
            out.force();
        }
        out.end();
    }

    /** Computes CTT01, and CTT02 if the document has a hash total. Gives the number of elements that it wrote. */
    private int counts(int[] values, int slot) {
        LineTotals totals = LineTotals.of(out.table.view(), definition.traits());
        out.at(1, 1, 1, values[slot]).append(Integer.toString(totals.count()));
        if (values[slot + 1] == 0 || definition.traits().hash() == null) {
            return 1;
        }
        out.at(2, 1, 1, values[slot + 1]).append(Long.toString(totals.hash()));
        return 2;
    }

    private void inline(Node node, ReadPlan plan, int object, int[] values, int slot) {
        JsonName shared = node.shared();
        SlotRun run = node.spread();

        if (node.isBounded()) {
            bounded(node, object, values[slot], values[slot + 1]);
        } else if (shared != null) {
            int holder = values[plan.slot(shared.toString())];
            ReadPlan sharedPlan = plans.shared(definition.root(), shared.toString());
            int[] held = sharedValues.computeIfAbsent(shared.toString(), any -> sharedPlan.bind(tree, holder));
            segment(node, holder == 0 ? object : holder, held, sharedPlan.sharerSlot(node), false);
        } else if (run != null) {
            if (values[slot] != 0) {
                segments.spread(node, run, object, values[slot], values[slot + 1]);
            }
        } else {
            segment(node, object, values, slot, false);
            JsonName more = node.more();
            int later = more == null ? 0 : values[plan.slot(more.toString())];
            if (later != 0 && tree.expectList(later)) {
                for (int item = later + 1; item < tree.after(later); item = tree.after(item)) {
                    object(node, item);
                }
            }
        }
    }

    private void bounded(Node node, int object, int inner, int givenId) {
        if (inner == 0 || (tree.isBlank(inner) && (tree.after(inner) == inner + 1 || isAbsent(inner + 1)))) {
            return;
        }
        String given = reader.identifier(givenId);
        String id = given.isEmpty() ? node.loopId() : given;
        bound(node, object, id, givenId);
        named(node.children().get(0), inner);
        bound(node.children().get(1), object, id, givenId);
    }

    private void bound(Node node, int object, String id, int value) {
        out.begin(node, object);
        out.at(1, 1, 1, value).append(id);
        out.end();
    }

    /** Flattens nested levels. A level without an id is numbered, and HL02 follows from the nesting. */
    private final class Tree {
        @SuppressWarnings("ArrayRecordComponent")
        private record Level(int object, int[] values, String id, String parentId, int position) {}

        private final Node node;
        private final int top;
        private final ReadPlan plan;
        private final String idName;
        private final int positionSlot;
        private final int childrenSlot;
        private final List<Level> levels = new ArrayList<>();
        /** The ids that levels bring, which are collected only once a level has to be numbered. */
        private @Nullable Set<String> given;

        private boolean allPositioned = true;
        private int lastNumber;

        Tree(Node node, int top) {
            this.top = top;
            this.node = node;
            this.plan = plans.of(node);
            Part id = node.shape().parts()[0];
            this.idName = id.name().toString();
            this.positionSlot = plan.slot("position");
            this.childrenSlot = plan.slot("children");
        }

        void read() {
            flatten(top, "");
            if (allPositioned) {
                levels.sort(Comparator.comparingInt(Level::position));
            }
            for (Level level : levels) {
                out.begin(node, level.object());
                out.at(1, 1, 1, level.values()[0]).append(level.id());
                if (!level.parentId().isEmpty()) {
                    out.at(2, 1, 1, level.values()[1]).append(level.parentId());
                }
                segments.parts(node.shape(), 2, level.values(), 0, 0);
                out.end();
                members(node, plan, level.object(), level.values());
            }
        }

        private String unusedId() {
            if (given == null) {
                given = new HashSet<>();
                collectIds(top, given);
            }
            do {
                lastNumber++;
            } while (given.contains(Integer.toString(lastNumber)));
            return Integer.toString(lastNumber);
        }

        private void collectIds(int array, Set<String> given) {
            for (int item = array + 1; array != 0 && item < tree.after(array); item = tree.after(item)) {
                int id = tree.member(item, idName);
                if (id != 0) {
                    given.add(reader.stripped(id));
                }
                collectIds(tree.member(item, "children"), given);
            }
        }

        private void flatten(int array, String enclosingId) {
            for (int item = array + 1; item < tree.after(array); item = tree.after(item)) {
                int[] values = plan.bind(tree, item);
                if (isAbsent(item)) {
                    continue;
                }
                String id = reader.identifier(values[0]);
                if (id.isEmpty()) {
                    id = unusedId();
                }
                String parentId = reader.identifier(values[1]);
                if (!enclosingId.isEmpty() && !parentId.isEmpty() && !Text.sameNumber(parentId, enclosingId)) {
                    tree.problem(values[1], "this differs from the id of the enclosing level: leave it out");
                }
                int position = values[positionSlot] == 0 ? 0 : tree.count(values[positionSlot], 1, Integer.MAX_VALUE);
                allPositioned &= position > 0;
                levels.add(new Level(item, values, id, parentId.isEmpty() ? enclosingId : parentId, position));
                int children = values[childrenSlot];
                if (children != 0 && tree.expectList(children)) {
                    flatten(children, id);
                }
            }
        }
    }
}
