package io.camelx12.cli.internal.files;

import io.camelx12.canonical.Enveloper;
import io.camelx12.canonical.JsonDocument;
import io.camelx12.rules.BusinessRules;
import io.camelx12.rules.NumberHistory;
import io.camelx12.syntax.InterchangeHeader;
import io.camelx12.syntax.X12Exception;
import io.camelx12.validation.Verdict;
import java.util.HashSet;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The business rules of {@code x12 edi}. A number is a repeat if this run has written it for the same receiver. */
final class OutboundRules {
    private final BusinessRules rules;
    private final boolean hasUsersRule;
    private final Set<String> written = new HashSet<>();
    private final UnaryOperator<Verdict> review = this::check;

    /** Numbers are kept only once a rule has asked for one, as they take memory. */
    private boolean remembering;

    OutboundRules(BusinessRules rules, boolean hasUsersRule) {
        this.rules = rules;
        this.hasUsersRule = hasUsersRule;
    }

    /** Whether a rule may read a document's control numbers or time, which are known only in its turn. */
    boolean needFinalHeaders() {
        return hasUsersRule;
    }

    /** Writes a document if it passes the rules, and otherwise throws as {@link Enveloper#write} does. */
    Verdict write(JsonDocument document, Enveloper.@Nullable Prepared prepared, Enveloper enveloper) {
        Verdict verdict = prepared == null ? enveloper.write(document, review) : enveloper.write(prepared, review);
        if (remembering) {
            written.add(entry(verdict));
        }
        return verdict;
    }

    private Verdict check(Verdict verdict) {
        try {
            return rules.checkOutbound(verdict, (set, key) -> {
                remembering = true;
                return written.contains(entry(verdict));
            });
        } catch (RuntimeException e) {
            throw new X12Exception("a business rule failed: " + e, e);
        }
    }

    private static String entry(Verdict verdict) {
        InterchangeHeader header = verdict.transaction().interchange().header();
        return String.join(
                "\n",
                header.sender().toString(),
                header.receiver().toString(),
                header.usage().code(),
                verdict.transaction().set(),
                NumberHistory.key(verdict));
    }
}
