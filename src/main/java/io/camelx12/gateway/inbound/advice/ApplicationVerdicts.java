package io.camelx12.gateway.inbound.advice;

import io.camelx12.ack.Advice;
import io.camelx12.camel.X12Headers;
import io.camelx12.gateway.broker.QueueMessage;
import io.camelx12.gateway.broker.Queues;
import io.camelx12.gateway.config.Configuration;
import io.camelx12.gateway.config.partner.Partner;
import io.camelx12.gateway.outbound.track.DeadLetterQueue;
import io.camelx12.gateway.outbound.track.LegibleFields;
import io.camelx12.gateway.runtime.SafeText;
import io.camelx12.gateway.store.Documents;
import io.camelx12.gateway.store.Ids;
import io.camelx12.gateway.store.Ledger;
import io.camelx12.gateway.store.Sql;
import io.camelx12.gateway.store.inbound.AdvisableDocument;
import io.camelx12.gateway.store.inbound.BusinessNumbers;
import io.camelx12.gateway.store.outbound.SentAdvice;
import io.camelx12.gateway.store.partner.DuplicateMarks;
import io.camelx12.syntax.X12Exception;
import io.camelx12.validation.Status;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.springframework.dao.DataAccessException;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;

/** Turns an application's verdict into an 824 or a dead letter, once, however often its message is delivered. */
@Component
record ApplicationVerdicts(
        Configuration configuration,
        Ledger ledger,
        Ids ids,
        DuplicateMarks marks,
        AdvisedDocuments advised,
        Documents documents,
        SentAdvice sent,
        BusinessNumbers numbers,
        AdviceSender sender,
        DeadLetterQueue dead) {
    /** Throws only what the ledger throws, and may then be called again. */
    void settle(AdviceQueueReader.Taken taken) {
        QueueMessage queued = taken.queued();
        AdviceMessage message = taken.message();
        if (message == null) {
            deadLetter(queued, new LegibleFields(queued.text()).envelope(), taken.fault());
            return;
        }
        try {
            answer(queued, message);
        } catch (DataAccessException e) {
            throw e;
        } catch (RuntimeException | StackOverflowError e) {
            deadLetter(queued, message.envelope(), SafeText.cause(e));
        }
    }

    private void answer(QueueMessage queued, AdviceMessage message) {
        AdvisableDocument original = advised.find(message, named(queued));
        if (List.of("997", "999").contains(original.names().set())) {
            throw new X12Exception("the document is a " + original.names().set() + ", which is never answered");
        }
        Partner partner = configuration
                .partners()
                .named(original.partner())
                .orElseThrow(() -> new X12Exception("the partner " + original.partner() + " has no file in partners/"));
        AdviceSender.ReturnPath path = new AdviceSender.ReturnPath(partner, original.interchange(), original.charset());
        Advice advice = new Advice(original.names(), message.verdict(), message.reasons());
        AdviceSender.Entry entry = new AdviceSender.Entry(original.document(), advice, queued.jmsId());
        // An 824 that cannot be written rolls back its control numbers with the rest.
        once(queued, sql -> {
            if (!queued.hasMarkWithoutContent(sql, marks) || !sent.wasEverTold(sql, entry.document(), entry.told())) {
                send(sql, path, entry);
            }
        });
    }

    /** The received document whose X12MessageId the message has. */
    private OptionalLong named(QueueMessage queued) {
        return ids.internal(queued.headers().getOrDefault(X12Headers.MESSAGE_ID, ""));
    }

    /** An application that gets a document twice will say the same of it twice, in two messages. */
    private void send(Sql sql, AdviceSender.ReturnPath path, AdviceSender.Entry entry) {
        documents.lock(sql, entry.document());
        if (!sent.lastOn(sql, entry.document()).equals(Optional.of(entry.told()))) {
            sender.send(sql, path, List.of(entry));
            numbers.withdraw(sql, entry.document(), entry.advice().status() == Status.REJECTED);
        }
    }

    private void deadLetter(QueueMessage queued, JsonNode envelope, String reason) {
        OptionalLong about = documentWith(envelope, named(queued));
        once(queued, sql -> dead.addVerdict(sql, queued, about, reason));
    }

    private OptionalLong documentWith(JsonNode envelope, OptionalLong named) {
        try {
            return OptionalLong.of(advised.find(new AdviceMessage(envelope, Status.REJECTED, List.of()), named)
                    .document());
        } catch (DataAccessException e) {
            throw e;
        } catch (RuntimeException noneOrSeveral) {
            return named;
        }
    }

    private void once(QueueMessage queued, Consumer<Sql> work) {
        ledger.write(sql -> {
            if (queued.claim(sql, marks, Queues.ADVICE)) {
                work.accept(sql);
            }
        });
    }
}
