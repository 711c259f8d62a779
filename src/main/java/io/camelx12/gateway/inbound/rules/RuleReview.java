package io.camelx12.gateway.inbound.rules;

import io.camelx12.ack.Advice;
import io.camelx12.gateway.config.partner.GuardedRules;
import io.camelx12.gateway.config.partner.Partner;
import io.camelx12.gateway.inbound.advice.AdviceSender;
import io.camelx12.gateway.inbound.advice.RuleAdvice;
import io.camelx12.gateway.inbound.process.FollowUps;
import io.camelx12.gateway.inbound.process.Reception;
import io.camelx12.gateway.store.DocumentStatus;
import io.camelx12.gateway.store.outbound.SentAdvice;
import io.camelx12.validation.Status;
import io.camelx12.validation.Verdict;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One pass of a partner's business rules over one interchange. What comes of it joins the interchange's commit. */
final class RuleReview {

    private final Reception reception;
    private final Partner partner;

    private final AdviceSender sender;
    private final RuleAdvice ruleAdvice;
    private final AdviceSender.ReturnPath path;
    private final @Nullable RepeatedNumbers numbers;
    private final FollowUps.Backlog<RuleAdvice.Item> due;
    private boolean joined;

    /** {@code numbers} is used only if the partner has the rule {@code repeated-number}. */
    RuleReview(
            Reception reception,
            AdviceSender sender,
            RuleAdvice ruleAdvice,
            FollowUps.Backlog<RuleAdvice.Item> due,
            RepeatedNumbers numbers) {
        this.reception = reception;
        this.partner = reception.partner();

        this.sender = sender;
        this.ruleAdvice = ruleAdvice;
        this.due = due;
        due.joinEachBundle();
        path = new AdviceSender.ReturnPath(
                partner, reception.id(), reception.incoming().interchange().charset());
        this.numbers = partner.settings().inbound().rules().contains("repeated-number") ? numbers : null;
    }

    /** A verdict with the rules' findings, and the mark of a number that is new; empty if it is not. */
    record Judged(Verdict verdict, String newMark) {}

    synchronized Judged judge(Verdict verdict) {
        // Asked beforehand: the ledger's failure has the file tried again, and must not pass for a rule's.
        String mark = numbers == null || !verdict.isAccepted() ? "" : RepeatedNumbers.mark(verdict);
        reception.awaitEarlier(mark);
        boolean repeated = numbers != null && !mark.isEmpty() && numbers.contains(mark);
        return new Judged(partner.rules().check(verdict, (set, key) -> repeated), repeated ? "" : mark);
    }

    synchronized void note(long document, Verdict verdict, String newMark) {
        if (numbers != null && verdict.isAccepted() && !newMark.isEmpty()) {
            numbers.add(newMark, document);
            reception.writesAbout(newMark);
            if (reception.isReprocessing()) {
                // Reprocessing lets each bundle count as it is written, so its numbers can't wait for the commit.
                numbers.flush();
            }
        }
        Advice advice = toTell(document, verdict);
        if (advice != null) {
            due.add(ruleAdvice.item(path, document, verdict, advice, reception.isReprocessing()));
        }
    }

    /** The 824 that is due, if any. After reprocessing, one is due only if the verdict differs from what was told. */
    private @Nullable Advice toTell(long document, Verdict verdict) {
        if (GuardedRules.threwOn(verdict)) {
            return null;
        }
        Advice advice = Advice.of(verdict);
        SentAdvice.Told told =
                reception.isReprocessing() ? sender.lastOn(document).orElse(null) : null;
        if (told == null) {
            return advice;
        }
        if (told.verdict() == DocumentStatus.of(verdict.status())) {
            return null;
        }
        return advice == null && verdict.isAccepted()
                ? new Advice(Advice.Original.of(verdict), Status.ACCEPTED, List.of())
                : advice;
    }

    synchronized void joinCommit() {
        if (joined) {
            return;
        }
        joined = true;
        due.joinCommit();
        if (numbers != null) {
            reception.inCommit(numbers::commit);
        }
    }
}
