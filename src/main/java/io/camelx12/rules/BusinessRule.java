package io.camelx12.rules;

import io.camelx12.syntax.Fault;
import io.camelx12.syntax.Finding;
import io.camelx12.syntax.Place;
import io.camelx12.syntax.Severity;
import java.util.List;

/**
 * Judges a document that has passed validation. One instance is called from several threads.
 *
 * <pre>{@code
 * BusinessRule needsOrder = document -> document.json().at("/document/orderNumber").isMissingNode()
 *         ? List.of(BusinessRule.rejection("MB", "the invoice names no order"))
 *         : List.of();
 * }</pre>
 */
@FunctionalInterface
public interface BusinessRule {
    /** What is wrong with the document; empty if nothing is, or if the rule is not about its kind. */
    List<Finding> check(BusinessDocument document);

    /**
     * A finding that rejects the document. {@link Finding#withSeverity} makes it milder.
     *
     * @param code TED01 of the 824, such as {@code 848} for incorrect data
     * @param text what the partner is told, of any length
     */
    static Finding rejection(String code, String text) {
        return new Finding(Severity.ERROR, Fault.BUSINESS_RULE, code, Place.NONE, "", text);
    }
}
