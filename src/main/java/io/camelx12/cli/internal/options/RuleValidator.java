package io.camelx12.cli.internal.options;

import io.camelx12.rules.BusinessRules;
import io.camelx12.rules.NumberHistory;
import io.camelx12.syntax.InterchangeHeader;
import io.camelx12.syntax.Transaction;
import io.camelx12.syntax.X12Exception;
import io.camelx12.syntax.internal.Text;
import io.camelx12.validation.Policy;
import io.camelx12.validation.Validator;
import io.camelx12.validation.Verdict;
import java.util.HashSet;
import java.util.Set;

/** Validates transactions and applies business rules. A number is a repeat if this run has accepted it before. */
public final class RuleValidator {
    private final Validator validator;
    private final BusinessRules rules;
    private final Set<String> accepted = new HashSet<>();

    /** Numbers are kept only once a rule has asked for one, as they take memory. */
    private boolean remembering;

    public RuleValidator() {
        this(Validator.standard(), BusinessRules.NONE);
    }

    public RuleValidator(Validator validator, BusinessRules rules) {
        this.validator = validator;
        this.rules = rules;
    }

    public boolean hasGuide(String set) {
        return validator.guide(set) != null;
    }

    public Policy policy() {
        return validator.policy();
    }

    public Verdict judge(Transaction transaction) {
        return review(validate(transaction));
    }

    /** The first half of {@link #judge}, which any thread may do in any order. */
    public Verdict validate(Transaction transaction) {
        return validator.validate(transaction);
    }

    /** The second half. Rules may remember earlier documents, so it is for one thread, in the input's order. */
    public Verdict review(Verdict validated) {
        Transaction transaction = validated.transaction();
        Verdict verdict = applyRules(validated);
        if (remembering && verdict.isAccepted()) {
            accepted.add(entry(transaction, transaction.set(), NumberHistory.key(verdict)));
        }
        return verdict;
    }

    /** A user's rule that fails says nothing of the document, so the command cannot go on. */
    private Verdict applyRules(Verdict verdict) {
        Transaction transaction = verdict.transaction();
        try {
            return rules.check(verdict, (set, key) -> {
                remembering = true;
                return accepted.contains(entry(transaction, set, key));
            });
        } catch (RuntimeException e) {
            String subject = transaction.interchange().source() + ": " + transaction;
            throw new X12Exception(Text.printable(subject + ": a business rule failed: " + e), e);
        }
    }

    private static String entry(Transaction transaction, String set, String key) {
        InterchangeHeader header = transaction.interchange().header();
        return String.join("\n", header.sender().toString(), header.usage().code(), set, key);
    }
}
