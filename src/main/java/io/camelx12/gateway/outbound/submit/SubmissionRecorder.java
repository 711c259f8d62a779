package io.camelx12.gateway.outbound.submit;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.camelx12.gateway.broker.QueueMessage;
import io.camelx12.gateway.broker.Queues;
import io.camelx12.gateway.config.partner.Partner;
import io.camelx12.gateway.outbound.envelope.BatchScheduler;
import io.camelx12.gateway.outbound.submit.SubmissionOutcome.Kind;
import io.camelx12.gateway.outbound.track.DeadLetterQueue;
import io.camelx12.gateway.outbound.translate.Reason;
import io.camelx12.gateway.outbound.translate.Refusal;
import io.camelx12.gateway.store.Columns;
import io.camelx12.gateway.store.Events;
import io.camelx12.gateway.store.Ids;
import io.camelx12.gateway.store.Ledger;
import io.camelx12.gateway.store.Sql;
import io.camelx12.gateway.store.outbound.SentDocument;
import io.camelx12.gateway.store.outbound.SentDocuments;
import io.camelx12.gateway.store.outbound.UnsentDocuments;
import io.camelx12.gateway.store.partner.DuplicateMarks;
import io.camelx12.gateway.store.partner.PartnerIdentities;
import io.camelx12.gateway.store.partner.PartnerRenames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.ConcurrencyFailureException;
import org.springframework.dao.DataAccessException;
import org.springframework.stereotype.Component;

/** Stores what was taken from x12.out: each message as queued documents, as a dead letter, or as a repeat. */
@Component
public record SubmissionRecorder(
        Ledger ledger,
        Ids ids,
        SentDocuments documents,
        UnsentDocuments unsent,
        DuplicateMarks marks,
        PartnerIdentities identities,
        PartnerRenames renames,
        Events events,
        LedgerRules rules,
        DeadLetterQueue dead,
        BatchScheduler scheduler) {

    private static final Logger LOG = LoggerFactory.getLogger(SubmissionRecorder.class);

    /** The document of a message that a {@link LedgerRule} stops. */
    private record Objection(SubmittedDocument document, List<Reason> reasons) {}

    /** Throws only if the ledger fails. A message that cannot be stored for a reason of its own is a dead letter. */
    public void store(List<Submission> submissions) {
        try {
            write(submissions);
        } catch (DataAccessException e) {
            throw e;
        } catch (RuntimeException e) {
            if (submissions.size() > 1) {
                submissions.forEach(submission -> store(List.of(submission)));
                return;
            }
            LOG.debug("A message could not be stored", e);
            refuseUnstorable(submissions.get(0), e);
        }
    }

    /** Stores a message that no broker can deliver again, in the caller's transaction, which may yet undo it. */
    public SubmissionOutcome store(Sql sql, Submission submission) {
        fence(sql, List.of(submission));
        record(sql, submission);
        sql.afterCommit(scheduler::wake);
        return submission.outcome();
    }

    /** The dead letter has only the body. The mark is the whole message's, so that a redelivery is not sent after all. */
    private void refuseUnstorable(Submission submission, RuntimeException cause) {
        QueueMessage message = submission.message();
        QueueMessage bare = new QueueMessage(message.jmsId(), null, Map.of(), "", message.body(), null);
        Refusal refusal =
                new Refusal("it could not be stored: " + cause.getClass().getSimpleName());
        ledger.write(sql -> {
            if (message.claim(sql, marks, Queues.OUT)) {
                long letter = dead.addUnreadable(sql, bare, message.text(), List.of(), refusal);
                submission.endedAs(new SubmissionOutcome(Kind.REFUSED, List.of(letter), refusal));
            }
        });
    }

    private void write(List<Submission> submissions) {
        ledger.write(sql -> {
            fence(sql, submissions);
            RoutineSubmissions routine = new RoutineSubmissions(sql, ids, marks, documents, unsent);
            // A lone message is always judged, so one of a commit that failed does not fail in the same way again.
            if (submissions.size() > 1) {
                routine.lookUp(submissions);
            }
            for (Submission submission : submissions) {
                if (!routine.take(submission)) {
                    routine.flush();
                    if (submission.message().claim(sql, marks, Queues.OUT)) {
                        record(sql, submission);
                    }
                }
            }
            routine.flush();
            sql.afterCommit(scheduler::wake);
        });
    }

    /** A message that was read before its partner was renamed is read again. */
    private void fence(Sql sql, List<Submission> submissions) {
        renames.requireCurrent(sql);
        Map<String, Partner> partners = new HashMap<>();
        submissions.stream()
                .flatMap(submission -> submission.queued().stream())
                .map(SubmittedDocument::partner)
                .forEach(partner -> partners.putIfAbsent(partner.name(), partner));
        partners.values().forEach(partner -> identities.fence(sql, partner));
        rules.lock(sql, partners.values());
    }

    private void record(Sql sql, Submission submission) {
        Refusal refusal = submission.refusal();
        if (submission.message().hasMarkWithoutContent(sql, marks)) {
            if (isStored(sql, submission)) {
                return;
            }
            // With an X12MessageId, the check of that id tells a repeat. Without one, nothing does.
            if (refusal == null
                    && NumberedDocument.of(submission, ids::next).stream()
                            .anyMatch(entry -> entry.window().isZero())) {
                refusal = new Refusal("a message with its JMSMessageID was taken before the gateway was upgraded, so it"
                        + " may have been sent; if the partner does not have it, send it again");
            }
        }
        if (refusal == null) {
            queue(sql, submission);
        } else {
            long letter = refuse(sql, submission, refusal, submission.latest() != null);
            submission.endedAs(new SubmissionOutcome(Kind.REFUSED, List.of(letter), refusal));
        }
    }

    /** Whether the ledger has the message's first document, or its body, under the same id. */
    private boolean isStored(Sql sql, Submission submission) {
        QueueMessage message = submission.message();
        List<SubmittedDocument> read = submission.queued().isEmpty() ? submission.documents() : submission.queued();
        return documents.hasMessage(
                sql,
                Columns.key(message.messageId()),
                read.isEmpty() ? message.body() : read.get(0).json());
    }

    /**
     * Stores each document of the message as failed, so that each of their numbers leads to the dead letter.
     *
     * @param withStatus whether the application gets a status for the latest document
     * @return the id of the document that the dead letter names
     */
    private long refuse(Sql sql, Submission submission, Refusal refusal, boolean withStatus) {
        QueueMessage message = submission.message();
        List<SentDocument> rows = new ArrayList<>();
        for (SubmittedDocument document : submission.documents()) {
            SentDocument row =
                    document.toRow(ids.next(), Columns.key(message.messageId()), message.correlationId(), refusal);
            documents.add(sql, List.of(document.storedAs(row)));
            if (row.number() == null) {
                dead.addLegibleNumber(sql, row, new String(document.json(), UTF_8), message);
            }
            rows.add(row);
        }
        if (submission.latest() == null) {
            return dead.addUnreadable(sql, message, submission.text(), rows, refusal);
        }
        SentDocument last = rows.get(rows.size() - 1);
        dead.addRefused(sql, message, rows, withStatus ? last : null, refusal);
        return last.id();
    }

    /** Every id is checked first, so that all the documents are queued or none. */
    private void queue(Sql sql, Submission submission) {
        List<NumberedDocument> fresh = new ArrayList<>();
        List<Long> repeated = new ArrayList<>();
        List<Long> all = new ArrayList<>();
        for (NumberedDocument entry : NumberedDocument.of(submission, ids::next)) {
            Optional<Long> first = entry.window().isZero()
                    ? Optional.empty()
                    : marks.holder(sql, entry.row().partner(), entry.row().duplicateMark(), entry.window());
            if (first.isPresent() && !repeats(sql, first.get(), entry)) {
                // A status under this id would read as news of the first document.
                Refusal refusal = new Refusal("its X12MessageId was used for another document, " + first.get()
                        + ", so it was not sent; give each document an id of its own");
                long letter = refuse(sql, submission, refusal, false);
                submission.endedAs(new SubmissionOutcome(Kind.ID_IN_USE, List.of(letter), refusal));
                return;
            }
            first.ifPresentOrElse(repeated::add, () -> fresh.add(entry));
            all.add(first.orElse(entry.row().id()));
        }
        // A rule must see the message's earlier documents, so these are stored, and undone if a later one is stopped.
        boolean mayUndo =
                fresh.stream().skip(1).anyMatch(entry -> entry.candidate().isPresent());
        Optional<Objection> objection =
                mayUndo ? Ledger.undoIfObjected(sql, () -> addAll(sql, fresh)) : addAll(sql, fresh);
        if (objection.isPresent()) {
            Refusal refusal = new Refusal(Refusal.INVALID, objection.get().reasons());
            submission.refusedByLedger(objection.get().document());
            long letter = refuse(sql, submission, refusal, true);
            submission.endedAs(new SubmissionOutcome(Kind.REFUSED, List.of(letter), refusal));
            return;
        }
        repeated.forEach(first ->
                events.add(sql, first, "repeat", "its message came again, and was not sent a second time", null));
        submission.endedAs(new SubmissionOutcome(fresh.isEmpty() ? Kind.REPEAT : Kind.QUEUED, all, null));
    }

    /** Adds documents until a rule stops one. */
    private Optional<Objection> addAll(Sql sql, List<NumberedDocument> entries) {
        for (NumberedDocument entry : entries) {
            List<Reason> reasons = entry.candidate()
                    .map(candidate -> rules.check(sql, candidate))
                    .orElse(List.of());
            if (!reasons.isEmpty()) {
                return Optional.of(new Objection(entry.document(), reasons));
            }
            add(sql, entry);
            entry.candidate().ifPresent(candidate -> rules.queued(sql, candidate));
        }
        return Optional.empty();
    }

    /** Only proof of the same JSON makes a repeat: the first document's row, or the mark that outlasts its purge. */
    private boolean repeats(Sql sql, long first, NumberedDocument entry) {
        return documents.hasJson(sql, first, entry.document().json())
                || marks.holder(sql, DuplicateMarks.GATEWAY, entry.contentMark(first), entry.window())
                        .isPresent();
    }

    private void add(Sql sql, NumberedDocument entry) {
        SentDocument row = entry.row();
        if (!entry.window().isZero()) {
            if (!marks.claim(sql, row.partner(), row.duplicateMark(), row.id(), entry.window())) {
                throw new ConcurrencyFailureException(
                        "two nodes took one X12MessageId at once; the message is judged again");
            }
            marks.claim(sql, DuplicateMarks.GATEWAY, entry.contentMark(row.id()), row.id(), entry.window());
        }
        NumberedDocument.store(sql, List.of(entry), documents, unsent);
    }
}
