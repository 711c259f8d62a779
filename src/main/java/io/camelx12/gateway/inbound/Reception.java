package io.camelx12.gateway.inbound;

import io.camelx12.gateway.ledger.Message;
import io.camelx12.gateway.ledger.Sql;
import io.camelx12.gateway.partner.Partner;
import io.camelx12.syntax.Transaction;
import io.camelx12.validation.Verdict;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.camel.Exchange;

/**
 * One interchange on its way down the route, from {@code admit} to {@code commit}. Nothing of it counts before that
 * commit, which any step can join.
 */
public sealed interface Reception permits FirstPass, SecondPass {
    String PROPERTY = "CamelX12Reception";

    /** That of an interchange's exchange, or of a transaction's that was split from it. */
    static Reception of(Exchange exchange) {
        if (exchange.getProperty(PROPERTY) instanceof Reception reception) {
            return reception;
        }
        throw new IllegalStateException("this step must come after admit, in the route direct:interchange");
    }

    Incoming incoming();

    Admission admission();

    /** There is one wherever there are {@link #transactions}. */
    default Partner partner() {
        return Objects.requireNonNull(admission().partner());
    }

    /** The interchange's id in the ledger. */
    long id();

    /** Those that are to be judged. */
    Stream<Transaction> transactions();

    /** The id that a transaction's document is to have. Ask once for each. */
    long documentId(Transaction transaction);

    /** Takes a judged document and its message. */
    void keep(long document, Verdict verdict, Message message);

    /** Has the TA1 and 997 or 999 that are due written in the commit. */
    void acknowledge();

    /** Has work done in the commit, after what was added before it. If it throws, the file is tried again. */
    void inCommit(Consumer<Sql> work);

    void commit();

    boolean isCommitted();
}
