package io.camelx12.schema.internal.guide;

import io.camelx12.schema.internal.CodeList;
import io.camelx12.schema.internal.Field;
import io.camelx12.schema.internal.Node;
import io.camelx12.schema.internal.SlotRun;
import io.camelx12.schema.internal.guide.SegmentUse.Count;
import io.camelx12.syntax.internal.SegmentTable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A guide's entry at one place of one definition, with all that follows from the two worked out in advance. */
public final class PlacedUse {
    private static final PlacedUse[] NONE = {};

    private final SegmentUse use;
    private final Node node;
    private final int index;
    private final @Nullable CodeList qualifiers;
    private final @Nullable PlacedUse afterFirst;

    /** By the index of a place in this loop, the entries that are for it. */
    private final PlacedUse[][] members;

    private final Count @Nullable [] counts;

    /** By position. */
    private final @Nullable PlainUse[] elements;

    private final long whenPresent;
    private final long whenAbsent;
    private final @Nullable SlotRun pairs;
    private final CodeList[] requiredPairs;

    PlacedUse(SegmentUse use, int index, Node node) {
        this.use = use;
        this.node = node;
        this.index = index;
        CodeList packed = PlainUse.pack(use.qualifiers());
        this.qualifiers = packed.codes().size() == use.qualifiers().size() ? packed : null;
        this.afterFirst = use.firstOnly() ? new PlacedUse(use.afterFirst(), index, node) : null;
        this.members = new PlacedUse[node.children().size()][];
        for (Node child : node.children()) {
            members[child.index()] = entriesFor(child);
        }
        this.counts = fixedCounts(use.members());
        this.elements = new PlainUse[node.shape().size() + 1];
        long present = 0;
        long absent = 0;
        for (int position = 1; position < elements.length && !use.elements().isEmpty(); position++) {
            Field field = node.shape().field(position);
            ElementUse listed = use.elements().get(position);
            PlainUse plain = listed == null ? null : new PlainUse(listed, field, node);
            elements[position] = plain;
            present |=
                    (plain == null ? use.closedElements() && !field.required() : plain.mayRefuseValue(field.element()))
                            ? 1L << position
                            : 0;
            absent |= listed != null && listed.mayBeRequired() ? 1L << position : 0;
        }
        this.whenPresent = present;
        this.whenAbsent = absent;
        this.pairs = use.requiredPairs().isEmpty() ? null : SegmentUse.pairs(node.shape());
        this.requiredPairs = new CodeList[use.requiredPairs().size()];
        for (int i = 0; i < requiredPairs.length; i++) {
            requiredPairs[i] = PlainUse.pack(use.requiredPairs().subList(i, i + 1));
        }
    }

    private PlacedUse[] entriesFor(Node child) {
        List<PlacedUse> found = new ArrayList<>();
        for (int i = 0; i < use.members().size(); i++) {
            if (use.members().get(i).isFor(child)) {
                found.add(new PlacedUse(use.members().get(i), i, child));
            }
        }
        return found.toArray(NONE);
    }

    private static Count @Nullable [] fixedCounts(List<SegmentUse> members) {
        Count[] counts = new Count[members.size()];
        for (int i = 0; i < counts.length; i++) {
            if (!members.get(i).cases().isEmpty()) {
                return null;
            }
            counts[i] = members.get(i).count();
        }
        return counts;
    }

    public SegmentUse use() {
        return use;
    }

    public Node node() {
        return node;
    }

    /** Its index among the members of the entry around it. */
    public int index() {
        return index;
    }

    /** A variant's qualifiers, or null if one is too long for such a list. */
    public @Nullable CodeList qualifiers() {
        return qualifiers;
    }

    /** What holds for the uses after the first; null unless that differs. */
    public @Nullable PlacedUse afterFirst() {
        return afterFirst;
    }

    /** The entries for a place in this loop, whatever their qualifiers, in the guide's order. Not to be changed. */
    public PlacedUse[] entries(Node member) {
        return members[member.index()];
    }

    /** The count of each member, or null if a condition can change one. Not to be changed. */
    public Count @Nullable [] counts() {
        return counts;
    }

    /** Of a plain segment that has values in these positions, the positions at which the guide could find fault. */
    public long toCheck(long present) {
        return (whenPresent & present) | (whenAbsent & ~present);
    }

    /** Null if the guide does not list the position. */
    public @Nullable PlainUse element(int position) {
        return elements[position];
    }

    /** The slots in which pairs are required, or null if none are. */
    public @Nullable SlotRun pairs() {
        return pairs;
    }

    /** Whether a plain segment is sure to have every pair that is required. */
    public boolean hasPairs(SegmentTable table, int segment) {
        SlotRun run = pairs;
        for (int i = 0; run != null && i < requiredPairs.length; i++) {
            int last = Math.min(table.count(segment), run.position() + 2 * run.slots() - 1);
            int at = run.position();
            while (at <= last && !holds(requiredPairs[i], table, segment, at)) {
                at += 2;
            }
            if (at > last) {
                return false;
            }
        }
        return true;
    }

    private static boolean holds(CodeList codes, SegmentTable table, int segment, int position) {
        int start = table.start(segment, position);
        int end = table.end(segment, position);
        return start < end && codes.containsPadded(table.data(), start, end);
    }
}
