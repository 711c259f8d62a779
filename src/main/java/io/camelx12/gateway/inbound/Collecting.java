package io.camelx12.gateway.inbound;

import io.camelx12.gateway.background.Loop;
import io.camelx12.gateway.background.Loops;
import io.camelx12.gateway.ledger.Leases;
import io.camelx12.gateway.ledger.Leases.Lease;
import io.camelx12.gateway.transport.Mailbox;
import org.jspecify.annotations.Nullable;

/** Polls one mailbox, for as long as this node holds its lease. */
public final class Collecting implements Loop.Task {
    private final Mailbox mailbox;
    private final Leases leases;
    private final Loops loops;
    private @Nullable Lease lease;

    public Collecting(Mailbox mailbox, Leases leases, Loops loops) {
        this.mailbox = mailbox;
        this.leases = leases;
        this.loops = loops;
    }

    @Override
    public boolean run() {
        String name = "mailbox " + mailbox.name();
        if (lease != null && !lease.isHeld()) {
            lease.close();
            lease = null;
        }
        if (lease == null && !leases.isTaken(name)) {
            lease = leases.take(name).orElse(null);
        }
        Lease held = lease;
        if (held == null) {
            mailbox.standBy();
            return false;
        }
        return mailbox.poll(() -> held.isHeld() && loops.isRunning()) > 0;
    }
}
