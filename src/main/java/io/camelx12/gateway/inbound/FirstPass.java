package io.camelx12.gateway.inbound;

import io.camelx12.ack.Acknowledgment;
import io.camelx12.ack.AcknowledgmentOptions;
import io.camelx12.gateway.ledger.Bundle;
import io.camelx12.gateway.ledger.Counters;
import io.camelx12.gateway.ledger.Interchanges.Earlier;
import io.camelx12.gateway.ledger.Ledger;
import io.camelx12.gateway.ledger.Message;
import io.camelx12.gateway.ledger.ReceivedDocument;
import io.camelx12.gateway.ledger.Sql;
import io.camelx12.gateway.partner.Partner;
import io.camelx12.syntax.ControlNumbers;
import io.camelx12.syntax.Finding;
import io.camelx12.syntax.Interchange;
import io.camelx12.syntax.Transaction;
import io.camelx12.validation.Verdict;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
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
final class FirstPass implements Reception {
    private static final Logger LOG = LoggerFactory.getLogger(FirstPass.class);

    private final Books books;
    private final Incoming incoming;
    private final Admission admission;
    private final long id;
    private final @Nullable Acknowledgment acknowledgment;
    private final List<Consumer<Sql>> inCommit = new ArrayList<>();
    private Bundle bundle;
    private List<ReceivedDocument> documents = new ArrayList<>();
    private CompletableFuture<?> staging = CompletableFuture.completedFuture(null);
    private boolean begun;
    private boolean committed;
    private int accepted;
    private int rejected;

    FirstPass(Books books, Incoming incoming, Admission admission) {
        this.books = books;
        this.incoming = incoming;
        this.admission = admission;
        id = books.ids().next();
        bundle = new Bundle(books.ids().next());
        Partner partner = admission.partner();
        acknowledgment = partner == null
                ? null
                : new Acknowledgment(incoming.interchange(), partner.inbound().policy(), replyOptions(partner));
    }

    /** What was not judged gets a TA1 at most: a 997 would speak of transactions that nobody looked at. */
    private AcknowledgmentOptions replyOptions(Partner partner) {
        AcknowledgmentOptions options = partner.replyTo(incoming.interchange());
        return admission.state().isJudged() ? options : options.withType(AcknowledgmentOptions.Type.NONE);
    }

    @Override
    public Incoming incoming() {
        return incoming;
    }

    @Override
    public Admission admission() {
        return admission;
    }

    @Override
    public long id() {
        return id;
    }

    @Override
    public Stream<Transaction> transactions() {
        return admission.state().isJudged() ? incoming.transactions() : Stream.empty();
    }

    @Override
    public long documentId(Transaction transaction) {
        return books.ids().next();
    }

    @Override
    public synchronized void keep(long document, Verdict verdict, Message message) {
        documents.add(ReceivedDocument.of(document, verdict, bundle.add(message)));
        if (acknowledgment != null) {
            acknowledgment.add(verdict);
        }
        accepted += verdict.isAccepted() ? 1 : 0;
        rejected += verdict.isAccepted() ? 0 : 1;
        if (bundle.isFull()) {
            // One bundle is written while the next is filled, and no more, which bounds the memory.
            Ledger.await(staging);
            staging = books.ledger().submit(takeBundle());
        }
    }

    private Consumer<Sql> takeBundle() {
        Bundle full = bundle;
        List<ReceivedDocument> rows = documents;
        boolean first = !begun;
        bundle = new Bundle(books.ids().next());
        documents = new ArrayList<>();
        begun = true;
        Partner partner = admission.partner();
        return sql -> {
            incoming.lease().fence(sql);
            if (first) {
                books.interchanges()
                        .stage(
                                sql,
                                id,
                                incoming.file().id(),
                                incoming.interchange(),
                                partner == null ? null : partner.name());
            }
            if (partner != null) {
                books.documents().addReceived(sql, partner.name(), id, rows);
                books.outbox().stage(sql, partner.name(), id, full);
            }
        };
    }

    @Override
    public void acknowledge() {
        Acknowledgment reply = acknowledgment;
        if (reply != null && reply.isDue()) {
            inCommit(sql -> {
                ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                ControlNumbers numbers =
                        Counters.of(sql, partner().name(), partner().settings().controlNumbers());
                reply.write(bytes, numbers, books.clock());
                books.dispatch().send(sql, partner(), "acknowledgment", bytes.toByteArray(), id);
            });
        }
    }

    @Override
    public synchronized void inCommit(Consumer<Sql> work) {
        inCommit.add(work);
    }

    @Override
    public synchronized void commit() {
        Ledger.await(staging);
        Consumer<Sql> work = takeBundle().andThen(this::settle);
        books.ledger().write(work.andThen(sql -> inCommit.forEach(more -> more.accept(sql))));
        committed = true;
        if (admission.state() == Admission.State.ACCEPTED) {
            LOG.info("{}: {} accepted, {} rejected", incoming, accepted, rejected);
        } else {
            LOG.warn("{} is kept as {}: {}", incoming, admission.state().id(), admission.cause());
        }
    }

    private void settle(Sql sql) {
        Earlier earlier = incoming.earlier();
        if (earlier != null) {
            books.interchanges().replace(sql, earlier.id());
        }
        String mark = admission.mark();
        if (mark != null
                && !books.seen()
                        .claim(
                                sql,
                                partner().name(),
                                mark,
                                id,
                                partner().settings().inbound().duplicateWindow())) {
            throw new ConcurrencyFailureException(incoming + " came twice at once, and will be read again as a repeat");
        }
        Interchange interchange = incoming.interchange();
        List<Finding> findings = new ArrayList<>(interchange.findings());
        interchange.groups().forEach(group -> findings.addAll(group.findings()));
        List<Finding> weighed = admission.partner() == null
                ? findings
                : partner().inbound().policy().weigh(findings);
        books.interchanges().settle(sql, id, admission.state().id(), admission.cause(), weighed, admission.repeats());
        books.outbox().release(sql, id);
    }

    @Override
    public synchronized boolean isCommitted() {
        return committed;
    }
}
