package io.camelx12.gateway.outbound.submit;

import io.camelx12.gateway.config.partner.OutboundSettings;
import io.camelx12.gateway.config.partner.Partner;
import io.camelx12.gateway.outbound.submit.LedgerRule.Candidate;
import io.camelx12.gateway.outbound.translate.Reason;
import io.camelx12.gateway.store.Sql;
import io.camelx12.gateway.store.outbound.SentNumbers;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import org.springframework.stereotype.Component;

/** Runs each {@link LedgerRule} that a document's partner has. */
@Component
public record LedgerRules(List<LedgerRule> rules, SentNumbers numbers) {
    /** Makes nodes take turns at judging these partners' documents. Locks are taken in order, so none deadlocks. */
    void lock(Sql sql, Collection<Partner> partners) {
        partners.stream()
                .filter(LedgerRules::applyTo)
                .map(Partner::name)
                .sorted()
                .forEach(partner -> numbers.lock(sql, partner));
    }

    static boolean applyTo(Partner partner) {
        return !Collections.disjoint(partner.settings().outbound().rules(), OutboundSettings.LEDGER_RULES);
    }

    /** What the rules hold against a document. Outside the commit that queues it, this is only a forecast. */
    public List<Reason> check(Sql sql, Candidate candidate) {
        return of(candidate.translation().partner()).stream()
                .flatMap(rule -> rule.check(sql, candidate).stream())
                .toList();
    }

    void queued(Sql sql, Candidate candidate) {
        of(candidate.translation().partner()).forEach(rule -> rule.queued(sql, candidate));
    }

    private List<LedgerRule> of(Partner partner) {
        List<String> named = partner.settings().outbound().rules();
        return rules.stream().filter(rule -> named.contains(rule.name())).toList();
    }
}
