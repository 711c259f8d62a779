package io.camelx12.gateway.mailbox.api;

import io.camelx12.gateway.runtime.CheckResult;
import io.camelx12.gateway.runtime.HealthReport;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * A way in and out. Safe for several threads; a slow poll does not hold up a send. It collects nothing before its first
 * poll, since a reload and {@code x12 check} open a mailbox while another with the same source is at work.
 */
public interface Mailbox extends AutoCloseable {
    /** The pause between polls of an empty folder that is watched. They find what a watch cannot see, or has missed. */
    Duration WATCHED_PAUSE = Duration.ofSeconds(1);

    String name();

    /** The pause to leave between polls. */
    Duration pollInterval();

    /** The pause to leave after the latest poll, which is shorter if a file that it saw will be ready sooner. */
    default Duration pause() {
        return pollInterval();
    }

    /**
     * The folder on this machine that it collects from, if the latest poll left nothing there to wait for. Until a file
     * is made in that folder, one poll in {@link #WATCHED_PAUSE} is enough.
     */
    default Optional<Path> idleFolder() {
        return Optional.empty();
    }

    /**
     * Hands each finished file to the {@link Intake}, oldest first; an AS2 station posts the MDNs it owes. A failure
     * is not thrown: it shows in {@link #health()}, and later polls return at once until its backoff has passed.
     *
     * @param proceed asked before each file; false once the lease is lost or the gateway is stopping
     * @return how many files were taken or MDNs posted
     */
    int poll(BooleanSupplier proceed);

    /** Another node is polling, so what this one's last poll showed no longer holds. */
    void standBy();

    /** Makes one attempt. Repeating it with the same delivery is safe. */
    Receipt send(Delivery delivery) throws SendException;

    /** Empty if each delivery must be recorded before the next one leaves. */
    default Optional<DeliveryRuns> runs() {
        return Optional.empty();
    }

    /** What this node last failed to send to the partner has been delivered, perhaps by another. */
    void delivered(String partner);

    /** What the latest polls and sends showed. Never waits on the network. */
    HealthReport health();

    /**
     * Tries the login, the folders and whatever else it needs, without taking or sending a file. It is called on a
     * mailbox that is never polled. A failure is returned, not thrown.
     */
    default List<CheckResult> check() {
        return CheckResult.of(health());
    }

    /** A reload has left this mailbox as it was. What waits out a pause after a failure may be tried at once. */
    default void retryNow() {}

    /**
     * A reload has replaced or removed this mailbox, and this is called in place of {@link #poll}. It stores what it has
     * begun to take, and takes nothing new.
     *
     * @return whether that is done, so that its successor may begin and it may be closed
     */
    default boolean finish() {
        standBy();
        return true;
    }

    @Override
    void close();
}
