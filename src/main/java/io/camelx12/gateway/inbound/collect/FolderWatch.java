package io.camelx12.gateway.inbound.collect;

import io.camelx12.gateway.runtime.SafeText;
import java.io.IOException;
import java.nio.file.ClosedWatchServiceException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/**
 * Has the operating system say when a file is made in a folder, or moved into it. That only ends a poller's pause: the
 * poll decides what is there. All folders share one watch service, since Linux gives a user few of them.
 */
@Component
final class FolderWatch implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(FolderWatch.class);

    /**
     * The file systems that no other machine writes to unseen. A watch on NFS, SMB, FUSE or a virtual machine's shared
     * folder succeeds too, and then says nothing. Those of macOS are left out because Java only polls them, and slowly.
     */
    private static final Set<String> LOCAL =
            Set.of("ext2", "ext3", "ext4", "xfs", "btrfs", "zfs", "f2fs", "bcachefs", "tmpfs", "overlay");

    private final Set<String> fileSystems;
    private final List<Watcher> watchers = new CopyOnWriteArrayList<>();
    private @Nullable WatchService service;
    private boolean closed;

    FolderWatch() {
        this(LOCAL);
    }

    FolderWatch(Set<String> fileSystems) {
        this.fileSystems = fileSystems;
    }

    /** A watcher that has no folder yet. {@code onNewFile} must be quick. */
    Watcher watcher(Runnable onNewFile) {
        Watcher watcher = new Watcher(onNewFile);
        watchers.add(watcher);
        return watcher;
    }

    private WatchService service() throws IOException {
        if (closed) {
            throw new ClosedWatchServiceException();
        }
        if (service == null) {
            WatchService opened = FileSystems.getDefault().newWatchService();
            Thread thread = new Thread(() -> relay(opened), "x12 Watching folders");
            thread.setDaemon(true);
            thread.start();
            service = opened;
        }
        return service;
    }

    /** Whatever a key reports is a reason to look: a new file, lost events, or the end of its folder. */
    private void relay(WatchService from) {
        try {
            while (true) {
                WatchKey key = from.take();
                key.pollEvents();
                key.reset();
                watchers.stream()
                        .filter(watcher -> key.equals(watcher.key))
                        .forEach(watcher -> watcher.onNewFile.run());
            }
        } catch (ClosedWatchServiceException | InterruptedException e) {
            LOG.trace("No folder is watched any more", e);
        }
    }

    @Override
    public synchronized void close() throws IOException {
        closed = true;
        if (service != null) {
            service.close();
        }
    }

    /** Watches one folder at a time, for one thread. */
    final class Watcher {
        private final Runnable onNewFile;
        private volatile @Nullable WatchKey key;

        /** The device and inode of the latest folder, whether or not it could be watched. */
        private @Nullable Object identity;

        private Watcher(Runnable onNewFile) {
            this.onNewFile = onNewFile;
        }

        /**
         * Watches the folder that has this path now, which after a move, a mount or a changed link is another than
         * before. Returns false if it can't be watched. A watch that has just begun reports a new file, since one may have
         * come just before.
         */
        boolean watch(Path folder) {
            try {
                Object now =
                        Files.readAttributes(folder, BasicFileAttributes.class).fileKey();
                WatchKey current = key;
                if (!Objects.equals(now, identity) || (current != null && !current.isValid())) {
                    stop();
                    identity = now;
                    begin(folder);
                }
            } catch (NoSuchFileException e) {
                // The next poll makes the folder again, perhaps with the same inode.
                stop();
            } catch (IOException | ClosedWatchServiceException e) {
                LOG.debug("{} is polled, since it cannot be watched: {}", folder, SafeText.cause(e));
                cancel();
            }
            return key != null;
        }

        private void begin(Path folder) throws IOException {
            if (fileSystems.contains(Files.getFileStore(folder).type())) {
                synchronized (FolderWatch.this) {
                    key = folder.register(service(), StandardWatchEventKinds.ENTRY_CREATE);
                }
                onNewFile.run();
            }
        }

        void stop() {
            cancel();
            identity = null;
        }

        /** Mailboxes that collect from one folder have one key. */
        private void cancel() {
            synchronized (FolderWatch.this) {
                WatchKey last = key;
                key = null;
                if (last != null && watchers.stream().noneMatch(other -> last.equals(other.key))) {
                    last.cancel();
                }
            }
        }
    }
}
