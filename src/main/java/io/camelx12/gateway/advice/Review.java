package io.camelx12.gateway.advice;

import io.camelx12.ack.Advice;
import io.camelx12.gateway.inbound.Reception;
import io.camelx12.gateway.ledger.Interchanges.Earlier;
import io.camelx12.gateway.ledger.Ledger;
import io.camelx12.gateway.partner.Partner;
import io.camelx12.syntax.Fault;
import io.camelx12.syntax.Finding;
import io.camelx12.syntax.Place;
import io.camelx12.syntax.X12Exception;
import io.camelx12.validation.Status;
import io.camelx12.validation.Verdict;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One pass of a partner's business rules over one interchange. What comes of it joins the interchange's commit. */
final class Review {
    private static final Logger LOG = LoggerFactory.getLogger(Review.class);

    private final Reception reception;
    private final Partner partner;
    private final Ledger ledger;
    private final AdviceBook book;
    private final Unsendable unsendable;
    private final AdviceBook.Way way;
    private final @Nullable Numbers numbers;
    private final List<AdviceBook.Entry> due = new ArrayList<>();
    private final List<Unsendable.Entry> stuck = new ArrayList<>();
    private boolean failureLogged;

    Review(Reception reception, Ledger ledger, AdviceBook book, Unsendable unsendable, long pass) {
        this.reception = reception;
        this.partner = reception.partner();
        this.ledger = ledger;
        this.book = book;
        this.unsendable = unsendable;
        way = new AdviceBook.Way(
                partner, reception.id(), reception.incoming().interchange().charset());
        numbers = partner.settings().inbound().rules().contains("repeated-number")
                ? new Numbers(ledger, partner.name(), pass)
                : null;
    }

    /** Whether the interchange has counted before, so that its documents are being judged again. */
    static boolean isSecond(Reception reception) {
        Earlier earlier = reception.incoming().earlier();
        return earlier != null && earlier.id() == reception.id();
    }

    /** A verdict with the rules' findings, and the mark of a number that is new; empty if it is not. */
    record Judged(Verdict verdict, String newMark) {}

    synchronized Judged judge(Verdict verdict) {
        // Asked beforehand: the ledger's failure has the file tried again, and must not pass for a rule's.
        String mark = numbers == null || !verdict.isAccepted() ? "" : Numbers.mark(verdict);
        boolean repeated = numbers != null && !mark.isEmpty() && numbers.contains(mark);
        try {
            return new Judged(partner.rules().check(verdict, (set, key) -> repeated), repeated ? "" : mark);
        } catch (Exception | LinkageError | AssertionError | StackOverflowError e) {
            return new Judged(failed(verdict, e), "");
        }
    }

    /** Trying again would hold up the rest of the file, and most likely fail again. So the document steps aside. */
    private Verdict failed(Verdict verdict, Throwable failure) {
        StackTraceElement[] trace = failure.getStackTrace();
        String where = trace.length == 0 ? "" : " at " + trace[0];
        if (!failureLogged) {
            failureLogged = true;
            // The exception's message may quote the document.
            LOG.error(
                    "{}: a business rule threw {}{}. Each document that it fails on goes to x12.rejected",
                    reception.incoming(),
                    failure.getClass().getName(),
                    where);
        }
        String words = "a business rule threw " + failure + where + "; reprocess the document once the rule is mended";
        return verdict.with(List.of(Finding.error(Fault.RULE_FAILED, Place.NONE, "", words)));
    }

    synchronized void note(long document, Verdict verdict, String newMark) {
        if (numbers != null && verdict.isAccepted() && !newMark.isEmpty()) {
            numbers.add(newMark, document);
            if (isSecond(reception)) {
                // There, a document may count before the commit.
                numbers.flush();
            }
        }
        Advice advice = toTell(document, verdict);
        if (advice != null) {
            try {
                book.rehearse(way, advice);
                due.add(new AdviceBook.Entry(document, advice, null));
            } catch (X12Exception e) {
                stuck.add(Unsendable.Entry.of(document, partner.json().toBytes(verdict), advice, e));
            }
        }
    }

    /** After reprocessing, the sender hears only of a change: as when what it was told was rejected is taken after all. */
    private @Nullable Advice toTell(long document, Verdict verdict) {
        if (verdict.findings().stream().anyMatch(finding -> finding.fault() == Fault.RULE_FAILED)) {
            return null;
        }
        Advice advice = Advice.of(verdict);
        AdviceBook.Told told = isSecond(reception)
                ? ledger.read(sql -> AdviceBook.lastOn(sql, document)).orElse(null)
                : null;
        if (told == null) {
            return advice;
        }
        if (told.verdict().equals(verdict.status().id())) {
            return null;
        }
        return advice == null && verdict.isAccepted()
                ? new Advice(Advice.Original.of(verdict), Status.ACCEPTED, List.of())
                : advice;
    }

    synchronized void joinCommit() {
        reception.inCommit(sql -> {
            book.send(sql, way, due);
            unsendable.report(sql, stuck);
            if (numbers != null) {
                numbers.commit(sql);
            }
        });
    }
}
