package io.camelx12.gateway.inbound.process;

import static java.util.Objects.requireNonNull;

import io.camelx12.camel.X12Headers;
import io.camelx12.camel.X12Properties;
import io.camelx12.gateway.config.partner.Partner;
import io.camelx12.gateway.inbound.admit.Admission;
import io.camelx12.gateway.inbound.admit.AdmissionCheck;
import io.camelx12.gateway.inbound.admit.IncomingInterchange;
import io.camelx12.gateway.runtime.Loops;
import io.camelx12.gateway.runtime.RouteFaults;
import io.camelx12.gateway.store.Columns;
import io.camelx12.gateway.store.InterchangeState;
import io.camelx12.gateway.store.Interchanges.Earlier;
import io.camelx12.gateway.store.outbox.OutboxMessage;
import io.camelx12.syntax.Transaction;
import io.camelx12.validation.Verdict;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.apache.camel.Exchange;
import org.apache.camel.Expression;
import org.apache.camel.InvalidPayloadException;
import org.apache.camel.Processor;
import org.apache.camel.support.ExpressionAdapter;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The steps that routes/inbound.yaml names. */
@Configuration(proxyBeanMethods = false)
public class InboundSteps {
    /** The exchange property that holds a transaction's id in the ledger, a Long, from {@code identify} on. */
    public static final String DOCUMENT = "CamelX12Document";

    private static final String QUEUE = "X12Queue";

    @Bean
    Processor admit(AdmissionCheck check, ReceptionStores stores) {
        return exchange -> {
            if (exchange.getProperty(Reception.PROPERTY) != null) {
                return;
            }
            IncomingInterchange incoming =
                    requireNonNull(exchange.getProperty(IncomingInterchange.PROPERTY, IncomingInterchange.class));
            Turn turn = requireNonNull(exchange.getProperty(Turn.PROPERTY, Turn.class));
            Reception reception = receive(incoming, check.admit(incoming), stores, turn);
            exchange.setProperty(Reception.PROPERTY, reception);
            Partner partner = reception.admission().partner();
            if (partner != null) {
                exchange.setProperty(X12Properties.PARTNER, partner.name());
                exchange.setProperty(X12Properties.VALIDATOR, partner.inbound());
                exchange.setProperty(X12Properties.CANONICAL_JSON, partner.json());
            }
        };
    }

    /** Reprocessing makes a new record of an interchange only if it was not accepted, and its state would now differ. */
    private static Reception receive(
            IncomingInterchange incoming, Admission admission, ReceptionStores stores, Turn turn) {
        Earlier earlier = incoming.earlier();
        if (earlier == null) {
            return new NewReception(stores, incoming, admission, turn);
        }
        boolean wasAccepted = earlier.state() == InterchangeState.ACCEPTED;
        if (wasAccepted && admission.state() == InterchangeState.ACCEPTED) {
            return new Reprocessing(
                    stores,
                    incoming,
                    admission,
                    earlier.id(),
                    stores.documents().toReprocess(earlier.id()));
        }
        boolean news = admission.state() != InterchangeState.REFUSED && earlier.state() != admission.state();
        return news && !wasAccepted
                ? new NewReception(stores, incoming, admission, turn)
                : new Reprocessing(stores, incoming, admission, earlier.id(), Map.of());
    }

    @Bean
    Expression transactions() {
        return new ExpressionAdapter() {
            @Override
            public Object evaluate(Exchange exchange) {
                return Reception.of(exchange).transactions().iterator();
            }
        };
    }

    @Bean
    Processor identify(ReceptionStores stores, Loops loops) {
        return exchange -> {
            if (!loops.isRunning()) {
                throw new CancellationException("the gateway is stopping");
            }
            if (exchange.getProperty(IdentifiedDocument.PROPERTY) == null) {
                Reception reception = Reception.of(exchange);
                Transaction transaction = verdict(exchange).transaction();
                exchange.setProperty(
                        IdentifiedDocument.PROPERTY,
                        new IdentifiedDocument(reception.documentId(transaction), reception.isKept(transaction)));
            }
            long id = IdentifiedDocument.of(exchange, "identify").id();
            exchange.setProperty(DOCUMENT, id);
            exchange.getMessage().setHeader(X12Headers.MESSAGE_ID, stores.ids().external(id));
            // The ledger gives a corrected document an id of its own, so applications need no second one.
            exchange.getMessage().removeHeader(X12Headers.CONTENT_ID);
        };
    }

    @Bean
    Processor keep(RouteFaults faults) {
        return exchange -> {
            IdentifiedDocument document = IdentifiedDocument.of(exchange, "keep");
            Reception reception = Reception.of(exchange);
            Verdict verdict = verdict(exchange);
            OutboxMessage message = message(exchange);
            if (!document.isFirst("keep for " + message.queue())) {
                faults.incident(
                        "doubled keep",
                        reception.incoming() + ": " + verdict
                                + " reached the step keep again, and was not published again");
                return;
            }
            reception.keep(document.id(), verdict, message);
            document.kept();
            if (message.queue().isEmpty()
                    && verdict.isAccepted()
                    && !List.of("997", "999").contains(verdict.transaction().set())) {
                faults.incident(
                        "no queue",
                        reception.incoming() + ": " + verdict + " has no X12Queue, so it is kept but not published");
            }
        };
    }

    /** The verdict that {@code x12:validate} left on a transaction's exchange. */
    public static Verdict verdict(Exchange exchange) {
        if (exchange.getProperty(X12Properties.VERDICT) instanceof Verdict verdict) {
            return verdict;
        }
        throw new IllegalStateException("this step must come after x12:validate");
    }

    private static OutboxMessage message(Exchange exchange) throws InvalidPayloadException {
        Map<String, String> headers = new LinkedHashMap<>();
        exchange.getMessage().getHeaders().forEach((name, value) -> {
            if (value != null && !name.startsWith("Camel") && !name.equalsIgnoreCase(QUEUE)) {
                headers.put(name, name.startsWith("X12") ? Columns.key(value.toString()) : value.toString());
            }
        });
        String queue = Objects.toString(exchange.getMessage().getHeader(QUEUE), "");
        return new OutboxMessage(queue, headers, exchange.getMessage().getMandatoryBody(byte[].class));
    }

    @Bean
    Processor acknowledge() {
        return exchange -> Reception.of(exchange).acknowledge();
    }

    @Bean
    Processor commit() {
        return exchange -> Reception.of(exchange).commit();
    }
}
