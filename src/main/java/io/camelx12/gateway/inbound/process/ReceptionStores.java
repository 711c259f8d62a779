package io.camelx12.gateway.inbound.process;

import io.camelx12.gateway.outbound.deliver.DeliveryQueue;
import io.camelx12.gateway.store.Events;
import io.camelx12.gateway.store.Ids;
import io.camelx12.gateway.store.Interchanges;
import io.camelx12.gateway.store.Leases;
import io.camelx12.gateway.store.Ledger;
import io.camelx12.gateway.store.inbound.ReceivedDocuments;
import io.camelx12.gateway.store.outbox.Outbox;
import io.camelx12.gateway.store.partner.Counters;
import io.camelx12.gateway.store.partner.DuplicateMarks;
import io.camelx12.gateway.store.partner.PartnerIdentities;
import java.time.Clock;
import org.springframework.stereotype.Component;

/** The tables, and the way to the partner, that a {@link Reception} writes to. */
@Component
record ReceptionStores(
        Ledger ledger,
        Ids ids,
        Interchanges interchanges,
        ReceivedDocuments documents,
        DuplicateMarks marks,
        Counters counters,
        PartnerIdentities identities,
        Outbox outbox,
        DeliveryQueue deliveries,
        Events events,
        Clock clock) {

    /** Removes all that a failed pass staged for an interchange. */
    void discard(long interchange, Leases.Lease lane) {
        // Once this has passed, whoever staged the interchange can no longer settle it.
        ledger.write(lane::fence);
        outbox.discard(interchange);
        documents.discard(interchange);
        interchanges.discard(interchange);
    }
}
