package io.camelx12.gateway.mailbox.file;

import io.camelx12.gateway.mailbox.api.Intake;
import io.camelx12.gateway.runtime.Backoff;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What a collector knows of one version of a file. */
final class Sighting {
    final Volume.Version version;
    final Backoff retry;
    Instant since;
    int storeFailures;
    int connectionsLost;
    /** Whether it may be in the ledger already: it lay here while we did not watch, or a store may have been committed. */
    boolean perhapsStored;
    /** Whether the ledger has taken it, and nothing has been done about that yet. */
    boolean justTaken;

    @Nullable
    FileEnding ending;

    Intake.@Nullable Outcome outcome;

    Sighting(Volume.Version version, Instant since, Duration longestBackoff) {
        this.version = version;
        this.since = since;
        retry = new Backoff(longestBackoff);
    }
}
