package io.camelx12.validation.internal;

import io.camelx12.schema.internal.Node;
import io.camelx12.schema.internal.guide.CompiledGuide;
import io.camelx12.schema.internal.guide.PlacedUse;
import io.camelx12.schema.internal.guide.SegmentUse;
import io.camelx12.schema.internal.guide.SegmentUse.Count;
import io.camelx12.schema.internal.guide.Use;
import io.camelx12.syntax.Fault;
import io.camelx12.syntax.Finding;
import io.camelx12.syntax.Place;
import io.camelx12.syntax.Transaction;
import io.camelx12.syntax.internal.Tags;
import io.camelx12.syntax.internal.Text;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The second pass over a laid-out transaction, which finds where it breaks a partner's guide. */
public final class GuideChecks {
    private final Transaction transaction;
    private final Layout layout;
    private final GuideLayout tree;
    private final GuideFindings findings;
    private final GuideElementChecks elements;

    /** The tags of segments that are present but misplaced, and so not missing as well. */
    private final Set<Integer> strays = new HashSet<>();

    public GuideChecks(Transaction transaction, Layout layout, CompiledGuide guide, Findings findings) {
        this.transaction = transaction;
        this.layout = layout;
        this.tree = new GuideLayout(transaction, layout, guide);
        this.findings = new GuideFindings(guide.name(), findings);
        this.elements = new GuideElementChecks(transaction.table(), layout, tree, this.findings);
    }

    /** Whether the guide has a setting of its own for what this finding of the standard is about. */
    public boolean overrules(Finding finding) {
        return elements.overrules(finding);
    }

    /** Runs the guide's checks. Call it after those of the standard. */
    public void check() {
        findings.noteStandard();
        for (int segment = transaction.bodyStart();
                !layout.isComplete() && segment < transaction.bodyEnd();
                segment++) {
            if (layout.matched(segment) == null) {
                strays.add(transaction.table().tag(segment));
            }
        }
        PlacedUse root = tree.entry(0);
        if (root != null) {
            checkLoop(0, root);
        }
    }

    private void checkLoop(int loop, PlacedUse entry) {
        List<SegmentUse> members = entry.use().members();
        Count[] allowed = entry.counts();
        if (allowed == null) {
            allowed = new Count[members.size()];
            for (int i = 0; i < allowed.length; i++) {
                SegmentUse member = members.get(i);
                allowed[i] = member.cases().isEmpty() ? member.count() : member.count(tree.from(loop));
            }
        }
        int[] counts = new int[members.size()];
        for (int segment = tree.next(loop, loop); segment < tree.end(loop); segment = tree.next(loop, segment)) {
            if (findings.isFull()) {
                return;
            }
            PlacedUse own = tree.entry(segment);
            if (own == null) {
                checkUnlisted(segment, entry.use());
            } else if (count(segment, own, entry, allowed, counts)) {
                elements.check(segment, own);
                checkParent(segment, own.use());
                if (own.node().isLoop()) {
                    checkLoop(segment, own);
                }
            }
        }
        checkAbsent(loop, members, allowed, counts);
    }

    /** Counts a segment under each entry that covers it, and says whether it is used at all. */
    private boolean count(int segment, PlacedUse own, PlacedUse loop, Count[] allowed, int[] counts) {
        int unused = GuideLayout.NONE;
        int over = GuideLayout.NONE;
        for (PlacedUse member : loop.entries(own.node())) {
            if (member.equals(own) || tree.covers(member, segment)) {
                int i = member.index();
                // If the guide lists N1*ST and marks plain N1 as unused, that forbids every other party.
                boolean spared =
                        own.use().qualifierAt() > 0 && member.use().qualifierAt() == 0 && allowed[i].reason() == null;
                unused = allowed[i].use() == Use.UNUSED && !spared ? i : unused;
                over = counts[i]++ == allowed[i].max() ? i : over;
            }
        }
        if (unused != GuideLayout.NONE || over != GuideLayout.NONE) {
            reportCount(segment, loop, allowed, unused, over);
        }
        return unused == GuideLayout.NONE;
    }

    private void reportCount(int segment, PlacedUse loop, Count[] allowed, int unused, int over) {
        Node node = tree.node(segment);
        if (unused != GuideLayout.NONE) {
            Count count = allowed[unused];
            findings.add(
                    count.reason() == null ? Fault.SEGMENT_UNUSED : Fault.DEPENDENT_SEGMENT_UNUSED,
                    place(segment, node),
                    "",
                    findings.guide() + " does not use "
                            + describe(loop.use().members().get(unused).toString(), node) + " here",
                    count.reason());
        } else {
            Count count = allowed[over];
            findings.add(
                    node.isLoop() ? Fault.LOOP_OVER_MAXIMUM : Fault.SEGMENT_OVER_MAXIMUM,
                    place(segment, node),
                    "",
                    findings.guide() + " allows "
                            + describe(loop.use().members().get(over).toString(), node) + " only "
                            + (count.max() == 1 ? "once" : count.max() + " times") + " here",
                    count.reason());
        }
    }

    private void checkUnlisted(int segment, SegmentUse loop) {
        Node node = tree.node(segment);
        if (!loop.closedMembers()) {
            return;
        }
        List<String> qualifiers = new ArrayList<>();
        int position = 0;
        for (SegmentUse member : loop.members()) {
            if (member.isFor(node) && member.mayBeUsed()) {
                qualifiers.addAll(member.qualifiers());
                position = member.qualifierAt();
            }
        }
        if (position > 0 && position <= node.shape().size()) {
            elements.unknownQualifier(segment, position, qualifiers);
        } else if (isDisplaced(node)) {
            strays.add(node.packedTag());
        } else if (!node.required() && node.packedTag() != Tags.LE) {
            String words = findings.guide() + " does not use " + describe(node.tag(), node) + " here";
            findings.add(Fault.SEGMENT_UNUSED, place(segment, node), "", words, null);
        }
    }

    /**
     * Whether a segment only seems to be in a loop, because the segment that ends the loop is missing, as TDS ends the
     * lines.
     */
    private boolean isDisplaced(Node node) {
        SegmentUse root = tree.use(0);
        boolean afterMissing = false;
        for (Node top : layout.definition().root().children()) {
            if (afterMissing && top.packedTag() == node.packedTag() && node.depth() > 1) {
                return root != null && root.mayHold(top.tag());
            }
            afterMissing |= top.id() > node.id() && top.required() && findings.isMissing(top.tag());
        }
        return false;
    }

    private void checkParent(int segment, SegmentUse use) {
        int parent = layout.parent(segment);
        if (!use.parents().isEmpty() && (parent == 0 || !use.parents().contains(tree.text(parent, 3, 0)))) {
            String words = findings.guide() + " requires the parent of " + use + " to be a level "
                    + String.join(" or ", use.parents());
            findings.add(Fault.HIERARCHY_INVALID, elements.place(segment, 2), tree.text(segment, 2, 0), words, null);
        }
    }

    private void checkAbsent(int loop, List<SegmentUse> members, Count[] allowed, int[] counts) {
        for (int i = 0; i < counts.length; i++) {
            boolean required = allowed[i].use() == Use.REQUIRED;
            boolean tooFew = counts[i] == 0 ? required : counts[i] < allowed[i].min() && allowed[i].use() != Use.UNUSED;
            if (tooFew && !isImplied(i, members, allowed, counts)) {
                absent(loop, members.get(i), allowed[i], counts[i]);
            }
        }
    }

    /** Whether a missing plain entry such as N1 is already covered by the finding for a missing N1*ST. */
    private static boolean isImplied(int plain, List<SegmentUse> members, Count[] allowed, int[] counts) {
        for (int i = 0; i < counts.length && members.get(plain).qualifierAt() == 0; i++) {
            if (members.get(i).packedTag() == members.get(plain).packedTag()
                    && members.get(i).qualifierAt() != 0
                    && allowed[i].use() == Use.REQUIRED
                    && counts[i] == 0) {
                return true;
            }
        }
        return false;
    }

    private void absent(int loop, SegmentUse use, Count count, int found) {
        Node node = tree.node(loop).children().stream()
                .filter(use::isFor)
                .findFirst()
                .orElse(null);
        if (node == null || strays.remove(use.packedTag())) {
            return;
        }
        int before = tree.next(loop, loop);
        boolean any = false;
        while (before < tree.end(loop) && tree.node(before).index() <= node.index()) {
            any |= tree.node(before).index() == node.index();
            before = tree.next(loop, before);
        }
        if (node.required() && !any && findings.isMissing(node.tag())) {
            return;
        }
        Fault fault = count.reason() == null ? Fault.SEGMENT_MISSING : Fault.DEPENDENT_SEGMENT_MISSING;
        String words = findings.guide() + " requires " + describe(use.toString(), node);
        if (found > 0) {
            fault = node.isLoop() ? Fault.LOOP_UNDER_MINIMUM : Fault.SEGMENT_UNDER_MINIMUM;
            words += " at least " + Text.plural(count.min(), "time") + ", not " + found;
        }
        findings.add(fault, place(before, node), "", words, count.reason());
    }

    private static Place place(int segment, Node node) {
        return new Place(segment + 1, node.tag(), 0, 0, 0, "", node.displayName());
    }

    private static String describe(String name, Node node) {
        return "the " + name + (node.isLoop() ? " loop (" : " segment (") + node.description() + ")";
    }
}
