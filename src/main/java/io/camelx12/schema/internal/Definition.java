package io.camelx12.schema.internal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One transaction set in one release, with a table of the steps that lead from each of its places to the next. */
public final class Definition {
    /** The JSON type of a set that has no definition. */
    public static final String RAW = "raw";

    /** Several times what the largest sets have. The table of steps grows with the square of it. */
    public static final int MOST_PLACES = 3000;

    /**
     * What a set's first line says.
     *
     * @param lines the tag that CTT01 counts
     * @param hash the element that CTT02 sums
     */
    public record Traits(
            String set,
            String type,
            String title,
            String functionalId,
            @Nullable Reference number,
            @Nullable Reference order,
            @Nullable Reference purpose,
            @Nullable String lines,
            @Nullable Reference hash) {}

    /**
     * One way to read a segment after another.
     *
     * @param missing the required places that it passes over
     * @param unopened the loop that it enters although that loop's first segment is absent
     */
    public record Step(
            Node target, List<Node> missing, @Nullable Node unopened) {}

    /** The steps for one place and tag. {@code clean} is the first of them if that has no fault. */
    private record Steps(@Nullable Node clean, List<Step> all) {}

    private static final int TAG_SLOTS = 512;

    private final Dictionary dictionary;
    private final Traits traits;
    private final Node[] nodes;
    private final int[] tagKeys;
    private final int[] tagIndexes;
    private final int tagCount;
    /** Filled on demand. Threads may race, as each would store the same immutable value. */
    private final @Nullable Steps[] steps;

    /** For each of those, the id of its clean target; -1 if there is none, and 0 until that is known. */
    private final short[] targets;

    Definition(Dictionary dictionary, Traits traits, List<Node> nodes) {
        this.dictionary = dictionary;
        this.traits = traits;
        this.nodes = nodes.toArray(new Node[0]);
        this.tagKeys = new int[Math.max(TAG_SLOTS, Integer.highestOneBit(nodes.size()) * 4)];
        this.tagIndexes = new int[tagKeys.length];
        // Index 0 stands for every tag that the set lacks, and for its end.
        int count = 1;
        for (Node node : nodes.subList(1, nodes.size())) {
            int slot = slot(node.packedTag());
            if (tagKeys[slot] == 0) {
                tagKeys[slot] = node.packedTag();
                tagIndexes[slot] = count++;
            }
        }
        this.tagCount = count;
        this.steps = new Steps[nodes.size() * count];
        this.targets = new short[steps.length];
    }

    private int slot(int tag) {
        int slot = ((tag * 0x9E3779B1) >>> 16) & (tagKeys.length - 1);
        while (tagKeys[slot] != 0 && tagKeys[slot] != tag) {
            slot = (slot + 1) & (tagKeys.length - 1);
        }
        return slot;
    }

    public Dictionary dictionary() {
        return dictionary;
    }

    public Traits traits() {
        return traits;
    }

    public Node root() {
        return nodes[0];
    }

    public Node node(int id) {
        return nodes[id];
    }

    public int nodeCount() {
        return nodes.length;
    }

    public boolean hasTag(int tag) {
        return tagIndexes[slot(tag)] != 0;
    }

    /** Where a segment leads from a place, if it is in order and leaves nothing out. */
    public @Nullable Node next(Node from, int tag) {
        int index = tagIndexes[slot(tag)];
        return index == 0 ? null : steps(from, index, tag).clean();
    }

    /** The same by ids, with -1 for nowhere. Each step then waits for one load, and not for three. */
    public int nextId(int from, int tag) {
        int at = from * tagCount + tagIndexes[slot(tag)];
        int id = targets[at];
        if (id == 0) {
            Node next = next(nodes[from], tag);
            id = next == null ? -1 : next.id();
            targets[at] = (short) id;
        }
        return id;
    }

    /** Every way to read a segment from a place, the nearest first. */
    public List<Step> steps(Node from, int tag) {
        int index = tagIndexes[slot(tag)];
        return index == 0 ? List.of() : steps(from, index, tag).all();
    }

    /** The required places that would be left out if the transaction ended here. */
    public List<Node> missingAtEnd(Node from) {
        return steps(from, 0, 0).all().get(0).missing();
    }

    private Steps steps(Node from, int index, int tag) {
        Steps known = steps[from.id() * tagCount + index];
        if (known == null) {
            known = search(from, tag);
            steps[from.id() * tagCount + index] = known;
        }
        return known;
    }

    /** Looks ahead in the innermost open loop, then in each loop around it. Tag 0 looks for the end. */
    private Steps search(Node from, int tag) {
        List<Step> found = new ArrayList<>();
        List<Step> unopened = new ArrayList<>();
        List<Node> missing = new ArrayList<>();
        scan(from.children(), 0, tag, missing, found, unopened);
        Node at = from;
        for (Node parent = at.parent(); parent != null; at = parent, parent = at.parent()) {
            if (at.packedTag() == tag) {
                found.add(new Step(at, List.copyOf(missing), null));
            }
            enter(at, tag, missing, unopened);
            scan(parent.children(), at.index() + 1, tag, missing, found, unopened);
        }
        if (tag == 0) {
            return new Steps(null, List.of(new Step(root(), List.copyOf(missing), null)));
        }
        Node clean = !found.isEmpty() && found.get(0).missing().isEmpty()
                ? found.get(0).target()
                : null;
        found.addAll(unopened);
        return new Steps(clean, List.copyOf(found));
    }

    private static void scan(
            List<Node> members, int start, int tag, List<Node> missing, List<Step> found, List<Step> unopened) {
        for (Node member : members.subList(start, members.size())) {
            if (member.packedTag() == tag) {
                found.add(new Step(member, List.copyOf(missing), null));
            }
            enter(member, tag, missing, unopened);
            if (member.required()) {
                missing.add(member);
            }
        }
    }

    private static void enter(Node loop, int tag, List<Node> missing, List<Step> unopened) {
        for (Node member : loop.children()) {
            if (member.packedTag() == tag) {
                unopened.add(new Step(member, List.copyOf(missing), loop));
                return;
            }
            if (member.required()) {
                return;
            }
        }
    }
}
