package io.camelx12.validation;

import io.camelx12.syntax.Finding;
import io.camelx12.syntax.Severity;
import java.util.List;

/** What becomes of a transaction, from best to worst. */
public enum Status {
    ACCEPTED("accepted"),
    ACCEPTED_WITH_ERRORS("acceptedWithErrors"),
    REJECTED("rejected");

    private final String id;

    Status(String id) {
        this.id = id;
    }

    /** The status that the worst of these findings gives. */
    public static Status of(List<Finding> findings) {
        Status status = ACCEPTED;
        for (Finding finding : findings) {
            if (finding.isError()) {
                return REJECTED;
            }
            status = finding.severity() == Severity.NOTED ? ACCEPTED_WITH_ERRORS : status;
        }
        return status;
    }

    /** The name used in JSON and headers, such as {@code acceptedWithErrors}. */
    public String id() {
        return id;
    }
}
