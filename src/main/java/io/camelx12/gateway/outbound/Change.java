package io.camelx12.gateway.outbound;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A new status for an outbound document.
 *
 * @param acknowledgment the kind of receipt that gives it, such as 997
 * @param reason in plain words
 */
public record Change(String status, @Nullable String acknowledgment, String reason, List<Reason> findings) {
    static final String QUEUED = "queued";
    static final String SENT = "sent";
    static final String OVERDUE = "overdue";
    static final String FAILED = "failed";

    static Change of(String status, String reason) {
        return new Change(status, null, reason, List.of());
    }

    static Change of(Refusal refusal) {
        return new Change(FAILED, null, refusal.summary(), refusal.reasons());
    }

    /** A receipt is itself the proof of delivery. */
    public static Change sentAsShownBy(String receipt) {
        return of(SENT, "the partner's " + receipt + " shows that it was delivered");
    }

    /** Whether the application has yet to hear this of the document. */
    public boolean isNewsFor(SentDocument document) {
        return !status.equals(document.status()) || !Objects.equals(Reason.column(findings), document.findings());
    }
}
