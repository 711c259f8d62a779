package io.camelx12.gateway.mailbox.folder;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.camelx12.gateway.config.mailbox.FolderSettings;
import io.camelx12.gateway.mailbox.api.Intake;
import io.camelx12.gateway.mailbox.api.Mailbox;
import io.camelx12.gateway.mailbox.file.CollectionSettings;
import io.camelx12.gateway.mailbox.file.FileMailbox;
import io.camelx12.gateway.mailbox.file.NameFilter;
import io.camelx12.gateway.runtime.SafeText;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;

/** Opens mailboxes of the type {@code folder}. */
public final class FolderMailboxes {

    private FolderMailboxes() {}

    /** Makes both folders now, so that they are there for the partner before the first poll. */
    public static void makeFolders(FolderSettings settings, Path home) {
        make("in", home.resolve(requireNonNullElse(settings.in(), home)));
        make("out", home.resolve(requireNonNullElse(settings.out(), home)));
    }

    /** Touches no folder yet. */
    public static Mailbox open(String name, FolderSettings settings, Path home, Intake intake, Clock clock) {
        Path in = settings.in() == null ? null : home.resolve(settings.in());
        Path out = settings.out() == null ? null : home.resolve(settings.out());
        CollectionSettings<Path> collection = in == null
                ? null
                : new CollectionSettings<>(
                        in,
                        home.resolve(requireNonNull(settings.archive())),
                        settings.afterStoring(),
                        settings.pollInterval(),
                        settings.quietTime(),
                        settings.incompleteTime(),
                        new NameFilter(settings.include(), settings.exclude()),
                        null);
        LocalVolume incoming = new LocalVolume(requireNonNullElse(in, home));
        LocalVolume outgoing = new LocalVolume(requireNonNullElse(out, home));
        return new FileMailbox<>(name, incoming, collection, outgoing, out, true, intake, clock)
                .withRuns(uploader -> new FolderRuns(outgoing, uploader));
    }

    private static void make(String key, Path folder) {
        try (LocalVolume volume = new LocalVolume(folder)) {
            volume.connect();
        } catch (IOException e) {
            throw new IllegalArgumentException(
                    key + ": cannot make the folder (" + SafeText.cause(e) + "); give one that the gateway may write",
                    e);
        }
    }
}
