package io.camelx12.gateway.inbound.process;

import io.camelx12.gateway.config.partner.Partner;
import io.camelx12.gateway.inbound.admit.Admission;
import io.camelx12.gateway.inbound.admit.IncomingInterchange;
import io.camelx12.gateway.store.Sql;
import io.camelx12.gateway.store.outbox.OutboxMessage;
import io.camelx12.syntax.Transaction;
import io.camelx12.validation.Verdict;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.camel.Exchange;

/**
 * One interchange on its way down the route, from {@code admit} to {@code commit}. Nothing of it counts before that
 * commit, which any step can join. A doubled step changes nothing, and a step that comes too late fails.
 */
public abstract sealed class Reception permits NewReception, Reprocessing {

    static final String PROPERTY = "CamelX12Reception";

    private final IncomingInterchange incoming;
    private final Admission admission;
    private final long id;
    private final List<Consumer<Sql>> inCommit = new ArrayList<>();
    private final Map<Integer, BitSet> keptByGroup = new HashMap<>();
    private boolean acknowledged;
    private boolean committed;
    private boolean ended;

    Reception(IncomingInterchange incoming, Admission admission, long id) {
        this.incoming = incoming;
        this.admission = admission;
        this.id = id;
    }

    /** The reception of an interchange's exchange, or of a transaction's exchange that was split from it. */
    public static Reception of(Exchange exchange) {
        if (exchange.getProperty(PROPERTY) instanceof Reception reception) {
            return reception;
        }
        throw new IllegalStateException("this step must come after admit, in the route direct:interchange");
    }

    public IncomingInterchange incoming() {
        return incoming;
    }

    public Admission admission() {
        return admission;
    }

    /** The sender. An interchange that has {@link #transactions} always has one. */
    public Partner partner() {
        return Objects.requireNonNull(admission.partner());
    }

    /** The interchange's id in the ledger. */
    public long id() {
        return id;
    }

    /** Whether the interchange has counted before, so that only its rejected documents are judged again. */
    public boolean isReprocessing() {
        return this instanceof Reprocessing;
    }

    /** The transactions that are to be judged. */
    abstract Stream<Transaction> transactions();

    /** The id that a transaction's document is to have. Ask once for each. */
    abstract long documentId(Transaction transaction);

    /** Stages a document's row and its first message. */
    abstract void store(long document, Verdict verdict, OutboxMessage message);

    /** Stages another message of a document that is stored. */
    abstract void storeCopy(Verdict verdict, OutboxMessage message);

    /** Writes the TA1 and the 997 or 999 that are due. */
    abstract void writeAcknowledgment(Sql sql);

    /** Makes all that was staged count, in one transaction with the given work. */
    abstract void write(Consumer<Sql> work);

    /** Call before asking the ledger about a subject that an earlier interchange may have {@link #writesAbout written about}. */
    public void awaitEarlier(String subject) {}

    /** Says that the commit will write what later interchanges ask the ledger about, such as a business number. */
    public void writesAbout(String subject) {}

    /** Keeps the interchange out of any shared commit, so that it is in the ledger when its step {@code commit} returns. */
    void commitAlone() {}

    /** Takes a judged document. A route may keep it again for another queue, which adds only the message. */
    synchronized void keep(long document, Verdict verdict, OutboxMessage message) {
        requireOpen();
        Transaction transaction = verdict.transaction();
        if (isKept(transaction)) {
            storeCopy(verdict, message);
        } else {
            store(document, verdict, message);
            keptByGroup
                    .computeIfAbsent(transaction.group().index(), any -> new BitSet())
                    .set(transaction.index());
        }
    }

    synchronized boolean isKept(Transaction transaction) {
        BitSet kept = keptByGroup.get(transaction.group().index());
        return kept != null && kept.get(transaction.index());
    }

    /** Has the acknowledgment written in the commit. */
    synchronized void acknowledge() {
        if (!acknowledged) {
            inCommit(this::writeAcknowledgment);
            acknowledged = true;
        }
    }

    /** Has work done in the commit, after what was added before it. If it throws, the file is tried again. */
    public synchronized void inCommit(Consumer<Sql> work) {
        requireOpen();
        inCommit.add(work);
    }

    synchronized void commit() {
        if (!committed) {
            requireOpen();
            // Staged work is used up by the attempt, so an error handler's second try must not reach the ledger.
            ended = true;
            List<Consumer<Sql>> work = List.copyOf(inCommit);
            write(sql -> work.forEach(each -> each.accept(sql)));
            committed = true;
        }
    }

    /** Says that the route has returned, and whether it committed. A step on another thread can add nothing now. */
    synchronized boolean end() {
        ended = true;
        return committed;
    }

    synchronized void requireOpen() {
        if (ended) {
            throw new IllegalStateException(
                    "this step must come before commit, and on the thread of the route direct:interchange");
        }
    }
}
