package io.camelx12.gateway.transport;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A pair of local folders, relative to the home folder. docs/mailboxes.md describes the keys. */
public record FolderSettings(
        Path in,
        Path out,
        AfterStoring afterStoring,
        Path archive,
        Duration pollInterval,
        Duration quietTime,
        Duration incompleteTime,
        @Nullable MailbagSettings mailbag)
        implements MailboxSettings {

    public FolderSettings {
        Require.present(in, "in", "the folder that partners drop files in");
        Require.present(out, "out", "the folder that partners collect files from");
        Require.that(!in.normalize().equals(out.normalize()), "out", "must be another folder than in");
        afterStoring = requireNonNullElse(afterStoring, AfterStoring.MOVE);
        Require.that(afterStoring != AfterStoring.SERVER_REMOVES, "after-storing", "must be move or delete");
        archive = requireNonNullElse(archive, in.resolve(".done"));
        Require.that(!in.normalize().equals(archive.normalize()), "archive", "must be another folder than in");
        pollInterval = Require.positive(pollInterval, Duration.ofMillis(100), "poll-interval");
        quietTime = Require.positive(quietTime, Duration.ofSeconds(2), "quiet-time");
        incompleteTime = Require.positive(incompleteTime, Duration.ofSeconds(60), "incomplete-time");
    }
}
