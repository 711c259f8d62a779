package io.camelx12.cli.internal.options;

import io.camelx12.rules.BusinessRules;
import io.camelx12.validation.Validator;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@link ValidationOptions}, and the business rules. */
public final class RuleOptions {
    @Mixin
    private ValidationOptions validation = new ValidationOptions();

    @Option(
            names = "--rule",
            paramLabel = "NAME",
            split = ",",
            description =
                    "Business rules: line-count, hash-total, invoice-total, repeated-number, all, or a class name.")
    private List<String> names = new ArrayList<>();

    public boolean hasGuides() {
        return validation.hasGuides();
    }

    /** Whether a rule is a class of the user's. */
    public boolean hasUsersRule() {
        return !names.stream().allMatch(name -> name.equals("all") || BusinessRules.BUILT_IN.contains(name));
    }

    public ValidationOptions validation() {
        return validation;
    }

    public RuleValidator judge() {
        Validator validator = validation.validator();
        return new RuleValidator(validator, rules(validator));
    }

    /** The rules that were named, weighed by this validator's policy. */
    public BusinessRules rules(Validator validator) {
        Set<String> distinct = new LinkedHashSet<>();
        names.forEach(name -> distinct.addAll(name.equals("all") ? BusinessRules.BUILT_IN : List.of(name)));
        BusinessRules rules = BusinessRules.NONE.withPolicy(validator.policy());
        for (String name : distinct) {
            rules = rules.with(name);
        }
        return rules;
    }
}
