package io.camelx12.gateway.mailbox.api;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * How a mailbox lets one partner's waiting deliveries share its syncs, and a commit of the ledger. The mailbox keeps a
 * note of each that has left until the ledger has them all, so a crash repeats no more than without a run. Only the
 * holder of the partner's lease calls these.
 */
public interface DeliveryRuns {
    /**
     * Deals with a run that a crash or an outage cut short. Call it before sending any of these deliveries.
     *
     * @param record is given the receipts, by id, of those that have left, and must commit them or throw
     */
    void recover(List<Delivery> waiting, Consumer<Map<String, Receipt>> record);

    /** Makes deliveries ready, hidden from the partner. Each then leaves by {@link Mailbox#send}. Empty if that failed. */
    Optional<Run> prepare(List<Delivery> waiting);

    /** Deliveries that have been made ready. */
    interface Run extends AutoCloseable {
        /** Whether this one has left and is noted, so that its record may wait. */
        boolean hasNoted(String id);

        /** Makes all that has left survive a power cut. Call it before recording them. */
        void sync();

        /** The ledger has all that has left so far. */
        void recorded();

        /** Removes what has not left. */
        @Override
        void close();
    }
}
