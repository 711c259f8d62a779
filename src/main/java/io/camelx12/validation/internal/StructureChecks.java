package io.camelx12.validation.internal;

import io.camelx12.schema.internal.Definition;
import io.camelx12.schema.internal.Definition.Step;
import io.camelx12.schema.internal.Node;
import io.camelx12.syntax.Fault;
import io.camelx12.syntax.Finding;
import io.camelx12.syntax.Place;
import io.camelx12.syntax.Transaction;
import io.camelx12.syntax.internal.SegmentTable;
import io.camelx12.syntax.internal.Tags;
import io.camelx12.syntax.internal.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Places each segment in its definition, and finds what is absent, misplaced or repeated too often. */
public final class StructureChecks {
    /** Each unknown tag is compared with all of the set's, so a flood of them is followed only this far. */
    private static final int MOST_SLIPS = 10_000;

    private final Transaction transaction;
    private final SegmentTable table;
    private final Definition definition;
    private final Findings findings;
    private final Layout layout;
    private final DroppedSegments dropped;
    /** The uses so far of each open loop and of the last segment, by depth. */
    private int[] uses = new int[8];

    /** The ids of those nodes, or 0. */
    private int[] used = new int[8];

    /** The open loop, if any, that JSON has no room for. Its members are unmapped too. */
    private @Nullable Node unmappedLoop;

    private boolean hasBoundsOrLevels;
    private int slips;

    private StructureChecks(
            Transaction transaction, Definition definition, Findings findings, DroppedSegments dropped) {
        this.dropped = dropped;
        this.transaction = transaction;
        this.table = transaction.table();
        this.definition = definition;
        this.findings = findings;
        this.layout = new Layout(definition, table.size());
    }

    public static Layout check(Transaction transaction, Definition definition, Findings findings) {
        return check(transaction, definition, findings, DroppedSegments.none());
    }

    static Layout check(Transaction transaction, Definition definition, Findings findings, DroppedSegments dropped) {
        StructureChecks checks = new StructureChecks(transaction, definition, findings, dropped);
        if (checks.walk()) {
            checks.countAll();
        } else {
            checks.recover();
        }
        if (checks.hasBoundsOrLevels) {
            HierarchyChecks.check(transaction, checks.layout, findings);
        }
        return checks.layout;
    }

    /** Whether every segment is in its place and none is missing. It reports nothing. */
    static boolean isInOrder(Transaction transaction, Definition definition, Findings findings) {
        return new StructureChecks(transaction, definition, findings, DroppedSegments.none()).walk();
    }

    /** Places the segments without searching for alternatives, and says whether all were in order. */
    private boolean walk() {
        int at = definition.root().id();
        for (int segment = transaction.bodyStart(); segment < transaction.bodyEnd(); segment++) {
            at = definition.nextId(at, table.tag(segment));
            if (at < 0) {
                return false;
            }
            layout.nodes[segment] = at;
        }
        return definition.missingAtEnd(definition.node(at)).isEmpty();
    }

    private void countAll() {
        for (int segment = transaction.bodyStart(); segment < transaction.bodyEnd(); segment++) {
            place(segment, definition.node(layout.nodes[segment]), false);
        }
    }

    private void recover() {
        @Nullable Step[] steps = Alignment.align(transaction, definition, dropped);
        // A required segment that is only in the wrong place is not missing as well.
        Set<Integer> strays = new HashSet<>();
        for (int segment = transaction.bodyStart(); segment < transaction.bodyEnd(); segment++) {
            if (steps[segment] == null) {
                strays.add(table.tag(segment));
            }
        }
        StrayLoop strayLoop = new StrayLoop(definition);
        Node at = definition.root();
        for (int segment = transaction.bodyStart(); segment < transaction.bodyEnd(); segment++) {
            Step step = steps[segment];
            if (step == null) {
                layout.nodes[segment] = 0;
                layout.complete = false;
                if (!findings.isFull()) {
                    findings.add(stray(segment, at));
                }
                for (int tag : tagsMeantBy(segment)) {
                    strayLoop.open(tag, at);
                }
                continue;
            }
            List<Node> missing = stillRequired(step.missing(), segment);
            Node unopened = step.unopened();
            if (unopened != null) {
                missing.add(unopened);
                count(segment, unopened);
                unmappedLoop = unmappedLoop != null && unopened.isInside(unmappedLoop) ? unmappedLoop : unopened;
            }
            reportMissing(segment, missing, strays);
            boolean claimed = strayLoop.claims(step.target().packedTag());
            if (step.target().packedTag() == table.tag(segment)) {
                place(segment, step.target(), claimed);
            } else {
                mistyped(segment, at, step.target());
            }
            at = step.target();
        }
        int end = transaction.bodyEnd();
        reportMissing(end, stillRequired(definition.missingAtEnd(at), end), strays);
    }

    private List<Node> stillRequired(List<Node> passedOver, int segment) {
        List<Node> required = new ArrayList<>(passedOver);
        required.removeIf(node -> dropped.includes(node, segment));
        return required;
    }

    /** A stray segment's own tag, or those that it may be a slip for. In another release it may be no slip. */
    private Set<Integer> tagsMeantBy(int segment) {
        int packed = table.tag(segment);
        String tag = transaction.segments().get(segment).tag();
        if (definition.dictionary().segment(tag) != null || definition.hasTag(packed)) {
            return Set.of(packed);
        }
        boolean slip = packed == Tags.MALFORMED || !findings.isOtherRelease();
        return slip && ++slips <= MOST_SLIPS ? TagSuggestions.meantBy(tag, definition) : Set.of();
    }

    /**
     * Reports a mistyped tag. The segment that was meant is reported as missing only if the policy forgives the tag.
     */
    private void mistyped(int segment, Node at, Node meant) {
        Finding stray = stray(segment, at);
        String problem = stray.fault() == Fault.SEGMENT_UNKNOWN
                ? Text.quote(tag(segment)) + " is not a known segment"
                : stray.message();
        findings.add(
                Tags.meantInCapitals(tag(segment)).equals(meant.tag())
                        ? stray
                        : Finding.error(
                                stray.fault(),
                                stray.place(),
                                stray.value(),
                                problem + "; is " + meant.tag() + " meant?"));
        if (!findings.rejects() && (meant.required() || meant.isLoop())) {
            reportMissing(segment, List.of(meant), new HashSet<>());
        }
        if (meant.isLoop()) {
            count(segment, meant);
            unmappedLoop = unmappedLoop != null && meant.isInside(unmappedLoop) ? unmappedLoop : meant;
        }
        layout.nodes[segment] = 0;
        layout.complete = false;
    }

    private void reportMissing(int segment, List<Node> missing, Set<Integer> strays) {
        for (Node node : missing) {
            if (!strays.remove(node.packedTag())) {
                String before = segment < table.size() ? " before " + tag(segment) : "";
                String problem = "the required " + describe(node) + " is missing" + before;
                Place place = new Place(segment + 1, node.tag(), 0, 0, 0, "", node.displayName());
                Finding finding = Finding.error(Fault.SEGMENT_MISSING, place, "", problem);
                findings.add(node.required() ? finding : unopened(node, place, before));
            }
        }
    }

    private static Finding unopened(Node loop, Place place, String before) {
        String problem = "the " + describe(loop) + " that opens this loop is missing" + before;
        return Finding.error(Fault.SEGMENT_MISSING, place, "", problem);
    }

    /** {@code claimed} keeps the segment out of the document, since it may belong to a loop that fitted nowhere. */
    private void place(int segment, Node node, boolean claimed) {
        boolean room = (count(segment, node) == 1 || node.holdsMany()) && !claimed;
        if (unmappedLoop != null && !node.isInside(unmappedLoop)) {
            unmappedLoop = null;
        }
        if (!room && unmappedLoop == null && node.isLoop()) {
            unmappedLoop = node;
        }
        boolean mapped = room && unmappedLoop == null;
        layout.nodes[segment] = mapped ? node.id() : -node.id();
        layout.complete &= mapped;
        hasBoundsOrLevels |= node.isTree() || node.isBounded();
    }

    /** Counts one more use of a node within the loop around it, and gives the count. */
    private int count(int segment, Node node) {
        int depth = node.depth();
        if (depth + 1 >= uses.length) {
            uses = Arrays.copyOf(uses, depth * 2 + 2);
            used = Arrays.copyOf(used, uses.length);
        }
        int count = used[depth] == node.id() ? uses[depth] + 1 : 1;
        used[depth] = node.id();
        uses[depth] = count;
        used[depth + 1] = 0;
        if (count - 1 == node.max()) {
            overMaximum(segment, node);
        }
        return count;
    }

    private void overMaximum(int segment, Node node) {
        String problem = "the " + (node.isLoop() ? node.tag() + " loop" : describe(node)) + " may occur only "
                + (node.max() == 1 ? "once" : node.max() + " times") + " here";
        Place place = new Place(segment + 1, node.tag(), 0, 0, 0, "", node.displayName());
        findings.add(Finding.error(
                node.isLoop() ? Fault.LOOP_OVER_MAXIMUM : Fault.SEGMENT_OVER_MAXIMUM, place, "", problem));
    }

    private Finding stray(int segment, Node at) {
        int packed = table.tag(segment);
        if (packed == Tags.MALFORMED) {
            return malformed(transaction, segment);
        }
        String tag = tag(segment);
        Place place = Place.ofSegment(segment + 1, tag);
        if (!definition.hasTag(packed)) {
            String set = definition.traits().set();
            return definition.dictionary().segment(tag) == null
                    ? Finding.error(Fault.SEGMENT_UNKNOWN, place, tag, tag + " is not a known segment")
                    : Finding.error(Fault.SEGMENT_NOT_IN_SET, place, tag, "set " + set + " has no " + tag + " segment");
        }
        for (Node open = at; open != null; open = open.parent()) {
            for (Node member : open.children()) {
                if (member.packedTag() == packed) {
                    boolean late = member.id() < at.id();
                    String problem =
                            tag + " is out of order: it belongs " + (late ? "before " + at.tag() : "further on");
                    return Finding.error(Fault.SEGMENT_OUT_OF_ORDER, place, tag, problem);
                }
            }
        }
        return Finding.error(Fault.SEGMENT_UNEXPECTED, place, tag, tag + " belongs to a loop that is not open here");
    }

    public static Finding malformed(Transaction transaction, int segment) {
        String tag = transaction.segments().get(segment).tag();
        return Finding.error(
                Fault.SEGMENT_UNKNOWN,
                Place.ofSegment(segment + 1, Text.printable(Text.shorten(tag, 9))),
                Text.shorten(tag, 99),
                // A word with no elements after it is more likely the end of a text.
                Tags.meantInCapitals(tag).isEmpty() || transaction.table().count(segment) == 0
                        ? Text.quote(tag) + " is not a segment tag; the text before it may hold the segment terminator"
                        : Tags.inLowerCase(tag));
    }

    private String tag(int segment) {
        return Text.printable(Text.shorten(transaction.segments().get(segment).tag(), 9));
    }

    private static String describe(Node node) {
        return node.tag() + " segment (" + node.description() + ")";
    }
}
