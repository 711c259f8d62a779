package io.camelx12.gateway.mailbox.file;

import io.camelx12.gateway.mailbox.api.Delivery;
import io.camelx12.gateway.runtime.SafeText;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Puts files in a folder so that the partner never sees half of one, and never loses an uncollected one. */
public final class Uploader<P> {
    private static final Logger LOG = LoggerFactory.getLogger(Uploader.class);
    private static final int BLOCK = 32 * 1024;

    private final Volume<P> volume;
    private final P folder;
    private final boolean temporaryName;
    private final Map<String, Ready<P>> ready = new ConcurrentHashMap<>();

    private record Ready<P>(P part, Predicate<P> note) {}

    Uploader(Volume<P> volume, P folder, boolean temporaryName) {
        this.volume = volume;
        this.folder = folder;
        this.temporaryName = temporaryName;
    }

    public P folder() {
        return folder;
    }

    /** A delivery's hidden name. It is the same on each retry, so that a broken upload's leftover is replaced. */
    public P partOf(Delivery delivery) {
        String tag = Integer.toHexString(delivery.id().hashCode());
        return volume.child(folder, "." + SafeText.fileName(delivery.fileName()) + "." + tag + ".part");
    }

    /**
     * Says that a delivery lies synced under a hidden name, so that it needs only its real one.
     *
     * @param note is told where it has been put, and says whether the caller will sync the folder
     */
    public void ready(String id, P part, Predicate<P> note) {
        ready.put(id, new Ready<>(part, note));
    }

    public void unready(String id) {
        ready.remove(id);
    }

    synchronized P put(Delivery delivery) throws IOException {
        volume.connect();
        String name = SafeText.fileName(delivery.fileName());
        P target = volume.child(folder, name);
        Existing existing = existing(target, delivery);
        if (existing == Existing.SAME) {
            return target;
        }
        if (existing == Existing.OTHER || (existing == Existing.BEGINNING && temporaryName)) {
            throw new IOException("another file named " + name + " has not been collected yet");
        }
        Ready<P> ahead = ready.remove(delivery.id());
        // Someone who tidies the folder may have removed the hidden file.
        if (ahead != null && volume.version(ahead.part()) != null) {
            rename(ahead.part(), target, existing);
            if (ahead.note().test(target)) {
                return target;
            }
        } else if (temporaryName) {
            P part = partOf(delivery);
            try {
                write(part, delivery, true);
                rename(part, target, existing);
            } catch (IOException e) {
                cleanUp(part);
                throw e;
            }
        } else {
            write(target, delivery, existing != Existing.UNKNOWN);
        }
        volume.sync(folder);
        return target;
    }

    private void write(P file, Delivery delivery, boolean replace) throws IOException {
        try (InputStream content = delivery.content().open()) {
            volume.write(file, content, replace);
        }
    }

    private void rename(P part, P target, Existing existing) throws IOException {
        try {
            volume.rename(part, target);
        } catch (IOException e) {
            if (!volume.connected()) {
                throw e;
            }
            throw new IOException(
                    "the upload could not be given its name (" + SafeText.cause(e) + "). "
                            + (existing == Existing.UNKNOWN
                                    ? "A file of that name may not have been collected yet. "
                                    : "")
                            + "If the server forbids renaming, set temporary-name: false",
                    e);
        }
    }

    private void cleanUp(P part) {
        try {
            if (volume.connected()) {
                volume.delete(part);
            }
        } catch (IOException e) {
            LOG.debug("A failed upload stays until its retry replaces it", e);
        }
    }

    private Existing existing(P target, Delivery delivery) throws IOException {
        Volume.Version there;
        try {
            there = volume.version(target);
        } catch (AccessDeniedException e) {
            return Existing.UNKNOWN;
        }
        if (there == null) {
            return Existing.NONE;
        }
        // A VAN may take our reading of a file for the partner's, so one that can't be ours is not read.
        long size;
        try (InputStream ours = delivery.content().open()) {
            size = ours.transferTo(OutputStream.nullOutputStream());
        }
        if (there.size() > size || (there.size() < size && temporaryName)) {
            return Existing.OTHER;
        }
        Existing found = compare(target, delivery);
        return volume.version(target) == null ? Existing.NONE : found;
    }

    private Existing compare(P target, Delivery delivery) throws IOException {
        try (InputStream theirs = volume.read(target);
                InputStream ours = delivery.content().open()) {
            while (true) {
                byte[] there = theirs.readNBytes(BLOCK);
                byte[] here = ours.readNBytes(BLOCK);
                int difference = Arrays.mismatch(there, here);
                if (difference >= 0) {
                    return difference == there.length ? Existing.BEGINNING : Existing.OTHER;
                }
                if (here.length < BLOCK) {
                    return Existing.SAME;
                }
            }
        }
    }

    private enum Existing {
        NONE,
        SAME,
        BEGINNING,
        OTHER,
        /** A drop box may be written to but not looked into. The server itself must then refuse to replace a file. */
        UNKNOWN
    }
}
