package io.camelx12.ack;

import io.camelx12.syntax.Fault;
import io.camelx12.syntax.Finding;
import io.camelx12.syntax.GroupHeader;
import io.camelx12.syntax.InterchangeHeader;
import io.camelx12.syntax.Severity;
import io.camelx12.syntax.Transaction;
import io.camelx12.validation.Status;
import io.camelx12.validation.Verdict;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The business verdict on a received document, which an {@link AdviceWriter} sends as an 824. */
public record Advice(Original original, Status status, List<Reason> reasons) {
    public Advice {
        reasons = List.copyOf(reasons);
    }

    /**
     * What names a received document and the way back to its sender. It is plain data, and may be stored.
     *
     * @param interchange its ISA, of which the identities, version, usage and delimiters are used
     * @param control its ST02
     * @param number its business number, or empty
     * @param orderNumber the purchase order that it is about, or empty
     */
    public record Original(
            InterchangeHeader interchange,
            GroupHeader group,
            String set,
            String control,
            String number,
            String orderNumber) {
        public static Original of(Verdict verdict) {
            Transaction transaction = verdict.transaction();
            return new Original(
                    transaction.interchange().header(),
                    transaction.group().header(),
                    transaction.set(),
                    transaction.control(),
                    verdict.number(),
                    verdict.orderNumber());
        }
    }

    /**
     * One thing that is wrong.
     *
     * @param code TED01, such as {@code 848}; may be empty
     * @param text of any length and in any characters
     * @param value the value at fault, or empty
     */
    public record Reason(String code, String text, String value) {
        public Reason(String code, String text) {
            this(code, text, "");
        }
    }

    /**
     * What to tell the sender of a verdict's business faults. Null if it has none, or is itself an 824: advice on advice
     * could go back and forth for ever.
     */
    public static @Nullable Advice of(Verdict verdict) {
        List<Finding> told = verdict.findings().stream()
                .filter(finding ->
                        finding.fault().level() == Fault.Level.BUSINESS && finding.severity() != Severity.WARNING)
                .toList();
        if (told.isEmpty() || verdict.transaction().set().equals("824")) {
            return null;
        }
        return new Advice(
                Original.of(verdict),
                verdict.status(),
                told.stream()
                        .map(finding -> new Reason(finding.code(), finding.message(), finding.value()))
                        .toList());
    }
}
