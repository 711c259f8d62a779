package io.camelx12.gateway.inbound.process;

import io.camelx12.ack.Acknowledgment;
import io.camelx12.ack.AcknowledgmentOptions;
import io.camelx12.gateway.config.partner.Partner;
import io.camelx12.gateway.inbound.admit.Admission;
import io.camelx12.gateway.inbound.admit.IncomingInterchange;
import io.camelx12.gateway.store.DocumentStatus;
import io.camelx12.gateway.store.InterchangeState;
import io.camelx12.gateway.store.Interchanges;
import io.camelx12.gateway.store.Interchanges.Earlier;
import io.camelx12.gateway.store.Ledger;
import io.camelx12.gateway.store.Sql;
import io.camelx12.gateway.store.inbound.ReceivedDocument;
import io.camelx12.gateway.store.inbound.ReceivedDocuments;
import io.camelx12.gateway.store.outbox.Bundle;
import io.camelx12.gateway.store.outbox.OutboxMessage;
import io.camelx12.syntax.Finding;
import io.camelx12.syntax.Group;
import io.camelx12.syntax.Interchange;
import io.camelx12.syntax.Transaction;
import io.camelx12.syntax.internal.Text;
import io.camelx12.validation.Verdict;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.ConcurrencyFailureException;

/**
 * An interchange that has not counted before. Its documents are staged a bundle at a time, where no reader sees them;
 * then one small commit makes them visible, marks the interchange as seen and stores its acknowledgment.
 */
final class NewReception extends Reception {
    private static final Logger LOG = LoggerFactory.getLogger(NewReception.class);
    private static final String UNTOLD =
            "the sender was not told why, since only a TA1 can say it and the partner's acknowledgment.ta1 sends none";
    private static final String LEFT_OUT =
            "the route left it out before its step keep, so it was not published or accepted";

    private static final int ROWS_A_COMMIT = 2_000;
    /** A generous guess at the memory that an interchange, a group or a document takes while it waits for its commit. */
    private static final int BYTES_A_ROW = 2_048;

    private static final int MOST_OF_A_STRANGER = 1_000;
    private static final int MOST_OF_STRANGERS_A_DAY = 10_000;

    private final ReceptionStores stores;

    private final Turn turn;
    private final List<String> subjects = new ArrayList<>();
    private final @Nullable Acknowledgment acknowledgment;

    private Bundle bundle;
    private List<ReceivedDocument> documents = new ArrayList<>();
    private CompletableFuture<?> staging = CompletableFuture.completedFuture(null);
    private boolean begun;
    private boolean alone;

    private int accepted;
    private int rejected;

    NewReception(ReceptionStores stores, IncomingInterchange incoming, Admission admission, Turn turn) {
        super(incoming, admission, stores.ids().next());
        this.stores = stores;
        this.turn = turn;
        subjects.add(incoming.number());
        alone = !turn.mayShare() || admission.state() != InterchangeState.ACCEPTED;
        bundle = new Bundle(stores.ids().next());
        Partner partner = admission.partner();
        Earlier earlier = incoming.earlier();
        boolean toldBefore = earlier != null
                && earlier.state().hasUsedNumber()
                && admission.state().hasUsedNumber();
        acknowledgment = partner == null || toldBefore
                ? null
                : new Acknowledgment(incoming.interchange(), partner.inbound().policy(), replyOptions(partner));
    }

    /** What was not judged gets a TA1 at most: a 997 would speak of transactions that nobody looked at. */
    private AcknowledgmentOptions replyOptions(Partner partner) {
        AcknowledgmentOptions options = partner.replyTo(incoming().interchange());
        return admission().state().isJudged() ? options : options.withType(AcknowledgmentOptions.Type.NONE);
    }

    @Override
    Stream<Transaction> transactions() {
        return admission().state().isJudged() ? incoming().transactions() : Stream.empty();
    }

    @Override
    long documentId(Transaction transaction) {
        return stores.ids().next();
    }

    @Override
    public void awaitEarlier(String subject) {
        turn.shared().awaitAbout(subject);
    }

    @Override
    public synchronized void writesAbout(String subject) {
        if (!alone) {
            subjects.add(subject);
        }
    }

    @Override
    synchronized void commitAlone() {
        alone = true;
    }

    @Override
    void store(long document, Verdict verdict, OutboxMessage message) {
        if (acknowledgment != null) {
            acknowledgment.add(verdict);
        }
        stage(ReceivedDocument.of(document, verdict, bundle.add(message)));
    }

    @Override
    void storeCopy(Verdict verdict, OutboxMessage message) {
        bundle.add(message);
    }

    private void stage(ReceivedDocument document) {
        documents.add(document);
        if (document.status() == DocumentStatus.REJECTED) {
            rejected++;
        } else {
            accepted++;
        }
        if (bundle.isFull() || documents.size() >= ROWS_A_COMMIT) {
            alone = true;
            // One bundle is written while the next is filled, and no more, which bounds the memory.
            Ledger.await(staging);
            staging = stores.ledger().submit(takeBundle(false));
        }
    }

    /** The last bundle is written in the interchange's commit, and makes the earlier ones ready with it. */
    private Consumer<Sql> takeBundle(boolean last) {
        Bundle full = bundle;
        List<ReceivedDocument> rows = documents;
        boolean first = !begun;
        bundle = new Bundle(stores.ids().next());
        documents = new ArrayList<>();
        begun = true;
        Partner partner = admission().partner();
        return sql -> {
            incoming().lease().fence(sql);
            if (first) {
                stores.interchanges()
                        .stage(
                                sql,
                                id(),
                                incoming().file().id(),
                                incoming().interchange(),
                                partner == null ? null : partner.name());
            }
            stores.documents()
                    .addReceived(sql, partner == null ? ReceivedDocuments.STRANGER : partner.name(), id(), rows);
            if (partner != null && last) {
                stores.outbox().add(sql, partner.name(), id(), full);
            } else if (partner != null) {
                stores.outbox().stage(sql, partner.name(), id(), full);
            }
            if (last && !first) {
                stores.outbox().release(sql, id());
            }
        };
    }

    @Override
    void writeAcknowledgment(Sql sql) {
        if (acknowledgment != null && acknowledgment.isDue()) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            acknowledgment.write(bytes, stores.counters().of(sql, partner()), stores.clock());
            stores.deliveries().add(sql, partner(), Interchanges.Kind.ACKNOWLEDGMENT, bytes.toByteArray(), id());
        }
    }

    @Override
    void write(Consumer<Sql> work) {
        int leftOut = stageWhatTheRouteLeftOut();
        String cause = withUntold(stageUnjudged());
        Ledger.await(staging);
        long bytes = BYTES_A_ROW * (1L + incoming().interchange().groups().size() + documents.size())
                + documents.stream()
                        .mapToLong(document -> document.json().size())
                        .sum();
        Consumer<Sql> whole =
                takeBundle(true).andThen(sql -> settle(sql, cause)).andThen(work);
        if (alone || bytes > SharedCommit.MOST_BYTES / 4) {
            turn.shared().awaitInterchanges();
            stores.ledger().write(whole);
            log(cause, leftOut);
        } else {
            turn.shared().add(partner().name(), whole, subjects, bytes, () -> log(cause, leftOut));
        }
    }

    private void log(@Nullable String cause, int leftOut) {
        if (admission().state() == InterchangeState.ACCEPTED) {
            LOG.info("{}: {} accepted, {} rejected", incoming(), accepted, rejected);
        } else {
            LOG.warn("{} is kept as {}: {}", incoming(), admission().state().code(), cause);
        }
        if (leftOut > 0) {
            LOG.warn(
                    "{}: the route left out {}, which the acknowledgment does not accept",
                    incoming(),
                    Text.plural(leftOut, "transaction"));
        }
    }

    /** What never reached {@code keep} is recorded as rejected and not published, so it can be found and reprocessed. */
    private int stageWhatTheRouteLeftOut() {
        int before = accepted + rejected;
        if (incoming().interchange().groups().stream().mapToLong(Group::size).sum() > before) {
            transactions().filter(transaction -> !isKept(transaction)).forEach(transaction -> {
                Verdict verdict = partner().inbound().validate(transaction);
                Bundle.Range json = bundle.add(
                        new OutboxMessage("", Map.of(), partner().json().toBytes(verdict)));
                stage(ReceivedDocument.of(documentId(transaction), verdict, json)
                        .rejectedBecause(LEFT_OUT));
            });
        }
        return accepted + rejected - before;
    }

    /**
     * Records the documents of a held or refused interchange, so that they can be found by number. Returns the
     * interchange's cause, which says if some cannot.
     */
    private @Nullable String stageUnjudged() {
        InterchangeState state = admission().state();
        String cause = admission().cause();
        if (cause == null || (state != InterchangeState.HELD && state != InterchangeState.REFUSED)) {
            return cause;
        }
        long all = incoming().interchange().groups().stream()
                .mapToLong(Group::size)
                .sum();
        long most = admission().partner() == null ? roomForAStranger() : all;
        DocumentStatus status = state == InterchangeState.HELD ? DocumentStatus.HELD : DocumentStatus.REFUSED;
        incoming()
                .transactions()
                .limit(most)
                .forEach(transaction -> stage(ReceivedDocument.unjudged(
                        documentId(transaction),
                        transaction,
                        incoming().partners().definitions(),
                        incoming().file(),
                        status,
                        cause)));
        return all <= most
                ? cause
                : cause + "; " + (all - most) + " of its " + all + " documents cannot be found by number";
    }

    /** Anyone who can reach a mailbox can send as a stranger, and a row takes many times the room of a short document. */
    private long roomForAStranger() {
        long used = stores.documents().ofStrangersSince(stores.clock().instant().minus(Duration.ofDays(1)));
        return Math.max(0, Math.min(MOST_OF_A_STRANGER, MOST_OF_STRANGERS_A_DAY - used));
    }

    private void settle(Sql sql, @Nullable String cause) {
        if (admission().partner() != null) {
            stores.identities().fence(sql, partner());
        }
        Earlier earlier = incoming().earlier();
        if (earlier != null) {
            stores.interchanges().replace(sql, earlier);
            stores.documents().replace(sql, earlier.id());
        }
        Admission.NewMark mark = admission().mark();
        if (mark != null && earlier != null) {
            stores.marks().release(sql, partner().name(), mark.text(), earlier.id());
        }
        if (mark != null
                && !stores.marks()
                        .claim(
                                sql,
                                partner().name(),
                                mark.text(),
                                mark.digest(),
                                id(),
                                partner().settings().inbound().duplicateWindow())) {
            throw new ConcurrencyFailureException(
                    incoming() + " came twice at once, and will be read again as a repeat");
        }
        Interchange interchange = incoming().interchange();
        List<Finding> findings = new ArrayList<>(interchange.findings());
        interchange.groups().forEach(group -> findings.addAll(group.findings()));
        List<Finding> weighed = admission().partner() == null
                ? findings
                : partner().inbound().policy().weigh(findings);
        stores.interchanges()
                .settle(
                        sql,
                        id(),
                        admission().state(),
                        cause,
                        weighed,
                        admission().repeats());
        if (isUntold()) {
            stores.events().add(sql, id(), "not told", UNTOLD, null);
        }
    }

    private @Nullable String withUntold(@Nullable String cause) {
        return isUntold() ? cause + "; " + UNTOLD : cause;
    }

    /** A repeat needs no reason, since its original has been answered. */
    private boolean isUntold() {
        return acknowledgment != null
                && (admission().state() == InterchangeState.REJECTED
                        || admission().state() == InterchangeState.REFUSED)
                && acknowledgment.untoldRejection() != null;
    }
}
