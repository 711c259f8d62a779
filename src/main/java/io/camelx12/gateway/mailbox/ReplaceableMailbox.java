package io.camelx12.gateway.mailbox;

import io.camelx12.gateway.mailbox.api.Delivery;
import io.camelx12.gateway.mailbox.api.DeliveryRuns;
import io.camelx12.gateway.mailbox.api.Mailbox;
import io.camelx12.gateway.mailbox.api.Receipt;
import io.camelx12.gateway.mailbox.api.SendException;
import io.camelx12.gateway.runtime.HealthReport;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The mailbox of one name, through every reload. One that has been replaced or removed is closed only when it has
 * finished its sends and the files that it had begun to take. Its successor sends at once, and collects after it.
 */
public final class ReplaceableMailbox implements Mailbox {
    private static final Duration WHILE_FINISHING = Duration.ofMillis(250);
    private static final Duration WHILE_REMOVED = Duration.ofHours(1);

    private final String name;
    private final Consumer<Mailbox> closer;
    private final List<Version> finishing = new CopyOnWriteArrayList<>();
    private volatile @Nullable Version current;
    private volatile Runnable onReload = () -> {};

    /** One opening of the mailbox. Its collecting counts as a use, and so does each send under way. */
    private final class Version {
        private final Mailbox mailbox;
        private final AtomicInteger uses = new AtomicInteger(1);

        Version(Mailbox mailbox) {
            this.mailbox = mailbox;
        }

        void release() {
            if (uses.decrementAndGet() == 0) {
                closer.accept(mailbox);
            }
        }
    }

    ReplaceableMailbox(String name, Consumer<Mailbox> closer) {
        this.name = name;
        this.closer = closer;
    }

    /** Null removes the mailbox. */
    synchronized void replaceWith(@Nullable Mailbox next) {
        if (current != null) {
            finishing.add(current);
        }
        current = next == null ? null : new Version(next);
        onReload.run();
    }

    /** Has the poller's pause ended by each reload. */
    public void onReload(Runnable wake) {
        onReload = wake;
    }

    Optional<Mailbox> inForce() {
        return Optional.ofNullable(current).map(version -> version.mailbox);
    }

    /** Whether the configuration no longer has it. */
    public boolean isRemoved() {
        return current == null;
    }

    /** Whether it has been removed, and has nothing left to finish. */
    public boolean isGone() {
        return isRemoved() && finishing.isEmpty();
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Duration pollInterval() {
        return finishing.isEmpty() ? inForce().map(Mailbox::pollInterval).orElse(WHILE_REMOVED) : WHILE_FINISHING;
    }

    @Override
    public Duration pause() {
        return finishing.isEmpty() ? inForce().map(Mailbox::pause).orElse(WHILE_REMOVED) : WHILE_FINISHING;
    }

    @Override
    public Optional<Path> idleFolder() {
        return finishing.isEmpty() ? inForce().flatMap(Mailbox::idleFolder) : Optional.empty();
    }

    @Override
    public int poll(BooleanSupplier proceed) {
        Version polled = current;
        if (!finishEarlierVersions() || polled == null || !polled.equals(current)) {
            return 0;
        }
        return polled.mailbox.poll(() -> proceed.getAsBoolean() && polled.equals(current));
    }

    @Override
    public void standBy() {
        Version waiting = current;
        finishing.stream().findFirst().ifPresent(version -> version.mailbox.standBy());
        if (finishEarlierVersions() && waiting != null && waiting.equals(current)) {
            waiting.mailbox.standBy();
        }
    }

    /** One at a time, since they share a folder of downloads. Only the poller's thread calls this. */
    private boolean finishEarlierVersions() {
        for (Version version : List.copyOf(finishing)) {
            if (!version.mailbox.finish()) {
                return false;
            }
            finishing.remove(version);
            version.release();
        }
        return true;
    }

    @Override
    public Receipt send(Delivery delivery) throws SendException {
        Version sending = use();
        try {
            return sending.mailbox.send(delivery);
        } finally {
            sending.release();
        }
    }

    private synchronized Version use() throws SendException {
        Version version = current;
        if (version == null) {
            throw SendException.retryable("the mailbox " + name + " is no longer configured", null);
        }
        version.uses.incrementAndGet();
        return version;
    }

    @Override
    public Optional<DeliveryRuns> runs() {
        return inForce().flatMap(Mailbox::runs);
    }

    @Override
    public void delivered(String partner) {
        inForce().ifPresent(mailbox -> mailbox.delivered(partner));
    }

    @Override
    public void retryNow() {
        inForce().ifPresent(Mailbox::retryNow);
        onReload.run();
    }

    @Override
    public HealthReport health() {
        return inForce().map(Mailbox::health).orElse(new HealthReport(List.of(), List.of()));
    }

    @Override
    public void close() {
        // MailboxFactory closes every version that is still open when the gateway stops.
    }
}
