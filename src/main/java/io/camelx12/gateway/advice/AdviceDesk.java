package io.camelx12.gateway.advice;

import io.camelx12.ack.Advice;
import io.camelx12.camel.X12Headers;
import io.camelx12.gateway.config.Configuration;
import io.camelx12.gateway.ledger.Ids;
import io.camelx12.gateway.ledger.Ledger;
import io.camelx12.gateway.ledger.Seen;
import io.camelx12.gateway.ledger.Sql;
import io.camelx12.gateway.outbound.DeadLetters;
import io.camelx12.gateway.outbound.Submission;
import io.camelx12.gateway.partner.Partner;
import io.camelx12.gateway.transport.support.Text;
import io.camelx12.syntax.X12Exception;
import io.camelx12.validation.Status;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.springframework.dao.DataAccessException;
import org.springframework.stereotype.Component;

/** Turns an application's verdict into an 824 or a dead letter, once, however often its message is delivered. */
@Component
record AdviceDesk(Configuration configuration, Ledger ledger, Ids ids, Seen seen, AdviceBook book, DeadLetters dead) {
    /** Throws only what the ledger throws, and may then be called again. */
    void settle(AdviceQueue.Taken taken) {
        Submission submission = taken.submission();
        AdviceMessage message = taken.message();
        if (message == null) {
            bury(submission, taken.fault());
            return;
        }
        try {
            answer(submission, message);
        } catch (DataAccessException e) {
            throw e;
        } catch (RuntimeException e) {
            bury(submission, Text.cause(e));
        }
    }

    private void answer(Submission submission, AdviceMessage message) {
        OptionalLong named = ids.internal(submission.headers().getOrDefault(X12Headers.MESSAGE_ID, ""));
        Original original = ledger.read(sql -> Original.find(sql, message, named));
        if (List.of("997", "999").contains(original.names().set())) {
            throw new X12Exception("the document is a " + original.names().set() + ", which is never answered");
        }
        Partner partner = configuration
                .partners()
                .named(original.partner())
                .orElseThrow(() -> new X12Exception("the partner " + original.partner() + " has no file in partners/"));
        AdviceBook.Way way = new AdviceBook.Way(partner, original.interchange(), original.charset());
        Advice advice = new Advice(original.names(), message.verdict(), message.reasons());
        // An 824 that cannot be written rolls back its control numbers with the rest.
        once(submission, sql -> send(sql, way, new AdviceBook.Entry(original.document(), advice, submission.jmsId())));
    }

    /** An application that gets a document twice will say the same of it twice, in two messages. */
    private void send(Sql sql, AdviceBook.Way way, AdviceBook.Entry entry) {
        // Locks the document against another node.
        sql.update("UPDATE documents SET status = status WHERE id = ?", entry.document());
        if (AdviceBook.lastOn(sql, entry.document())
                .filter(told -> told.digest().equals(entry.digest()))
                .isEmpty()) {
            book.send(sql, way, List.of(entry));
            Numbers.withdraw(sql, entry.document(), entry.advice().status() == Status.REJECTED);
        }
    }

    private void bury(Submission submission, String reason) {
        once(submission, sql -> dead.add(sql, AdviceQueue.NAME, submission, reason));
    }

    private void once(Submission submission, Consumer<Sql> work) {
        ledger.write(sql -> {
            if (submission.claim(sql, seen)) {
                work.accept(sql);
            }
        });
    }
}
