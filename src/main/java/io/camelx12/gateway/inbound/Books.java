package io.camelx12.gateway.inbound;

import io.camelx12.gateway.ledger.Documents;
import io.camelx12.gateway.ledger.Ids;
import io.camelx12.gateway.ledger.Interchanges;
import io.camelx12.gateway.ledger.Ledger;
import io.camelx12.gateway.ledger.Outbox;
import io.camelx12.gateway.ledger.Seen;
import io.camelx12.gateway.outbox.Dispatch;
import java.time.Clock;
import org.springframework.stereotype.Component;

/** What a reception writes to. */
@Component
record Books(
        Ledger ledger,
        Ids ids,
        Interchanges interchanges,
        Documents documents,
        Seen seen,
        Outbox outbox,
        Dispatch dispatch,
        Clock clock) {}
