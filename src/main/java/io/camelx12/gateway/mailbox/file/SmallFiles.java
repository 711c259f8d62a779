package io.camelx12.gateway.mailbox.file;

import io.camelx12.gateway.mailbox.api.Arrival;
import io.camelx12.gateway.mailbox.api.Intake;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Small local files that follow one another, read into memory so that one commit stores them all. Whatever is out of the
 * ordinary ends the run, and is left to the collector, which takes one file at a time and reports its faults.
 */
final class SmallFiles<P> {
    private static final Logger LOG = LoggerFactory.getLogger(SmallFiles.class);
    private static final int MOST_FILES = 100;
    private static final int MOST_BYTES = 1 << 20;

    private final Volume<P> volume;
    private final CollectionSettings<P> settings;
    private final Intake intake;
    private final List<Intake.WholeFile> contents = new ArrayList<>();
    private final List<Sighting> sightings = new ArrayList<>();
    private final Set<String> stems = new HashSet<>();
    private int bytes;

    SmallFiles(Volume<P> volume, CollectionSettings<P> settings, Intake intake) {
        this.volume = volume;
        this.settings = settings;
        this.intake = intake;
    }

    /**
     * Adds a file that is due, or passes over one whose writer may not have finished. False if the run ends before it.
     *
     * @param still how long it has been unchanged
     */
    boolean offer(Volume.Entry<P> file, Sighting seen, Duration still, Arrival arrival) {
        if (seen.ending != null && still.compareTo(settings.waitFor(seen.ending)) < 0) {
            return true;
        }
        // A second file of one name may be the rest of the first, which shows only once that has been stored.
        if (contents.size() == MOST_FILES
                || bytes >= MOST_BYTES
                || arrival.size() > FileEnding.PROBE
                || seen.storeFailures > 0
                || !stems.add(FreeNames.stem(file.name()))) {
            return false;
        }
        byte[] content;
        try (Volume.OpenFile open = volume.open(file.path())) {
            content = open.from(0).readNBytes((int) arrival.size() + 1);
            if (content.length != arrival.size() || !file.version().equals(volume.version(file.path()))) {
                return false;
            }
        } catch (IOException | RuntimeException | Error reportedWhenItIsTakenAlone) {
            return false;
        }
        seen.ending = FileEnding.of(content, content);
        if (still.compareTo(settings.waitFor(seen.ending)) >= 0) {
            contents.add(new Intake.WholeFile(arrival, content));
            sightings.add(seen);
            bytes += content.length;
        }
        return true;
    }

    /** Gives each file its outcome, or none of them. */
    void store() {
        if (contents.size() < 2) {
            return;
        }
        try {
            List<Intake.Outcome> outcomes = intake.takeTogether(contents);
            for (int at = 0; at < outcomes.size(); at++) {
                sightings.get(at).outcome = outcomes.get(at);
                sightings.get(at).justTaken = true;
            }
        } catch (RuntimeException | Error e) {
            LOG.debug("Files that could not be stored together are taken one at a time", e);
            sightings.forEach(seen -> seen.perhapsStored = true);
        }
    }
}
