package io.camelx12.gateway.outbound.deliver;

import io.camelx12.gateway.mailbox.api.Receipt;
import io.camelx12.gateway.mailbox.api.SendException;
import io.camelx12.gateway.store.outbound.Deliveries;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;

/** One try at one delivery, as it goes down the route. It sends at most once, and its outcome is recorded once. */
final class DeliveryAttempt {

    static final String PROPERTY = "CamelX12Attempt";

    private final Deliveries.Entry delivery;
    private final byte[] x12;
    private final RunRecorder run;
    private @Nullable Receipt receipt;
    private @Nullable SendException failure;
    private boolean recorded;
    private boolean ended;

    /** Puts the file in its mailbox. */
    @FunctionalInterface
    interface Send {
        Receipt send(Deliveries.Entry delivery, byte[] x12) throws SendException;
    }

    DeliveryAttempt(Deliveries.Entry delivery, byte[] x12, RunRecorder run) {
        this.run = run;
        this.delivery = delivery;
        this.x12 = x12;
    }

    static DeliveryAttempt of(Exchange exchange) {
        if (exchange.getProperty(PROPERTY) instanceof DeliveryAttempt attempt) {
            return attempt;
        }
        throw new IllegalStateException("this step belongs in the route direct:delivery");
    }

    Deliveries.Entry delivery() {
        return delivery;
    }

    synchronized void send(Send mailbox) {
        if (ended) {
            // Nobody would record this send, so the file would be sent again and again.
            throw new IllegalStateException("the step sendToMailbox ran after the route direct:delivery had ended");
        }
        if (!wasTried()) {
            try {
                receipt = mailbox.send(delivery, x12);
            } catch (SendException e) {
                failure = e;
            }
        }
    }

    /** Records what came of the send, if there has been one. */
    synchronized void record(DeliveryRecorder recorder) {
        if (!recorded && receipt != null) {
            run.left(delivery, receipt);
        } else if (!recorded && failure != null) {
            recorder.failed(delivery, failure);
        }
        recorded = wasTried();
    }

    /** Says that the route has returned. It waits for a send that another thread has begun. */
    synchronized void end() {
        ended = true;
    }

    synchronized boolean wasTried() {
        return receipt != null || failure != null;
    }

    synchronized boolean hasLeft() {
        return receipt != null || (failure != null && failure.isUnconfirmed());
    }
}
