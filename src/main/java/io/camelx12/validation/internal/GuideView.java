package io.camelx12.validation.internal;

import io.camelx12.schema.internal.guide.CompiledGuide;
import io.camelx12.schema.internal.guide.Condition;
import io.camelx12.schema.internal.guide.ElementUse;
import io.camelx12.schema.internal.guide.SegmentUse;
import io.camelx12.syntax.Transaction;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** What a guide asks of each segment of one transaction, for code that writes to it. Segments count from ST, as 0. */
public final class GuideView {
    private final GuideLayout tree;
    private final GuideSums sums;

    public GuideView(Transaction transaction, Layout layout, CompiledGuide guide) {
        tree = new GuideLayout(transaction, layout, guide);
        sums = new GuideSums(
                tree, new GuideFindings(guide.name(), new Findings(transaction, (finding, set) -> finding)));
    }

    /** Null if the guide has no entry for the segment. */
    public @Nullable SegmentUse entry(int segment) {
        return tree.use(segment);
    }

    /** The element's settings under the conditions that hold; null if the guide does not list it. */
    public @Nullable ElementUse element(int segment, int position) {
        SegmentUse entry = tree.use(segment);
        ElementUse use = entry == null ? null : entry.elements().get(position);
        return use == null ? null : use.under(tree.from(segment));
    }

    /** The value of another element that this one is to repeat, or empty. */
    public String copy(int segment, ElementUse use) {
        Condition.Subject source = use.sameAs() == null ? use.presetFrom() : use.sameAs();
        return source == null ? "" : tree.from(segment).apply(source);
    }

    /** The sum or product that the element is to be, or null. */
    public @Nullable BigDecimal arithmetic(int segment, ElementUse use) {
        return sums.expected(segment, use);
    }
}
