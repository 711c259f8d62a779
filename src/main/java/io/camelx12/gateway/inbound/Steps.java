package io.camelx12.gateway.inbound;

import static java.util.Objects.requireNonNull;

import io.camelx12.camel.X12Headers;
import io.camelx12.camel.X12Properties;
import io.camelx12.gateway.background.Loops;
import io.camelx12.gateway.inbound.Admission.State;
import io.camelx12.gateway.ledger.Columns;
import io.camelx12.gateway.ledger.Interchanges.Earlier;
import io.camelx12.gateway.ledger.Message;
import io.camelx12.gateway.partner.Partner;
import io.camelx12.validation.Verdict;
import java.util.LinkedHashMap;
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
public class Steps {
    /** The exchange property that holds a transaction's id in the ledger, a Long, from {@code identify} on. */
    public static final String DOCUMENT = "CamelX12Document";

    private static final String QUEUE = "X12Queue";

    @Bean
    Processor admit(Door door, Books books) {
        return exchange -> {
            Incoming incoming = requireNonNull(exchange.getProperty(Incoming.PROPERTY, Incoming.class));
            Reception reception = receive(incoming, door.admit(incoming), books);
            exchange.setProperty(Reception.PROPERTY, reception);
            Partner partner = reception.admission().partner();
            if (partner != null) {
                exchange.setProperty(X12Properties.PARTNER, partner.name());
                exchange.setProperty(X12Properties.VALIDATOR, partner.inbound());
                exchange.setProperty(X12Properties.CANONICAL_JSON, partner.json());
            }
        };
    }

    /** An interchange that was accepted keeps its record for good; any other, until its fate changes. */
    private static Reception receive(Incoming incoming, Admission admission, Books books) {
        Earlier earlier = incoming.earlier();
        if (earlier == null) {
            return new FirstPass(books, incoming, admission);
        }
        boolean wasAccepted = earlier.state().equals(State.ACCEPTED.id());
        if (wasAccepted && admission.state() == State.ACCEPTED) {
            return new SecondPass(
                    books, incoming, admission, earlier.id(), books.documents().toReprocess(earlier.id()));
        }
        boolean news = admission.state() != State.REFUSED
                && !earlier.state().equals(admission.state().id());
        return news && !wasAccepted
                ? new FirstPass(books, incoming, admission)
                : new SecondPass(books, incoming, admission, earlier.id(), Map.of());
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
    Processor identify(Books books, Loops loops) {
        return exchange -> {
            if (!loops.isRunning()) {
                throw new CancellationException("the gateway is stopping");
            }
            long id = Reception.of(exchange).documentId(verdict(exchange).transaction());
            exchange.setProperty(DOCUMENT, id);
            exchange.getMessage().setHeader(X12Headers.MESSAGE_ID, books.ids().external(id));
        };
    }

    @Bean
    Processor keep() {
        return exchange -> {
            if (!(exchange.getProperty(DOCUMENT) instanceof Long document)) {
                throw new IllegalStateException("the step keep must come after identify");
            }
            Reception.of(exchange).keep(document, verdict(exchange), message(exchange));
        };
    }

    private static Verdict verdict(Exchange exchange) {
        if (exchange.getProperty(X12Properties.VERDICT) instanceof Verdict verdict) {
            return verdict;
        }
        throw new IllegalStateException("this step must come after x12:validate");
    }

    private static Message message(Exchange exchange) throws InvalidPayloadException {
        Map<String, String> headers = new LinkedHashMap<>();
        exchange.getMessage().getHeaders().forEach((name, value) -> {
            if (value != null && !name.startsWith("Camel") && !name.equalsIgnoreCase(QUEUE)) {
                headers.put(name, name.startsWith("X12") ? Columns.key(value.toString()) : value.toString());
            }
        });
        String queue = Objects.toString(exchange.getMessage().getHeader(QUEUE), "");
        return new Message(queue, headers, exchange.getMessage().getMandatoryBody(byte[].class));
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
