package io.camelx12.gateway.outbound.deliver;

import io.camelx12.camel.X12Headers;
import io.camelx12.gateway.mailbox.api.Delivery;
import io.camelx12.gateway.mailbox.api.Mailbox;
import io.camelx12.gateway.mailbox.api.Receipt;
import io.camelx12.gateway.mailbox.api.SendException;
import io.camelx12.gateway.runtime.StallWatch;
import io.camelx12.gateway.store.Ids;
import io.camelx12.gateway.store.outbound.Deliveries;
import io.camelx12.gateway.store.outbound.DeliveryState;
import java.io.ByteArrayInputStream;
import java.util.Objects;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Component;

/** The steps that routes/delivery.yaml names. */
@Component
record DeliverySteps(
        PartnerMailboxes mailboxes, DeliveryRecorder recorder, FailedSends failures, Ids ids, StallWatch stalls) {

    @Bean
    Processor nameFile() {
        return exchange -> {
            Deliveries.Entry delivery = DeliveryAttempt.of(exchange).delivery();
            exchange.getMessage().setHeader(X12Headers.PARTNER, delivery.partner());
            exchange.getMessage().setHeader(Exchange.FILE_NAME, delivery.fileName());
        };
    }

    /** It sends the stored bytes whatever the body is now, since the ledger must have what the partner got. */
    @Bean
    Processor sendToMailbox() {
        return exchange -> {
            Object name = exchange.getMessage().getHeader(Exchange.FILE_NAME);
            DeliveryAttempt.of(exchange)
                    .send((delivery, x12) -> send(delivery, Objects.toString(name, delivery.fileName()), x12));
        };
    }

    private Receipt send(Deliveries.Entry delivery, String fileName, byte[] x12) throws SendException {
        if (delivery.state() == DeliveryState.POSTED && recorder.isTooOld(delivery)) {
            throw SendException.refused("its MDN never came");
        }
        Mailbox mailbox = mailboxes
                .of(delivery.partner())
                .orElseThrow(() -> SendException.retryable("its partner or mailbox is no longer configured", null));
        try {
            Delivery.Content content = () -> stalls.counting(new ByteArrayInputStream(x12));
            return mailbox.send(new Delivery(ids.external(delivery.id()), delivery.partner(), fileName, content));
        } catch (SendException e) {
            failures.add(delivery, mailbox);
            throw e;
        }
    }

    @Bean
    Processor recordDelivery() {
        return exchange -> DeliveryAttempt.of(exchange).record(recorder);
    }
}
