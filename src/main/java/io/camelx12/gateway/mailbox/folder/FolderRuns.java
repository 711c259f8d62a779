package io.camelx12.gateway.mailbox.folder;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.camelx12.gateway.mailbox.api.Delivery;
import io.camelx12.gateway.mailbox.api.DeliveryRuns;
import io.camelx12.gateway.mailbox.api.Receipt;
import io.camelx12.gateway.mailbox.file.Uploader;
import io.camelx12.gateway.runtime.SafeText;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs of deliveries to a local folder. All files are written and synced under their hidden names, and the folder is
 * synced. Then each is given its name and noted, and the folder is synced once more.
 *
 * <p>After a crash a delivery has left only if it is noted and its hidden file is gone. A power cut may keep the note and
 * undo the renaming, but then the hidden file is there again.
 */
final class FolderRuns implements DeliveryRuns {
    private static final Logger LOG = LoggerFactory.getLogger(FolderRuns.class);

    private final LocalVolume volume;
    private final Uploader<Path> uploader;
    private final Path folder;

    FolderRuns(LocalVolume volume, Uploader<Path> uploader) {
        this.volume = volume;
        this.uploader = uploader;
        folder = uploader.folder();
    }

    @Override
    public void recover(List<Delivery> waiting, Consumer<Map<String, Receipt>> record) {
        RunNote note = RunNote.of(folder, waiting.get(0).partner());
        if (!note.exists()) {
            return;
        }
        try {
            Map<String, String> names = note.read();
            Map<String, Receipt> left = new HashMap<>();
            for (Delivery delivery : waiting) {
                String name = names.get(delivery.id());
                if (name != null && Files.notExists(uploader.partOf(delivery), NOFOLLOW_LINKS)) {
                    left.put(
                            delivery.id(),
                            new Receipt.Placed(
                                    folder.resolve(SafeText.fileName(name)).toString()));
                }
            }
            volume.sync(folder);
            record.accept(left);
            // The note must be gone for good before any hidden file is, or that would pass for having left.
            volume.delete(note.file());
            volume.sync(folder);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read or remove " + note.file() + ": " + SafeText.cause(e), e);
        }
        waiting.forEach(delivery -> remove(uploader.partOf(delivery)));
    }

    @Override
    public Optional<Run> prepare(List<Delivery> waiting) {
        RunNote note = RunNote.of(folder, waiting.get(0).partner());
        FolderRun run = null;
        try {
            volume.connect();
            run = new FolderRun(note, note.begin());
            run.prepare(waiting);
            return Optional.of(run);
        } catch (IOException | RuntimeException e) {
            LOG.debug("Deliveries that could not be made ready together are sent one at a time", e);
            if (run != null) {
                run.close();
            }
            return Optional.empty();
        }
    }

    private void remove(Path file) {
        try {
            volume.delete(file);
        } catch (IOException e) {
            LOG.debug("A hidden file stays until a retry replaces it", e);
        }
    }

    private final class FolderRun implements Run {
        private final RunNote note;
        private final OutputStream lines;
        private final Map<String, Path> parts = new LinkedHashMap<>();
        private final Set<String> noted = ConcurrentHashMap.newKeySet();
        private volatile boolean unrecorded;
        private volatile boolean torn;

        FolderRun(RunNote note, OutputStream lines) {
            this.note = note;
            this.lines = lines;
        }

        void prepare(List<Delivery> waiting) throws IOException {
            Map<Path, Delivery.Content> contents = new LinkedHashMap<>();
            for (Delivery delivery : waiting) {
                Path part = uploader.partOf(delivery);
                if (contents.put(part, delivery.content()) != null) {
                    throw new IOException("two deliveries have the same hidden name");
                }
                parts.put(delivery.id(), part);
            }
            volume.writeAll(contents);
            volume.sync(folder);
            parts.forEach((id, part) -> uploader.ready(id, part, target -> note(id, target)));
        }

        private boolean note(String id, Path target) {
            try {
                if (!torn) {
                    unrecorded = true;
                    lines.write(RunNote.line(id, String.valueOf(target.getFileName())));
                    noted.add(id);
                }
            } catch (IOException e) {
                LOG.debug("From here on each delivery is recorded as it leaves", e);
                torn = true;
            }
            return !torn;
        }

        @Override
        public boolean hasNoted(String id) {
            return noted.contains(id);
        }

        @Override
        public void sync() {
            volume.sync(folder);
        }

        @Override
        public void recorded() {
            unrecorded = false;
        }

        @Override
        public void close() {
            parts.forEach((id, part) -> {
                uploader.unready(id);
                if (!noted.contains(id)) {
                    remove(part);
                }
            });
            try {
                lines.close();
            } catch (IOException e) {
                LOG.debug("The note of a run may have lost lines", e);
            }
            if (!unrecorded) {
                remove(note.file());
            }
        }
    }
}
