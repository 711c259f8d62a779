package io.camelx12.gateway.broker.publish;

import io.camelx12.gateway.store.Leases.Lease;
import io.camelx12.gateway.store.outbox.Outbox.Entry;
import io.camelx12.gateway.store.outbox.OutboxMessage;
import java.util.ArrayList;
import java.util.List;

/** What goes into one JMS transaction: the oldest outbox entries of one partner or of several. It holds their leases. */
final class Batch implements AutoCloseable {
    static final int MOST_MESSAGES = 2_000;
    private static final int MOST_BYTES = 4 << 20;

    private final List<Share> shares = new ArrayList<>();
    private Size size = Size.NONE;

    /** One partner's entries, in order, and their messages. */
    record Share(String partner, Lease lease, List<Entry> entries, List<OutboxMessage> messages) {}

    /** How much some entries hold. One with nothing for a queue still costs a claim, so it counts as a message. */
    record Size(long messages, long bytes) {
        static final Size NONE = new Size(0, 0);

        Size plus(Entry entry) {
            return new Size(messages + Math.max(1, entry.messages()), bytes + entry.size());
        }

        boolean isFull() {
            return messages >= MOST_MESSAGES || bytes >= MOST_BYTES;
        }
    }

    void add(Share share) {
        shares.add(share);
        share.entries().forEach(entry -> size = size.plus(entry));
    }

    boolean isFull() {
        return size.isFull();
    }

    List<Share> shares() {
        return shares;
    }

    /** Gives up the leases, and leaves the batch empty. */
    @Override
    public void close() {
        shares.forEach(share -> share.lease().close());
        shares.clear();
        size = Size.NONE;
    }
}
