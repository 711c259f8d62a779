package io.camelx12.gateway.console;

import io.camelx12.gateway.config.Configuration;
import io.camelx12.gateway.config.partner.Partners;
import io.camelx12.gateway.store.DocumentStatus;
import io.camelx12.gateway.store.Events;
import io.camelx12.gateway.store.InterchangeState;
import io.camelx12.gateway.store.Ledger;
import io.camelx12.gateway.store.Payloads;
import io.camelx12.gateway.store.PurgedException;
import io.camelx12.gateway.store.Sql;
import io.camelx12.gateway.store.inbound.FileState;
import io.camelx12.gateway.store.inbound.HeldInterchanges;
import io.camelx12.gateway.store.inbound.StoredFile;
import io.camelx12.gateway.store.inbound.StoredFiles;
import io.camelx12.gateway.store.outbound.Deliveries;
import io.camelx12.gateway.store.outbox.Outbox;
import io.camelx12.gateway.store.outbox.OutboxMessage;
import io.camelx12.gateway.store.partner.DuplicateMarks;
import io.camelx12.syntax.X12Exception;
import io.camelx12.syntax.internal.Text;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.springframework.stereotype.Component;

/** What an operator can ask for. Each is recorded with who asked, and asking twice does it once. */
@Component
public final class Actions {
    /** The subject of events about the configuration. */
    public static final long CONFIGURATION = 0;

    private static final Duration SAME_REQUEST = Duration.ofMinutes(1);
    private static final Outcome NOT_HELD = new Outcome(false, "nothing there is held");
    private static final Outcome ALREADY =
            new Outcome(false, "that was asked for a moment ago, so it is not done twice");

    private static final String STILL_HELD =
            "what is held for a used control number stays so when it is reprocessed; accept it instead";

    private final Ledger ledger;
    private final HeldInterchanges held;
    private final StoredFiles files;
    private final Deliveries deliveries;
    private final Transfers transfers;
    private final Outbox outbox;
    private final Events events;
    private final Configuration configuration;
    private final Payloads payloads;
    private final DuplicateMarks marks;

    /** {@code changed} is false if it had been done already. */
    public record Outcome(boolean changed, String message) {}

    Actions(
            Ledger ledger,
            HeldInterchanges held,
            StoredFiles files,
            Deliveries deliveries,
            Transfers transfers,
            Outbox outbox,
            Events events,
            Configuration configuration,
            Payloads payloads,
            DuplicateMarks marks) {
        this.ledger = ledger;
        this.held = held;
        this.files = files;
        this.deliveries = deliveries;
        this.transfers = transfers;
        this.outbox = outbox;
        this.events = events;
        this.configuration = configuration;
        this.payloads = payloads;
        this.marks = marks;
    }

    public boolean isBeingReprocessed(DocumentView document) {
        return document.storage().reprocess()
                && waiting(document.storage().file()).isPresent();
    }

    private Optional<StoredFile> waiting(long file) {
        return files.find(file).filter(found -> found.state() == FileState.WAITING);
    }

    public Outcome reprocess(DocumentView document, String actor) {
        if (!document.received()) {
            throw HttpErrors.conflict("only a received document can be reprocessed");
        }
        if (document.acceptable() && !(document.has(DocumentStatus.HELD) && acceptsAtOnce(document.partner()))) {
            throw HttpErrors.conflict(STILL_HELD);
        }
        if (document.has(DocumentStatus.HELD) || document.has(DocumentStatus.REFUSED)) {
            return reprocessFile(document.storage().file(), actor);
        }
        if (isBeingReprocessed(document)) {
            return ALREADY;
        }
        requireKept(document.storage().file());
        return unlessPurged(() -> files.reprocessDocument(document.id(), actor))
                ? new Outcome(true, "reprocessing was asked for, under the settings now in force")
                : new Outcome(false, "it is not rejected, so there is nothing to reprocess");
    }

    public Outcome reprocessFile(long id, String actor) {

        Transfers.Inbound inbound = transfers.file(id);
        requireKept(id);
        long staying = inbound.interchanges().stream().filter(this::staysHeld).count();
        if (staying == inbound.interchanges().size() && inbound.has(inbound.outcome())) {
            throw HttpErrors.conflict(STILL_HELD);
        }
        String more = (staying > 0 ? ", and " + STILL_HELD : "")
                + (staying == 0 && inbound.has(InterchangeState.HELD.code())
                        ? ". What may be a repeat stays held until it is accepted"
                        : "")
                + (inbound.has(InterchangeState.DUPLICATE.code())
                        ? ". A duplicate stays one, unless its content differs from the first: then it is held"
                        : "");
        if (waiting(id).filter(file -> file.attempts() == 0).isPresent()) {
            return new Outcome(false, "it is already waiting to be processed");
        }
        return unlessPurged(() -> {
            files.reprocess(id, actor);
            return new Outcome(
                    true, "reprocessing was asked for. What was accepted before is not published again" + more);
        });
    }

    /** The purge may come between the check that the bytes are kept and the request's commit. */
    private static <T> T unlessPurged(Supplier<T> request) {
        try {
            return request.get();
        } catch (PurgedException e) {
            throw HttpErrors.purged();
        }
    }

    private boolean staysHeld(Transfers.Envelope interchange) {
        return interchange.state().equals(InterchangeState.DISMISSED.code())
                || (interchange.state().equals(InterchangeState.HELD.code())
                        && !acceptsAtOnce(String.valueOf(interchange.partner())));
    }

    private boolean acceptsAtOnce(String partner) {
        return configuration
                .partners()
                .named(partner)
                .filter(it -> it.settings().inbound().acceptsReusedControlNumber())
                .isPresent();
    }

    /** Accepts the whole interchange of a held document. */
    public Outcome accept(DocumentView document, String actor) {
        requireHeldOnce(document);
        return accept(document.storage().file(), document.storage().interchange(), actor);
    }

    public Outcome acceptFile(long id, String actor) {
        return accept(transfers.file(id).id(), 0, actor);
    }

    private Outcome accept(long file, long interchange, String actor) {
        requireKept(file);
        int count = unlessPurged(() -> held.accept(file, interchange, actor));
        return count == 0
                ? NOT_HELD
                : new Outcome(true, Text.plural(count, "interchange") + " will be judged and acknowledged as new");
    }

    /** Dismisses the whole interchange of a held document. */
    public Outcome dismiss(DocumentView document, String actor) {
        requireHeldOnce(document);
        return dismiss(document.storage().file(), document.storage().interchange(), actor);
    }

    public Outcome dismissFile(long id, String actor) {
        return dismiss(transfers.file(id).id(), 0, actor);
    }

    private Outcome dismiss(long file, long interchange, String actor) {
        int count = held.dismiss(file, interchange, actor);
        return count == 0 ? NOT_HELD : new Outcome(true, "dismissed " + Text.plural(count, "interchange"));
    }

    private static void requireHeldOnce(DocumentView document) {
        if (!document.received() || document.has(DocumentStatus.REFUSED)) {
            throw HttpErrors.conflict("only a held document can be accepted or dismissed. For a refused one, add or"
                    + " correct its partner's file, reload and reprocess");
        }
    }

    private void requireKept(long payload) {
        if (payloads.size(payload).isEmpty()) {
            throw HttpErrors.purged();
        }
    }

    public Outcome resendDelivery(long id, String actor) {
        Transfers.Outbound delivery = transfers.delivery(id);
        requireKept(delivery.payload());
        if (transfers.isWhollyMended(delivery)) {
            throw HttpErrors.conflict("all that it holds has been mended and sent anew, so the partner would get both");
        }
        int superseded = transfers.supersededIn(delivery);
        String warning = superseded == 0
                ? ""
                : ". They hold " + Text.plural(superseded, "document") + " whose place another has taken since";
        return unlessPurged(() -> deliveries.resend(id, actor))
                ? new Outcome(true, "the same bytes are on their way again" + warning)
                : new Outcome(false, "it is on its way, or has been resent already");
    }

    /** The file that carried a sent document, or the acknowledgment of a received one. */
    public Outcome resend(DocumentView document, String actor) {
        Transfers.Outbound latest = transfers.deliveriesOf(document).stream()
                .findFirst()
                .orElseThrow(() -> HttpErrors.conflict("nothing has been sent for this document"));
        // The new delivery may end between two clicks, and could then be resent in its turn.
        boolean fresh = !latest.resendable()
                || ledger.writeAndGet(
                        sql -> claim(sql, "resend", document.storage().interchange()));
        return fresh ? resendDelivery(latest.id(), actor) : ALREADY;
    }

    public Outcome confirmDelivery(long id, String actor) {
        return deliveries.confirm(transfers.delivery(id).id(), actor)
                ? new Outcome(true, "it now counts as delivered")
                : new Outcome(false, "it is not unconfirmed, so there is nothing to confirm");
    }

    /** The file that carried a sent document, or the acknowledgment of a received one. */
    public Outcome confirm(DocumentView document, String actor) {
        return transfers.deliveriesOf(document).stream()
                .findFirst()
                .map(latest -> confirmDelivery(latest.id(), actor))
                .orElseThrow(() -> HttpErrors.conflict("nothing has been sent for this document"));
    }

    public Outcome publish(DocumentView document, String actor) {
        if (!document.received() || document.has(DocumentStatus.REPLACED)) {
            throw HttpErrors.conflict("only a received document that has not been replaced can be published again");
        }
        if (document.acceptable() || document.has(DocumentStatus.REFUSED)) {
            throw HttpErrors.conflict("it is " + document.status() + ", so it has not been published");
        }
        OutboxMessage message = outbox.messageAt(document.storage().json()).orElseThrow(HttpErrors::purged);
        if (message.queue().isEmpty()) {
            throw HttpErrors.conflict("this verdict was not published to any queue, so it cannot be published again");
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
        return marks.claim(sql, DuplicateMarks.GATEWAY, "action " + action + " " + subject, subject, SAME_REQUEST);
    }

    public Outcome reload(String actor) {
        try {
            Partners partners = configuration.reload();
            String loaded = Text.plural(partners.all().size(), "partner");
            String warnings =
                    partners.warnings().isEmpty() ? "" : ". Warning: " + String.join(". ", partners.warnings());
            note(CONFIGURATION, "reload", "reloaded " + loaded, actor);
            return new Outcome(true, "reloaded " + loaded + ", with mailboxes, guides and definitions" + warnings);
        } catch (X12Exception mistake) {
            note(CONFIGURATION, "failed", "tried to reload: " + mistake.getMessage(), actor);
            throw HttpErrors.conflict("the old settings stay in force. " + mistake.getMessage());
        }
    }

    void note(long subject, String kind, String detail, String actor) {
        ledger.write(sql -> events.add(sql, subject, kind, detail, actor));
    }
}
