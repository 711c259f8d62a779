package io.camelx12.gateway.outbox;

import io.camelx12.gateway.ledger.Deliveries;
import io.camelx12.gateway.transport.Receipt;
import io.camelx12.gateway.transport.SendException;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;

/** One try at one delivery, as it goes down the route. */
final class Attempt {
    static final String PROPERTY = "CamelX12Attempt";

    private final Deliveries.Entry delivery;
    private @Nullable Receipt receipt;
    private @Nullable SendException failure;

    Attempt(Deliveries.Entry delivery) {
        this.delivery = delivery;
    }

    static Attempt of(Exchange exchange) {
        if (exchange.getProperty(PROPERTY) instanceof Attempt attempt) {
            return attempt;
        }
        throw new IllegalStateException("this step belongs in the route direct:delivery");
    }

    Deliveries.Entry delivery() {
        return delivery;
    }

    void left(Receipt proof) {
        receipt = proof;
    }

    void failed(SendException cause) {
        failure = cause;
    }

    boolean hasLeft() {
        return receipt != null;
    }

    @Nullable
    Receipt receipt() {
        return receipt;
    }

    @Nullable
    SendException failure() {
        return failure;
    }
}
