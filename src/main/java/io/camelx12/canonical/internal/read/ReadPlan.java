package io.camelx12.canonical.internal.read;

import io.camelx12.canonical.internal.write.EffectiveValues;
import io.camelx12.schema.internal.Field;
import io.camelx12.schema.internal.JsonName;
import io.camelx12.schema.internal.JsonStyle;
import io.camelx12.schema.internal.Node;
import io.camelx12.schema.internal.Part;
import io.camelx12.schema.internal.Shape;
import io.camelx12.schema.internal.SlotRun;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The member names that one kind of JSON object may hold, each with a slot. Slots are numbered in the order in which
 * the values are written to X12.
 */
final class ReadPlan {
    private final Map<String, Integer> slots = new LinkedHashMap<>();
    /** Names that are allowed but not read, such as labels. */
    private final Set<String> ignored = new HashSet<>();
    /** The first slot of each child of a loop, and one more entry for the end. */
    private final int[] childSlots;

    private final List<Node> children;
    private int size;
    /** The names again, by their hash and interned as the parser's are, so that most are found by one comparison. */
    private @Nullable String[] hashedNames = new String[0];

    private int[] hashedSlots = new int[0];

    private ReadPlan(List<Node> children) {
        this.children = children;
        this.childSlots = new int[children.size() + 1];
    }

    /** For an object that holds one segment, composite or list item, and then these other names. */
    static ReadPlan of(Shape shape, String... others) {
        ReadPlan plan = new ReadPlan(List.of());
        plan.addShape(shape);
        plan.childSlots[0] = plan.size;
        Arrays.stream(others).forEach(plan::add);
        return plan.hashed();
    }

    /** For the object of a segment or loop. */
    static ReadPlan of(Node node) {
        ReadPlan plan = new ReadPlan(node.children());
        plan.addShape(node.shape());
        plan.addChildren();
        if (node.style() == JsonStyle.ARRAY) {
            plan.ignored.add(EffectiveValues.NAME);
        }
        if (node.isTree()) {
            plan.add("position");
            plan.add("children");
        } else if (node.parent() == null) {
            plan.add("unmapped");
        }
        return plan.hashed();
    }

    /** For a top-level object, such as {@code totals}, that several segments share. */
    static ReadPlan shared(Node root, String name) {
        List<Node> sharers = new ArrayList<>();
        for (Node child : root.children()) {
            if (name.equals(String.valueOf(child.shared()))) {
                sharers.add(child);
            }
        }
        ReadPlan plan = new ReadPlan(sharers);
        for (int i = 0; i < sharers.size(); i++) {
            plan.addShape(sharers.get(i).shape());
            plan.childSlots[i + 1] = plan.size;
        }
        return plan.hashed();
    }

    private void addChildren() {
        for (int i = 0; i < children.size(); i++) {
            childSlots[i] = size;
            Node child = children.get(i);
            JsonName shared = child.shared();
            JsonName more = child.more();
            if (child.style() != JsonStyle.INLINE) {
                add(child.name().toString());
            } else if (child.isBounded()) {
                add(child.children().get(0).name().toString());
                add(child.children().get(0).name().loopId().toString());
            } else if (shared != null) {
                slots.computeIfAbsent(shared.toString(), any -> size++);
            } else {
                addShape(child.shape());
                if (more != null) {
                    add(more.toString());
                }
            }
        }
        childSlots[children.size()] = size;
    }

    /** Each property takes one slot, and a plain list a second for its positions. */
    private void addShape(Shape shape) {
        for (Part part : shape.properties()) {
            add(part.name().toString());
            if (part instanceof SlotRun run && run.plain()) {
                add(run.name().positions().toString());
            } else if (part instanceof Field field && field.element() != null) {
                ignored.add(field.name().label().toString());
            }
        }
    }

    private void add(String name) {
        slots.put(name, size++);
    }

    private ReadPlan hashed() {
        hashedNames = new String[Integer.highestOneBit(slots.size() + 1) * 8];
        hashedSlots = new int[hashedNames.length];
        Arrays.fill(hashedSlots, -1);
        slots.forEach((name, slot) -> {
            int place = place(name);
            hashedNames[place] = name.intern();
            hashedSlots[place] = slot;
        });
        return this;
    }

    /** Where a name is among the hashed ones, or else a free place. */
    private int place(String name) {
        int mask = hashedNames.length - 1;
        int place = name.hashCode() & mask;
        while (hashedNames[place] != null && !name.equals(hashedNames[place])) {
            place = (place + 1) & mask;
        }
        return place;
    }

    int size() {
        return size;
    }

    /** Where a child's slots start. */
    int childSlot(int child) {
        return childSlots[child];
    }

    /** The first slot of one of the segments that share an object. */
    int sharerSlot(Node node) {
        return childSlots[children.indexOf(node)];
    }

    /** The slot of a name that this plan has. */
    int slot(String name) {
        return Objects.requireNonNull(slots.get(name), name);
    }

    /** The value in each slot, or 0; and after them, the number of slots up to the last that is filled, so that a reader
     * can stop there. Anything that the plan lacks is a problem on the tree.
     */
    int[] bind(JsonTree tree, int object) {
        int[] values = new int[size + 1];
        if (object == 0 || !tree.expectUnlessBlank(object, JsonTree.Kind.OBJECT)) {
            return values;
        }
        int filled = 0;
        for (int member = object + 1, end = tree.after(object); member < end; member = tree.after(member)) {
            int slot = hashedSlots[place(tree.name(member))];
            if (slot < 0) {
                // A class that fits every release writes the fields that this release lacks as null or [].
                if (!ignored.contains(tree.name(member)) && !tree.isVacant(member)) {
                    tree.unknown(member, slots.keySet());
                }
            } else if (values[slot] != 0) {
                tree.problem(member, "the field is given twice");
            } else if (!tree.is(member, JsonTree.Kind.NULL)) {
                values[slot] = member;
                filled = Math.max(filled, slot + 1);
            }
        }
        values[size] = filled;
        return values;
    }
}
