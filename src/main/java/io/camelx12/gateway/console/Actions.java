package io.camelx12.gateway.console;

import io.camelx12.gateway.config.Configuration;
import io.camelx12.gateway.ledger.Deliveries;
import io.camelx12.gateway.ledger.Events;
import io.camelx12.gateway.ledger.Ledger;
import io.camelx12.gateway.ledger.Message;
import io.camelx12.gateway.ledger.Outbox;
import io.camelx12.gateway.ledger.Sql;
import io.camelx12.gateway.ledger.StoredFiles;
import io.camelx12.syntax.X12Exception;
import io.camelx12.syntax.internal.Text;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.springframework.stereotype.Component;

/** What an operator can ask for. Each is recorded with who asked, and asking twice does it once. */
@Component
final class Actions {
    /** The subject of events about the configuration. */
    static final long CONFIGURATION = 0;

    private static final Duration SAME_REQUEST = Duration.ofMinutes(1);
    private static final Outcome ALREADY =
            new Outcome(false, "that was asked for a moment ago, so it is not done twice");

    private final Ledger ledger;
    private final StoredFiles files;
    private final Deliveries deliveries;
    private final Transfers transfers;
    private final Outbox outbox;
    private final Events events;
    private final Configuration configuration;
    private final Clock clock;

    /** {@code changed} is false if it had been done already. */
    record Outcome(boolean changed, String message) {}

    Actions(
            Ledger ledger,
            StoredFiles files,
            Deliveries deliveries,
            Transfers transfers,
            Outbox outbox,
            Events events,
            Configuration configuration,
            Clock clock) {
        this.ledger = ledger;
        this.files = files;
        this.deliveries = deliveries;
        this.transfers = transfers;
        this.outbox = outbox;
        this.events = events;
        this.configuration = configuration;
        this.clock = clock;
    }

    boolean isBeingReprocessed(Document document) {
        String waiting = "SELECT COUNT(*) FROM files WHERE id = ? AND state = 'waiting'";
        return document.storage().reprocess()
                && ledger.read(sql -> sql.number(waiting, document.storage().file())) > 0;
    }

    Outcome reprocess(Document document, String actor) {
        if (!document.received()) {
            throw Refusals.conflict("only a received document can be reprocessed");
        }
        if (isBeingReprocessed(document)) {
            return ALREADY;
        }
        requireKept(document.storage().file());
        return files.reprocessDocument(document.id(), actor)
                ? new Outcome(true, "reprocessing was asked for, under the settings now in force")
                : new Outcome(false, "it is not rejected, so there is nothing to reprocess");
    }

    Outcome reprocessFile(long id, String actor) {
        String waiting = "SELECT COUNT(*) FROM files WHERE id = ? AND state = 'waiting' AND attempts = 0";
        requireKept(transfers.file(id).id());
        if (ledger.read(sql -> sql.number(waiting, id)) > 0) {
            return new Outcome(false, "it is already waiting to be processed");
        }
        files.reprocess(id, actor);
        return new Outcome(true, "reprocessing was asked for. What was accepted before is not published again");
    }

    private void requireKept(long payload) {
        if (ledger.read(sql -> sql.number("SELECT COUNT(*) FROM payloads WHERE id = ?", payload)) == 0) {
            throw Refusals.purged();
        }
    }

    Outcome resendDelivery(long id, String actor) {
        requireKept(transfers.delivery(id).payload());
        return deliveries.resend(id, actor)
                ? new Outcome(true, "the same bytes are on their way again")
                : new Outcome(false, "it is on its way, or has been resent already");
    }

    /** The file that carried a sent document, or the acknowledgment of a received one. */
    Outcome resend(Document document, String actor) {
        Transfers.Outbound latest = transfers.deliveriesOf(document).stream()
                .findFirst()
                .orElseThrow(() -> Refusals.conflict("nothing has been sent for this document"));
        // The new delivery may end between two clicks, and could then be resent in its turn.
        boolean fresh = !latest.resendable()
                || ledger.writeAndGet(
                        sql -> claim(sql, "resend", document.storage().interchange()));
        return fresh ? resendDelivery(latest.id(), actor) : ALREADY;
    }

    Outcome publish(Document document, String actor) {
        if (!document.received() || document.status().equals("replaced")) {
            throw Refusals.conflict("only a received document that has not been replaced can be published again");
        }
        Message message = outbox.messageAt(document.storage().json()).orElseThrow(Refusals::purged);
        if (message.queue().isEmpty()) {
            throw Refusals.conflict("this verdict was not published to any queue, so it cannot be published again");
        }
        return ledger.writeAndGet(sql -> {
            if (!claim(sql, "publish", document.id())) {
                return ALREADY;
            }
            outbox.add(sql, document.partner(), List.of(message));
            events.add(
                    sql, document.id(), "publish", "asked for it to be published again to " + message.queue(), actor);
            return new Outcome(true, "it goes to " + message.queue() + " again, with the same X12MessageId");
        });
    }

    /** True for only one of the same requests within a minute, whichever nodes they reach. */
    private boolean claim(Sql sql, String action, long subject) {
        Instant now = clock.instant();
        return 1 == sql.update("""
                INSERT INTO seen VALUES ('', ?, ?, ?)
                ON CONFLICT (partner, mark) DO UPDATE SET seen_at = excluded.seen_at WHERE seen.seen_at < ?""", "action " + action + " " + subject, subject, now, now.minus(SAME_REQUEST));
    }

    Outcome reload(String actor) {
        try {
            String loaded = Text.plural(configuration.reload().all().size(), "partner");
            note(CONFIGURATION, "reload", "reloaded " + loaded, actor);
            return new Outcome(true, "reloaded " + loaded + ", with guides and definitions");
        } catch (X12Exception mistake) {
            note(CONFIGURATION, "failed", "tried to reload: " + mistake.getMessage(), actor);
            throw Refusals.conflict("the old settings stay in force. " + mistake.getMessage());
        }
    }

    void note(long subject, String kind, String detail, String actor) {
        ledger.write(sql -> events.add(sql, subject, kind, detail, actor));
    }
}
