package io.camelx12.gateway.mailbox.file;

import io.camelx12.gateway.config.mailbox.AfterStoring;
import io.camelx12.gateway.mailbox.api.Mailbox;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The settings for collecting files that folders and SFTP have in common.
 *
 * @param downloads the local folder in which remote files wait until they are stored; null if the files are local
 */
public record CollectionSettings<P>(
        P in,
        P archive,
        AfterStoring afterStoring,
        Duration pollInterval,
        Duration quietTime,
        Duration incompleteTime,
        NameFilter names,
        @Nullable Path downloads) {

    private static final Duration ONE_SECOND = Duration.ofSeconds(1);

    /** How long even a complete file must stay the same. */
    Duration settleTime() {
        return Collections.min(List.of(pollInterval.dividedBy(2), ONE_SECOND, quietTime));
    }

    /** A server that is known to withdraw files may give no more than it had when the file was opened. */
    Duration beforeReading() {
        return afterStoring == AfterStoring.SERVER_REMOVES ? quietTime : settleTime();
    }

    Duration waitFor(FileEnding ending) {
        return switch (ending) {
            case COMPLETE -> settleTime();
            case UNCERTAIN -> quietTime;
            case INCOMPLETE -> incompleteTime;
        };
    }

    /** Whether a new file is worth a second look in the same poll, the next being far off. */
    boolean pollsSeldom() {
        return pollInterval.compareTo(ONE_SECOND.multipliedBy(2)) > 0;
    }

    /** Whether a file is to be taken as soon as it can be. A longer interval is the user's wish for fewer looks. */
    boolean isPrompt() {
        return downloads == null && pollInterval.compareTo(Mailbox.WATCHED_PAUSE) < 0;
    }

    /** The longest time from one poll to the next. */
    Duration longestPause() {
        return isPrompt() ? Mailbox.WATCHED_PAUSE : pollInterval;
    }

    Duration longestBackoff() {
        return Collections.max(List.of(Duration.ofSeconds(15), pollInterval.multipliedBy(6)));
    }
}
