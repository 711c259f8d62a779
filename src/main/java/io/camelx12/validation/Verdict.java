package io.camelx12.validation;

import io.camelx12.schema.internal.Definition;
import io.camelx12.schema.internal.Reference;
import io.camelx12.syntax.Finding;
import io.camelx12.syntax.Transaction;
import io.camelx12.validation.internal.FindingText;
import io.camelx12.validation.internal.Layout;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A validated transaction: its status, and its findings with those of its envelopes. Immutable. */
public final class Verdict {
    private final Transaction transaction;
    private final @Nullable Layout layout;
    private final List<Finding> findings;
    private final Status status;

    Verdict(Transaction transaction, @Nullable Layout layout, List<Finding> findings) {
        this.transaction = transaction;
        this.layout = layout;
        this.findings = findings.isEmpty() ? List.of() : List.copyOf(findings);
        this.status = Status.of(findings);
    }

    public Transaction transaction() {
        return transaction;
    }

    public Status status() {
        return status;
    }

    /** Whether the document may be delivered, with or without errors. */
    public boolean isAccepted() {
        return status != Status.REJECTED;
    }

    /** The interchange's, the group's, then the transaction's own in the order of its segments. */
    public List<Finding> findings() {
        return findings;
    }

    /** The same with more findings, such as those of business rules. */
    public Verdict with(List<Finding> more) {
        List<Finding> all = new ArrayList<>(findings);
        all.addAll(more);
        return more.isEmpty() ? this : new Verdict(transaction, layout, all);
    }

    /** The canonical JSON type, such as {@code purchaseOrder} or {@code raw}. */
    public String type() {
        return layout == null ? Definition.RAW : layout.definition().traits().type();
    }

    /** The document's own number, such as the order or invoice number; empty if it has none. */
    public String number() {
        return value(layout == null ? null : layout.definition().traits().number());
    }

    /** The number of the purchase order that the document is about; empty if it names none. */
    public String orderNumber() {
        return value(layout == null ? null : layout.definition().traits().order());
    }

    /** The code that says whether this is an original, a cancellation or a replacement; empty if there is none. */
    public String purpose() {
        return value(layout == null ? null : layout.definition().traits().purpose());
    }

    private String value(@Nullable Reference reference) {
        return reference == null ? "" : reference.first(transaction);
    }

    /** A finding for a person: the file, the place and the cause, then the segment with the value marked. */
    public String describe(Finding finding) {
        return FindingText.describe(transaction, finding);
    }

    /** Where each segment fell in the definition; null for a raw set. For the engine's packages; not supported API. */
    public @Nullable Layout layout() {
        return layout;
    }

    /** Such as {@code 850 #0001 rejected}. It holds no business data, so it is fit for a log. */
    @Override
    public String toString() {
        return transaction + " " + status.id();
    }
}
