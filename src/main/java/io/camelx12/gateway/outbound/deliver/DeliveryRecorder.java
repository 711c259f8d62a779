package io.camelx12.gateway.outbound.deliver;

import io.camelx12.gateway.config.Configuration;
import io.camelx12.gateway.config.Settings;
import io.camelx12.gateway.mailbox.api.Receipt;
import io.camelx12.gateway.mailbox.api.SendException;
import io.camelx12.gateway.runtime.SafeText;
import io.camelx12.gateway.store.Events;
import io.camelx12.gateway.store.Ledger;
import io.camelx12.gateway.store.Sql;
import io.camelx12.gateway.store.outbound.Deliveries;
import io.camelx12.gateway.store.outbound.DeliveryState;
import java.time.Clock;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Writes what came of an attempt to the ledger: delivered, posted, unconfirmed, to be retried, or parked. */
@Component
final class DeliveryRecorder {

    private static final Logger LOG = LoggerFactory.getLogger(DeliveryRecorder.class);

    private final Settings.Delivery retries;
    private final Ledger ledger;
    private final Deliveries deliveries;
    private final Events events;
    private final Clock clock;

    /** What has left and is not yet recorded, so that a ledger that can't be written has nothing sent twice. */
    private final Map<Long, Receipt> unrecorded = new ConcurrentHashMap<>();

    DeliveryRecorder(Configuration configuration, Ledger ledger, Deliveries deliveries, Events events, Clock clock) {
        this.retries = configuration.settings().delivery();
        this.ledger = ledger;
        this.deliveries = deliveries;
        this.events = events;
        this.clock = clock;
        deliveries.whenEnded(DeliveryRecorder::logIfUnconfirmed);
    }

    /** An asynchronous MDN can leave a delivery unconfirmed too, outside any attempt. */
    private static void logIfUnconfirmed(Sql sql, Deliveries.Entry delivery, String cause) {
        if (delivery.state() == DeliveryState.UNCONFIRMED) {
            sql.afterCommit(() -> LOG.warn(
                    "{}: {} is unconfirmed, and is not sent again: {}",
                    delivery.partner(),
                    delivery.fileName(),
                    cause));
        }
    }

    void left(Deliveries.Entry delivery, Receipt receipt) {
        if (receipt instanceof Receipt.Pending pending) {
            unrecorded.put(delivery.id(), receipt);
            Instant until = clock.instant().plus(pending.resendAfter());
            ledger.write(
                    sql -> deliveries.postpone(sql, delivery.id(), DeliveryState.POSTED, until, pending.messageId()));
            LOG.info("{}: posted {}, whose MDN is to follow", delivery.partner(), delivery.fileName());
            unrecorded.remove(delivery.id());
        } else {
            placed(Map.of(delivery, receipt));
        }
    }

    /** Records, in one commit and in order, deliveries that await nothing more. */
    void placed(Map<Deliveries.Entry, Receipt> receipts) {
        receipts.forEach((delivery, receipt) -> unrecorded.put(delivery.id(), receipt));
        Map<Long, String> details = new LinkedHashMap<>();
        receipts.forEach((delivery, receipt) -> details.put(
                delivery.id(),
                receipt instanceof Receipt.Mdn mdn ? mdn.detail() : ((Receipt.Placed) receipt).location()));
        ledger.write(sql -> deliveries.delivered(sql, details));
        for (Deliveries.Entry delivery : receipts.keySet()) {
            LOG.info("{}: delivered {}", delivery.partner(), delivery.fileName());
            unrecorded.remove(delivery.id());
        }
    }

    /** Records a file that left while the ledger could not be written. False if this is not one. */
    boolean catchUp(Deliveries.Entry delivery) {
        Receipt receipt = unrecorded.get(delivery.id());
        if (receipt != null) {
            left(delivery, receipt);
        }
        return receipt != null;
    }

    void failed(Deliveries.Entry delivery, SendException failure) {
        String cause = SafeText.cause(failure);
        int attempt = delivery.attempts() + 1;
        if (failure.isUnconfirmed()) {
            ledger.write(sql -> deliveries.leaveUnconfirmed(sql, delivery.id(), cause));
        } else if (failure.isRetryable() && !isTooOld(delivery)) {
            Instant until = clock.instant().plus(retries.pause(delivery.attempts()));
            ledger.write(sql -> deliveries.postpone(sql, delivery.id(), delivery.state(), until, cause));
            if (Integer.bitCount(attempt) == 1) {
                LOG.warn(
                        "{}: attempt {} to deliver {} failed: {}",
                        delivery.partner(),
                        attempt,
                        delivery.fileName(),
                        cause);
            }
        } else {
            ledger.write(sql -> deliveries.park(sql, delivery.id(), cause));
            LOG.error("{}: {} is parked until it is resent: {}", delivery.partner(), delivery.fileName(), cause);
        }
    }

    /** Puts on a delivery's timeline a step that failed after it had left. */
    void stepFailed(Deliveries.Entry delivery, String failure) {
        ledger.write(sql -> events.add(sql, delivery.id(), "route", "it left, but then " + failure, null));
    }

    boolean isTooOld(Deliveries.Entry delivery) {
        return delivery.attempts() > 0
                && clock.instant().isAfter(delivery.createdAt().plus(retries.parkAfter()));
    }
}
