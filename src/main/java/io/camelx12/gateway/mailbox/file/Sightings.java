package io.camelx12.gateway.mailbox.file;

import static java.util.Objects.requireNonNull;

import io.camelx12.gateway.mailbox.api.MailboxFaults;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The files that a collector has seen in its folder, and the order in which to take them. */
final class Sightings<P> {
    private final Duration longestBackoff;
    private final MailboxFaults faults;
    private final Clock clock;
    private final Map<P, Sighting> byPath = new HashMap<>();
    /** After this, another node or an earlier process may have been collecting since our last poll. */
    private Instant watchedUntil = Instant.MIN;

    Sightings(Duration longestBackoff, MailboxFaults faults, Clock clock) {
        this.longestBackoff = longestBackoff;
        this.faults = faults;
        this.clock = clock;
    }

    /** Notes each file's version, forgets the files that have gone, and returns the others in the order to take them. */
    List<Volume.Entry<P>> note(List<Volume.Entry<P>> found) {
        List<Volume.Entry<P>> files = new ArrayList<>();
        Set<P> present = new HashSet<>();
        // One time for all, so that files which were listed together fall due together, and keep their order.
        Instant now = clock.instant();
        for (Volume.Entry<P> file : found) {
            Sighting seen = byPath.get(file.path());
            if (seen == null || !seen.version.equals(file.version())) {
                seen = new Sighting(file.version(), now, longestBackoff);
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
        return files;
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
