package io.camelx12.gateway.mailbox.file;

import static java.util.Objects.requireNonNull;

import io.camelx12.gateway.mailbox.api.MailboxFaults;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The files that a collector has seen in its folder, and the order in which to take them. */
final class Sightings<P> {
    private final CollectionSettings<P> settings;
    private final MailboxFaults faults;
    private final Clock clock;
    private final Map<P, Sighting> byPath = new HashMap<>();
    /** The files that the latest listing was the first to show. */
    private Set<P> newcomers = Set.of();

    private Instant lookedAt = Instant.MIN;
    /** After this, another node or an earlier process may have been collecting since our last poll. */
    private Instant watchedUntil = Instant.MIN;

    Sightings(CollectionSettings<P> settings, MailboxFaults faults, Clock clock) {
        this.settings = settings;
        this.faults = faults;
        this.clock = clock;
    }

    /** Notes each file's version, forgets the files that have gone, and returns the others in the order to take them. */
    List<Volume.Entry<P>> note(List<Volume.Entry<P>> found) {
        List<Volume.Entry<P>> files = new ArrayList<>();
        Set<P> present = new HashSet<>();
        Set<P> appeared = new HashSet<>();
        // One time for all, so that files which were listed together fall due together, and keep their order.
        Instant now = clock.instant();
        lookedAt = now;
        for (Volume.Entry<P> file : found) {
            Sighting seen = byPath.get(file.path());
            if (seen == null) {
                appeared.add(file.path());
            }
            if (seen == null || !seen.version.equals(file.version())) {
                seen = new Sighting(file.version(), now, settings.longestBackoff());
                byPath.put(file.path(), seen);
            }
            seen.perhapsStored |= now.isAfter(watchedUntil);
            if (present.add(file.path())) {
                files.add(file);
            }
        }
        byPath.keySet().stream()
                .filter(path -> !present.contains(path))
                .toList()
                .forEach(this::forget);
        if (files.isEmpty()) {
            faults.clear("store");
        }
        // A file that breaks the connection again and again goes last, where it stops no other.
        files.sort(Comparator.<Volume.Entry<P>, Boolean>comparing(file -> of(file).connectionsLost > 1)
                .thenComparing(file -> file.version().modified())
                .thenComparing(Volume.Entry::name));
        if (settings.isPrompt()) {
            keepOrder(files, appeared, now);
        }
        newcomers = appeared;
        return files;
    }

    /**
     * A listing that is made while files pour in can show a file and miss an older one. The next listing shows both, and
     * the younger then settles anew with the older, so that it does not pass it. That happens to a file at most once.
     */
    private void keepOrder(List<Volume.Entry<P>> files, Set<P> appeared, Instant now) {
        boolean olderAppeared = false;
        for (Volume.Entry<P> file : files) {
            if (olderAppeared && newcomers.contains(file.path())) {
                of(file).since = now;
            }
            olderAppeared |= appeared.contains(file.path());
        }
    }

    /** When to look again: soon while files are arriving, so that all settle side by side, and else when one has settled. */
    Duration untilNextLook() {
        Duration settling = settings.settleTime().plusMillis(1);
        Instant now = clock.instant();
        Duration untilSettled = byPath.values().stream()
                .filter(seen -> !seen.since.plus(settling).isBefore(lookedAt))
                .map(seen -> Duration.between(now, seen.since.plus(settling)))
                .min(Comparator.naturalOrder())
                .orElse(settings.pollInterval());
        Duration most = newcomers.isEmpty() ? untilSettled : settling.dividedBy(4);
        return Collections.max(List.of(Duration.ofMillis(1), Collections.min(List.of(most, untilSettled))));
    }

    /** Of a file that {@link #note} has returned, and that has not been forgotten since. */
    Sighting of(Volume.Entry<P> file) {
        return requireNonNull(byPath.get(file.path()));
    }

    boolean isEmpty() {
        return byPath.isEmpty();
    }

    boolean anyChangedWithin(Duration time) {
        Instant start = clock.instant().minus(time);
        return byPath.values().stream().anyMatch(seen -> seen.since.isAfter(start));
    }

    /** Nobody else collects from the folder for this long. */
    void watchedFor(Duration time) {
        watchedUntil = clock.instant().plus(time);
    }

    void forget(P path) {
        byPath.remove(path);
        faults.clear("file " + path);
    }

    /** Another node is collecting. */
    void forgetAll() {
        List.copyOf(byPath.keySet()).forEach(this::forget);
        watchedUntil = Instant.MIN;
    }
}
