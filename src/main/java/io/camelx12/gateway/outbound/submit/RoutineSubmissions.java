package io.camelx12.gateway.outbound.submit;

import io.camelx12.gateway.broker.QueueMessage;
import io.camelx12.gateway.broker.Queues;
import io.camelx12.gateway.store.Ids;
import io.camelx12.gateway.store.Sql;
import io.camelx12.gateway.store.outbound.SentDocuments;
import io.camelx12.gateway.store.outbound.UnsentDocuments;
import io.camelx12.gateway.store.partner.DuplicateMarks;
import io.camelx12.gateway.store.partner.DuplicateMarks.Name;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Stores, with shared statements, those messages of one commit that leave the ledger nothing to judge: the route queued
 * them, no ledger rule applies, and neither the ledger nor an earlier message of the commit has any of their ids. The
 * caller judges each other message by itself, after a {@link #flush}, so that it sees all that came before it.
 */
final class RoutineSubmissions {
    private final Sql sql;
    private final Ids ids;
    private final DuplicateMarks marks;
    private final SentDocuments documents;
    private final UnsentDocuments unsent;

    /** The marks that would show a message to be no new one. The first is that of the message as a whole. */
    private final IdentityHashMap<Submission, List<Name>> marksOf = new IdentityHashMap<>();

    private final Set<Name> used = new HashSet<>();
    private final Map<Name, Long> newMarks = new LinkedHashMap<>();
    private final List<NumberedDocument> newDocuments = new ArrayList<>();

    RoutineSubmissions(Sql sql, Ids ids, DuplicateMarks marks, SentDocuments documents, UnsentDocuments unsent) {
        this.sql = sql;
        this.ids = ids;
        this.marks = marks;
        this.documents = documents;
        this.unsent = unsent;
    }

    /** Finds which marks of the commit's messages the ledger has. Only these messages can then be taken. */
    void lookUp(List<Submission> submissions) {
        List<Name> all = new ArrayList<>();
        for (Submission submission : submissions) {
            QueueMessage message = submission.message();
            List<Name> names = new ArrayList<>(List.of(
                    new Name(DuplicateMarks.GATEWAY, message.mark(Queues.OUT)),
                    new Name(DuplicateMarks.GATEWAY, message.markWithoutContent())));
            NumberedDocument.of(submission, () -> 0).stream()
                    .filter(document -> !document.window().isZero())
                    .forEach(document -> names.add(idMark(document)));
            marksOf.put(submission, names);
            if (needsNoJudging(submission)) {
                all.addAll(names);
            }
        }
        used.addAll(marks.made(sql, all));
    }

    private static Name idMark(NumberedDocument document) {
        return new Name(document.row().partner(), document.row().duplicateMark());
    }

    private static boolean needsNoJudging(Submission submission) {
        return submission.refusal() == null
                && !submission.queued().isEmpty()
                && submission.queued().stream().allMatch(document -> document.evidence() == null);
    }

    /** Takes the commit's next message, to be stored by the next flush. False if it is not routine. */
    boolean take(Submission submission) {
        List<Name> names = marksOf.get(submission);
        if (names == null) {
            return false;
        }
        boolean routine = needsNoJudging(submission) && names.stream().noneMatch(used::contains);
        used.addAll(names);
        if (routine) {
            newMarks.put(names.get(0), 0L);
            List<Long> queued = new ArrayList<>();
            for (NumberedDocument document : NumberedDocument.of(submission, ids::next)) {
                long id = document.row().id();
                if (!document.window().isZero()) {
                    newMarks.put(idMark(document), id);
                    newMarks.put(new Name(DuplicateMarks.GATEWAY, document.contentMark(id)), id);
                }
                newDocuments.add(document);
                queued.add(id);
            }
            submission.endedAs(new SubmissionOutcome(SubmissionOutcome.Kind.QUEUED, queued, null));
        }
        return routine;
    }

    /** If another node has made one of the marks since {@link #lookUp}, the ledger refuses the row, and the commit fails. */
    void flush() {
        if (!newDocuments.isEmpty()) {
            marks.makeNew(sql, newMarks);
            NumberedDocument.store(sql, newDocuments, documents, unsent);
            newMarks.clear();
            newDocuments.clear();
        }
    }
}
