package io.camelx12.gateway.inbound.collect;

import io.camelx12.gateway.mailbox.OpenMailboxes;
import io.camelx12.gateway.mailbox.ReplaceableMailbox;
import io.camelx12.gateway.mailbox.api.Mailbox;
import io.camelx12.gateway.runtime.Loop;
import io.camelx12.gateway.runtime.Loops;
import io.camelx12.gateway.store.Leases;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Starts a poller for each mailbox, also for one that a reload brings. */
@Component
final class MailboxPollers {
    MailboxPollers(OpenMailboxes mailboxes, Leases leases, Loops loops, FolderWatch folders) {
        mailboxes.forEachEver(mailbox -> new Poller(mailbox, leases, loops, folders).start());
    }

    /** Polls one mailbox, for as long as this node holds its lease. An empty folder is watched, and seldom polled. */
    private static final class Poller {
        /** The shortest pause between asking whether another node still has the mailbox. */
        private static final Duration STANDING_BY = Duration.ofSeconds(1);

        private final ReplaceableMailbox mailbox;
        private final Leases leases;
        private final Loops loops;
        private final FolderWatch.Watcher watcher;
        private volatile Runnable wake = () -> {};
        private Leases.@Nullable Lease lease;
        private volatile Duration pause = Duration.ZERO;

        /** Only then does a new file end the pause. Otherwise the next poll is near, and takes many files at once. */
        private volatile boolean waitingForFile;

        /** Whether a file has come since the latest poll began. */
        private volatile boolean newFile;

        Poller(ReplaceableMailbox mailbox, Leases leases, Loops loops, FolderWatch folders) {
            this.mailbox = mailbox;
            this.leases = leases;
            this.loops = loops;
            watcher = folders.watcher(this::onNewFile);
        }

        void start() {
            Loop loop = loops.add("Polling " + mailbox.name(), () -> pause, this::round);
            wake = loop::wake;
            mailbox.onReload(wake);
        }

        private void onNewFile() {
            newFile = true;
            if (waitingForFile) {
                wake.run();
            }
        }

        private boolean round() {
            waitingForFile = false;
            newFile = false;
            Leases.Lease held = lease();
            if (held == null) {
                watcher.stop();
                mailbox.standBy();
                pause = Collections.max(List.of(mailbox.pollInterval(), STANDING_BY));
                return false;
            }
            if (mailbox.poll(() -> held.isHeld() && loops.proceed()) > 0 || mailbox.isGone()) {
                return true;
            }
            waitingForFile = mailbox.idleFolder().filter(watcher::watch).isPresent();
            pause = waitingForFile ? Mailbox.WATCHED_PAUSE : mailbox.pause();
            return waitingForFile && newFile;
        }

        private Leases.@Nullable Lease lease() {
            String name = "mailbox " + mailbox.name();
            if (lease != null && (!lease.isHeld() || mailbox.isGone())) {
                lease.close();
                lease = null;
            }
            if (lease == null && !mailbox.isRemoved() && !leases.isTaken(name)) {
                lease = leases.take(name).orElse(null);
            }
            return lease;
        }
    }
}
