package io.camelx12.gateway.mailbox.file;

import io.camelx12.gateway.config.mailbox.AfterStoring;
import io.camelx12.gateway.mailbox.api.Arrival;
import io.camelx12.gateway.mailbox.api.Intake;
import io.camelx12.gateway.mailbox.api.MailboxFaults;
import io.camelx12.gateway.mailbox.api.UnacceptableFileException;
import io.camelx12.gateway.runtime.Backoff;
import io.camelx12.gateway.runtime.SafeText;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Takes finished files from a folder. A file's age is counted on our clock, from when we saw it last change. */
final class Collector<P> {

    /** One failure to store may be the file's fault; this many in a row are the store's. */
    private static final int STORE_FAILURES_IN_A_ROW = 3;

    private final String mailbox;
    private final Volume<P> volume;
    private final CollectionSettings<P> settings;
    private final Intake intake;
    private final MailboxFaults faults;
    private final Clock clock;
    private final FileContents<P> contents;
    private final Removal<P> removal;
    private final Backoff backoff;
    private final Sightings<P> sightings;
    private int taken;
    private int storeFailures;
    private boolean storeDown;
    private boolean collecting;
    private volatile boolean retryNow;

    /** Null until a reload has replaced or removed the mailbox. */
    private @Nullable Instant finishBy;

    Collector(
            String mailbox,
            Volume<P> volume,
            CollectionSettings<P> settings,
            Intake intake,
            MailboxFaults faults,
            Clock clock) {
        this.mailbox = mailbox;
        this.volume = volume;
        this.settings = settings;
        this.intake = intake;
        this.faults = faults;
        this.clock = clock;
        Path downloads = settings.downloads();
        contents = downloads == null
                ? new FileContents.InPlace<>(volume)
                : new Downloads<>(volume, settings, downloads, intake, clock);
        removal = new Removal<>(volume, settings, contents, faults, clock);
        sightings = new Sightings<>(settings, faults, clock);
        backoff = new Backoff(settings.longestBackoff());
    }

    synchronized int poll(BooleanSupplier proceed) {
        taken = 0;
        if (retryNow) {
            retryNow = false;
        } else if (!backoff.due(clock.instant())) {
            return taken;
        }
        try {
            volume.connect();
            if (!collecting) {
                removal.resume(intake.lately(mailbox, removal.memory()));
                collecting = true;
            }
            removal.returnGrownFiles();
            List<Volume.Entry<P>> files = look();
            if (settings.pollsSeldom() && sightings.anyChangedWithin(settings.settleTime())) {
                Thread.sleep(settings.settleTime().toMillis() + 1);
                files = look();
            }
            faults.clear("poll");
            takeAll(files, proceed);
            sightings.watchedFor(settings.longestPause().plusSeconds(1));
            if (storeDown) {
                backoff.failed(clock.instant());
            } else {
                backoff.succeeded();
            }
        } catch (IOException | RuntimeException | Error e) {
            faults.problem("poll", "cannot collect from " + settings.in() + ": " + SafeText.cause(e));
            backoff.failed(clock.instant());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return taken;
    }

    /** Leaves the folder to another node. What this one has downloaded may be on the server no more, and is stored. */
    synchronized void standBy() {
        if (collecting) {
            sightings.forgetAll();
            faults.clear("store");
            storeDown = false;
            collecting = false;
        }
        faults.clear("poll");
        backoff.succeeded();
        try {
            takeAll(sightings.note(contents.withdrawn(List.of())), () -> true);
            faults.clear("downloads");
        } catch (IOException e) {
            faults.problem("downloads", "cannot read what it has downloaded: " + SafeText.cause(e));
        }
    }

    /** A file that is new is looked at again as soon as it can have settled. */
    synchronized Duration pause() {
        return settings.isPrompt() && backoff.due(clock.instant())
                ? sightings.untilNextLook()
                : settings.pollInterval();
    }

    /** Whether only a new file would give a poll something that is urgent. */
    synchronized boolean isIdle() {
        return settings.isPrompt() && collecting && sightings.isEmpty() && backoff.due(clock.instant());
    }

    /** Lets the next poll go ahead, whatever the backoff. It does not wait for a poll that is under way. */
    void retryNow() {
        retryNow = true;
    }

    /**
     * Goes on with the downloads that are under way, and with no others: a server may withdraw a file once it is closed.
     * Returns whether none is left, or they have had their time.
     */
    synchronized boolean finish() {
        if (finishBy == null) {
            finishBy = clock.instant()
                    .plus(removal.memory())
                    .plus(settings.quietTime().multipliedBy(2));
        }
        try {
            if (contents.underWay().isEmpty()) {
                return true;
            }
        } catch (IOException e) {
            faults.problem("downloads", "cannot read what it has downloaded: " + SafeText.cause(e));
        }
        if (clock.instant().isAfter(finishBy)) {
            faults.warning("downloads", "what it could not store before the reload is kept in " + settings.downloads());
            return true;
        }
        if (collecting && volume.connected()) {
            poll(() -> true);
        } else {
            standBy();
        }
        return false;
    }

    /**
     * The oldest file is always tried first, so order survives an outage of the store. If that one fails, those that
     * have failed least come next, so files that can never be stored do not shut out the rest.
     */
    private void takeAll(List<Volume.Entry<P>> files, BooleanSupplier proceed) throws IOException {
        Instant listed = clock.instant();
        boolean reordered = false;
        storeFailures = 0;
        int offeredTogether = settings.downloads() == null ? 0 : files.size();
        for (int at = 0; at < files.size() && storeFailures < STORE_FAILURES_IN_A_ROW; at++) {
            // What was stored together is also removed together, whatever has happened since.
            if (!sightings.of(files.get(at)).justTaken && !proceed.getAsBoolean()) {
                break;
            }
            if (at >= offeredTogether && storeFailures == 0 && !storeDown && at + 1 < files.size()) {
                offeredTogether = at + storeTogether(files.subList(at, files.size()), listed);
            }
            taken += consider(files.get(at), listed) ? 1 : 0;
            if (storeFailures > 0 && !reordered) {
                reordered = true;
                files.subList(at + 1, files.size())
                        .sort(Comparator.comparing(file -> sightings.of(file).storeFailures));
            }
            if (collecting) {
                removal.returnGrownFiles();
            }
        }
        storeDown = taken == 0 && storeFailures >= STORE_FAILURES_IN_A_ROW;
    }

    /** Stores the first files in one commit, as far as they are small. Returns how many it has looked at. */
    private int storeTogether(List<Volume.Entry<P>> files, Instant listed) {
        SmallFiles<P> run = new SmallFiles<>(volume, settings, intake);
        int looked = 0;
        for (Volume.Entry<P> file : files) {
            Sighting seen = sightings.of(file);
            if (file.plain()
                    && seen.outcome == null
                    && isDue(file, seen, listed)
                    && !run.offer(file, seen, Duration.between(seen.since, listed), arrival(file, seen))) {
                break;
            }
            looked++;
        }
        run.store();
        files.subList(0, looked).stream()
                .filter(file -> sightings.of(file).justTaken)
                .forEach(file -> noteTaken(file, sightings.of(file)));
        return looked;
    }

    private List<Volume.Entry<P>> look() throws IOException {
        List<Volume.Entry<P>> listing = volume.list(settings.in());
        removal.review(listing);
        List<Volume.Entry<P>> files = new ArrayList<>(contents.withdrawn(listing));
        Set<P> only = finishBy == null ? null : contents.underWay();
        listing.stream()
                .filter(file -> settings.names().takes(file.name()) && (only == null || only.contains(file.path())))
                .forEach(files::add);
        return sightings.note(files);
    }

    /** Throws only if the connection is lost: any other fault is this file's alone. */
    private boolean consider(Volume.Entry<P> file, Instant listed) throws IOException {
        Sighting seen = sightings.of(file);
        if (!file.plain()) {
            faults.warning("file " + file.path(), file.name() + " is not a plain file, and is left alone");
            return false;
        }
        if (!seen.justTaken && !isDue(file, seen, listed)) {
            return false;
        }
        Duration still = Duration.between(seen.since, listed);
        boolean handedOver = seen.outcome != null && !seen.justTaken;
        seen.justTaken = false;
        try {
            if (seen.outcome == null) {
                offer(file, seen, still);
            }
            if (seen.outcome != null) {
                remove(file, seen.outcome, still, !handedOver);
            }
        } catch (IOException | RuntimeException | Error e) {
            seen.retry.failed(clock.instant());
            String what = seen.outcome == null ? "cannot read " : "has taken but cannot remove ";
            faults.warning("file " + file.path(), what + file.name() + ": " + SafeText.cause(e));
            if (seen.outcome == null && contents.isOutOfRoom()) {
                faults.problem("store", "cannot download to " + settings.downloads() + ": the disk is full");
            }
            if (!volume.connected()) {
                seen.connectionsLost++;
                throw e;
            }
        }
        return !handedOver && seen.outcome != null && seen.outcome != Intake.Outcome.REFUSED;
    }

    private boolean isDue(Volume.Entry<P> file, Sighting seen, Instant listed) {
        // A download that has lost its name waits for any listed file to be read, since that may be the same one.
        Duration wait = file.version().isWithdrawn() ? settings.quietTime().multipliedBy(2) : settings.beforeReading();
        return (seen.retry.due(listed) || (storeDown && seen.storeFailures > 0))
                && Duration.between(seen.since, listed).compareTo(wait) >= 0;
    }

    private void offer(Volume.Entry<P> file, Sighting seen, Duration still) throws IOException {
        if (intake.refuses(mailbox, file.name(), file.version().size())) {
            seen.outcome = Intake.Outcome.REFUSED;
            return;
        }
        FileEnding ending = seen.ending == null ? contents.ending(file) : seen.ending;
        seen.ending = ending;
        if (still.compareTo(settings.waitFor(ending)) < 0) {
            return;
        }
        try (CheckedContent content = new CheckedContent(contents.open(file), count -> wasWhole(file, count))) {
            try {
                seen.outcome = intake.take(arrival(file, seen), content);
                noteTaken(file, seen);
            } catch (IOException | RuntimeException | Error e) {
                IOException unreadable = content.failure();
                if (unreadable != null) {
                    seen.ending = null;
                    contents.readAgain(file);
                    throw unreadable;
                }
                if (e instanceof UnacceptableFileException) {
                    seen.retry.failed(clock.instant());
                    faults.warning("file " + file.path(), file.name() + " is not taken: " + SafeText.cause(e));
                    return;
                }
                storeFailures++;
                seen.storeFailures++;
                seen.retry.failed(clock.instant());
                faults.problem("store", "cannot store " + file.name() + ": " + SafeText.cause(e));
                // The next file that is stored clears that problem, while this file still waits.
                faults.warning("file " + file.path(), file.name() + " is waiting, since it could not be stored");
            }
        }
    }

    /** The sizes that a withdrawing VAN lists are not always those of the bytes that it gives. */
    private boolean wasWhole(Volume.Entry<P> file, long count) throws IOException {
        Volume.Version now = file.version().isWithdrawn() ? null : volume.version(file.path());
        return now == null
                || (now.equals(file.version())
                        && (count >= now.size() || settings.afterStoring() == AfterStoring.SERVER_REMOVES));
    }

    private Arrival arrival(Volume.Entry<P> file, Sighting seen) {
        // A store that failed may have been committed, with only its answer lost.
        boolean leftOver =
                seen.perhapsStored || seen.storeFailures > 0 || file.version().isWithdrawn();
        long size = contents.size(file);
        Intake.Taken earlier = removal.earlierPartOf(file.name(), size);
        return new Arrival(
                mailbox, file.name(), size, null, null, file.version().modified(), leftOver, earlier);
    }

    private void noteTaken(Volume.Entry<P> file, Sighting seen) {
        long size = contents.size(file);
        storeFailures = 0;
        faults.clear("store");
        if (seen.outcome != Intake.Outcome.REFUSED) {
            contents.stored(file);
            removal.remember(new Intake.Taken(file.name(), size, file.version().modified()));
        }
        if (seen.outcome == Intake.Outcome.STORED && seen.ending == FileEnding.INCOMPLETE && size > 0) {
            faults.warning(
                    "cut " + file.name(),
                    file.name() + " stops before its trailer, and was taken as it is; ask its sender for the rest");
        }
    }

    private void remove(Volume.Entry<P> file, Intake.Outcome outcome, Duration still, boolean first)
            throws IOException {
        boolean refused = outcome == Intake.Outcome.REFUSED;
        if (file.version().isWithdrawn()) {
            if (refused) {
                faults.warning("refused", file.name() + " was refused, and is kept in " + settings.downloads());
            }
        } else if (refused) {
            removal.setAside(file);
            sightings.forget(file.path());
        } else if (removal.remove(file, still, first)) {
            sightings.forget(file.path());
        }
    }
}
