package io.camelx12.validation.internal;

import io.camelx12.schema.internal.Definition;
import io.camelx12.schema.internal.Node;
import io.camelx12.schema.internal.guide.CompiledGuide;
import io.camelx12.schema.internal.guide.SegmentUse;
import io.camelx12.syntax.Transaction;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The places that the standard requires, and that a guide lets a transaction leave out. */
public final class DroppedSegments {
    /** By node id: the places that are dropped under some qualifier or condition. */
    private final BitSet places = new BitSet();

    private @Nullable GuideLayout tree;

    private DroppedSegments() {}

    static DroppedSegments none() {
        return new DroppedSegments();
    }

    /** Lays a transaction out, and finds its structure's faults but for the absence of what the guide drops. */
    public static Layout checkStructure(
            Transaction transaction, Definition definition, CompiledGuide guide, Findings findings) {
        DroppedSegments dropped = new DroppedSegments();
        if (guide.dropsSegments() && !StructureChecks.isInOrder(transaction, definition, findings)) {
            dropped.collect(definition.root(), guide.root());
            // A drop may depend on a condition, which needs the layout, so a first pass reports nothing.
            findings.mute(true);
            Layout layout = StructureChecks.check(transaction, definition, findings, dropped);
            findings.mute(false);
            dropped.tree = new GuideLayout(transaction, layout, guide);
        }
        return StructureChecks.check(transaction, definition, findings, dropped);
    }

    private void collect(Node loop, SegmentUse use) {
        for (SegmentUse member : use.members()) {
            for (Node node : loop.children()) {
                if (member.isFor(node)) {
                    places.set(node.id(), places.get(node.id()) || member.mayBeDropped());
                    collect(node, member);
                }
            }
        }
    }

    boolean mayInclude(Node node) {
        return places.get(node.id());
    }

    /** Whether the guide drops a place that was passed over just before this segment. */
    boolean includes(Node node, int segment) {
        Node parent = node.parent();
        GuideLayout loops = tree;
        if (loops == null || parent == null || !mayInclude(node)) {
            return false;
        }
        int loop = loops.openBefore(segment, parent);
        SegmentUse use = loop == GuideLayout.NONE ? null : loops.use(loop);
        return use != null
                && use.members().stream()
                        .anyMatch(member -> member.isFor(node)
                                && member.count(loops.from(loop)).dropped());
    }
}
