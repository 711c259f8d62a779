package io.camelx12.camel;

import io.camelx12.syntax.Finding;
import io.camelx12.syntax.Group;
import io.camelx12.syntax.Interchange;
import io.camelx12.validation.Policy;
import io.camelx12.validation.Status;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Errors that no transaction carries, and that would therefore go unseen. */
final class PassedOver {
    private PassedOver() {}

    /** Null unless the interchange, or one of its groups, is rejected and holds no transaction. */
    static @Nullable X12ValidationException in(Interchange interchange, Policy policy) {
        List<Finding> findings = new ArrayList<>();
        if (interchange.groups().stream().allMatch(group -> group.size() == 0)) {
            findings.addAll(policy.weigh(interchange.findings()));
        }
        for (Group group : interchange.groups()) {
            if (group.size() == 0) {
                findings.addAll(policy.weigh(group.findings()));
            }
        }
        return ifError(
                interchange.source() + ": " + interchange + " has a rejected envelope with no transactions", findings);
    }

    /** Null unless there is an error among what a reader found outside the interchanges. */
    static @Nullable X12ValidationException around(String source, List<Finding> findings, Policy policy) {
        return ifError(source, policy.weigh(findings));
    }

    /** Throws the first of a whole message. */
    static void refuse(String source, Transactions transactions, Policy policy) {
        X12ValidationException lost = around(source, transactions.findings(), policy);
        for (Interchange interchange : transactions.interchanges()) {
            lost = lost != null ? lost : in(interchange, policy);
        }
        if (lost != null) {
            throw lost;
        }
    }

    private static @Nullable X12ValidationException ifError(String subject, List<Finding> findings) {
        return Status.of(findings) == Status.REJECTED ? X12ValidationException.passedOver(subject, findings) : null;
    }
}
