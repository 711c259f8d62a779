package io.camelx12.gateway.mailbox.file;

import static java.util.Objects.requireNonNull;

import io.camelx12.gateway.mailbox.api.Intake;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads remote files so that no byte is read and then thrown away. Some VANs withdraw a file once it has been opened or
 * closed, so the first read may be the only one. Each file is therefore copied whole to the local disk, and stays open
 * on the server for as long as its writer may add to it.
 */
final class Downloads<P> implements FileContents<P> {

    /** Past this many open files, those that look finished are closed. */
    private static final int MOST_OPEN = 16;

    private static final int LEAST_ROOM = 1 << 20;

    private final Volume<P> volume;
    private final CollectionSettings<P> settings;
    private final Path folder;
    private final Intake intake;
    private final Clock clock;
    private final Map<P, Download> listed = new LinkedHashMap<>();

    /** Downloads whose file has left its name, each under a path that no real file has. */
    private final Map<P, Unlisted> unlisted = new LinkedHashMap<>();

    private boolean recovered;

    private record Unlisted(Download download, Instant changed) {}

    Downloads(Volume<P> volume, CollectionSettings<P> settings, Path folder, Intake intake, Clock clock) {
        this.volume = volume;
        this.settings = settings;
        this.folder = folder;
        this.intake = intake;
        this.clock = clock;
    }

    @Override
    public boolean isOutOfRoom() {
        Path existing = folder;
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        return existing.toFile().getUsableSpace() < LEAST_ROOM;
    }

    @Override
    public List<Volume.Entry<P>> withdrawn(List<Volume.Entry<P>> files) throws IOException {
        recover();
        Set<P> present = files.stream().map(Volume.Entry::path).collect(Collectors.toSet());
        for (P path : List.copyOf(listed.keySet())) {
            if (!present.contains(path)) {
                unlist(requireNonNull(listed.remove(path)));
            }
        }
        List<Volume.Entry<P>> withdrawn = new ArrayList<>();
        for (P path : List.copyOf(unlisted.keySet())) {
            Download download = requireNonNull(unlisted.get(path)).download();
            readOn(download);
            Instant watchEnds = requireNonNull(unlisted.get(path)).changed().plus(settings.incompleteTime());
            if (!download.isStored() && download.length() > 0) {
                Volume.Version version =
                        new Volume.Version(download.length(), download.listed().modified(), Volume.Version.WITHDRAWN);
                withdrawn.add(new Volume.Entry<>(path, download.name(), version, true));
            } else if (!download.isOpen() || !clock.instant().isBefore(watchEnds)) {
                unlisted.remove(path);
                download.discard();
            }
        }
        return withdrawn;
    }

    /** Takes up the copies that an earlier process read and did not get to store. */
    private void recover() throws IOException {
        if (!recovered && Files.isDirectory(folder)) {
            try (DirectoryStream<Path> copies = Files.newDirectoryStream(folder, "*.download")) {
                for (Path copy : copies) {
                    Download download = Download.leftIn(copy);
                    if (download != null) {
                        unlist(download);
                    }
                }
            }
        }
        recovered = true;
    }

    private void unlist(Download download) {
        unlisted.put(volume.child(settings.in(), ".x12-" + download.id()), new Unlisted(download, clock.instant()));
    }

    /** A writer goes on writing to a file that has lost its name, and a server goes on giving what it writes. */
    private void readOn(Download download) {
        try {
            if (download.hasMore() && download.read(download.listed(), intake)) {
                unlist(download);
            }
        } catch (IOException noMore) {
            download.closeRemote();
        }
    }

    @Override
    public FileEnding ending(Volume.Entry<P> file) throws IOException {
        return of(file).ending();
    }

    @Override
    public InputStream open(Volume.Entry<P> file) throws IOException {
        return of(file).content();
    }

    @Override
    public long size(Volume.Entry<P> file) {
        Download download = find(file.path());
        return download == null
                ? file.version().size()
                : Math.max(download.length(), download.listed().size());
    }

    private @Nullable Download find(P path) {
        Unlisted gone = unlisted.get(path);
        return gone == null ? listed.get(path) : gone.download();
    }

    private Download of(Volume.Entry<P> file) throws IOException {
        Download known = find(file.path());
        if (file.version().isWithdrawn()) {
            if (known == null) {
                throw new NoSuchFileException(file.name());
            }
            return known;
        }
        // If the open file has not changed as the listing has, the name has been given to another file.
        if (known != null
                && (known.isOf(file.version())
                        || (known.isOpen()
                                && known.read(file.version(), intake)
                                && known.length() >= file.version().size()))) {
            return known;
        }
        return download(file);
    }

    private Download download(Volume.Entry<P> file) throws IOException {
        Download fresh = Download.begin(folder, file);
        try {
            fresh.readFrom(openRemote(file.path()));
        } catch (IOException | RuntimeException e) {
            fresh.discard();
            throw e;
        }
        Download before = listed.put(file.path(), fresh);
        if (before != null) {
            unlist(before);
        }
        fresh.read(file.version(), intake);
        for (P path : List.copyOf(unlisted.keySet())) {
            Download earlier = requireNonNull(unlisted.get(path)).download();
            // A writer may also have renamed its finished file while we held it open.
            boolean sameFile =
                    earlier.name().equals(fresh.name()) || (!earlier.isStored() && earlier.length() == fresh.length());
            if (sameFile && earlier.begins(fresh)) {
                unlisted.remove(path);
                fresh.supersede(earlier);
            }
        }
        return fresh;
    }

    /** Some servers allow one open file at a time, and refuse another with no telling cause. */
    private Volume.OpenFile openRemote(P path) throws IOException {
        if (all().filter(Download::isOpen).count() >= MOST_OPEN) {
            closeFinished();
        }
        try {
            return volume.open(path);
        } catch (IOException e) {
            if (e instanceof NoSuchFileException || !volume.connected() || !closeFinished()) {
                throw e;
            }
            return volume.open(path);
        }
    }

    /** Returns whether there was a file to close. */
    private boolean closeFinished() throws IOException {
        boolean any = false;
        for (Download download : all().filter(Download::isOpen).toList()) {
            if (download.isStored() || download.ending() == FileEnding.COMPLETE) {
                download.closeRemote();
                any = true;
            }
        }
        return any;
    }

    private Stream<Download> all() {
        return Stream.concat(
                listed.values().stream(), unlisted.values().stream().map(Unlisted::download));
    }

    @Override
    public Set<P> underWay() throws IOException {
        recover();
        return Stream.concat(listed.keySet().stream(), unlisted.keySet().stream())
                .filter(path -> {
                    Download download = requireNonNull(find(path));
                    return download.isOpen() || (!download.isStored() && download.length() > 0);
                })
                .collect(Collectors.toSet());
    }

    @Override
    public void readAgain(Volume.Entry<P> file) {
        Download download = listed.get(file.path());
        if (download != null) {
            download.doubt();
        }
    }

    @Override
    public void stored(Volume.Entry<P> file) {
        Download download = find(file.path());
        if (download != null) {
            download.stored();
        }
    }

    @Override
    public boolean release(P path) {
        Download download = listed.remove(path);
        if (download != null) {
            download.discard();
        }
        return download != null;
    }
}
