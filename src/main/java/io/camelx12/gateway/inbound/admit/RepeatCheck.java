package io.camelx12.gateway.inbound.admit;

import static io.camelx12.gateway.store.InterchangeState.ACCEPTED;
import static io.camelx12.gateway.store.InterchangeState.DISMISSED;
import static io.camelx12.gateway.store.InterchangeState.DUPLICATE;
import static io.camelx12.gateway.store.InterchangeState.HELD;
import static io.camelx12.gateway.store.InterchangeState.REJECTED;

import io.camelx12.gateway.config.partner.Partner;
import io.camelx12.gateway.inbound.admit.ContentComparison.Result;
import io.camelx12.gateway.runtime.SafeText;
import io.camelx12.gateway.store.Columns;
import io.camelx12.gateway.store.InterchangeState;
import io.camelx12.gateway.store.Interchanges.Earlier;
import io.camelx12.gateway.store.partner.DuplicateMarks;
import io.camelx12.gateway.store.partner.DuplicateMarks.Mark;
import io.camelx12.syntax.Fault;
import io.camelx12.syntax.Finding;
import io.camelx12.syntax.InterchangeHeader;
import io.camelx12.syntax.Place;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Decides whether one interchange of a partner is new, a repeat, or other content under a used ISA13.
 *
 * <p>The first to use a number leaves the number as its mark, and each later one the number with its digest. A broken
 * interchange does not use up its number, since its sender will send it again, whole. It is marked by its bytes
 * instead, so that the same broken file is still a repeat.
 */
final class RepeatCheck {
    private static final Logger LOG = LoggerFactory.getLogger(RepeatCheck.class);
    private static final String REPEAT = "an interchange with this number has been received before";
    private static final Duration EVER = Duration.ofDays(36_500);

    private final DuplicateMarks marks;
    private final ContentComparison comparison;
    private final Partner partner;
    private final IncomingInterchange incoming;
    private final @Nullable Earlier earlier;
    private final @Nullable Finding broken;
    private final Duration window;
    private final String digest;

    RepeatCheck(DuplicateMarks marks, ContentComparison comparison, Partner partner, IncomingInterchange incoming) {
        this.marks = marks;
        this.comparison = comparison;
        this.partner = partner;
        this.incoming = incoming;
        earlier = incoming.earlier();
        broken = AdmissionCheck.firstError(partner, incoming.interchange().findings());
        // Reprocessing must not publish a repeat because its window has passed.
        window = was(DUPLICATE) ? EVER : partner.settings().inbound().duplicateWindow();
        digest = window.isZero() ? "" : ContentDigest.of(incoming.interchange());
    }

    static String numberMark(InterchangeHeader header) {
        return Columns.key(header.usage().code() + " " + header.sender() + " "
                + header.control().replaceFirst("^0+(?=.)", ""));
    }

    Admission decide() {
        if (was(ACCEPTED) || (was(REJECTED) && broken != null)) {
            return take(null);
        }
        String number = numberMark(incoming.interchange().header());
        String own = broken == null
                ? number + " " + digest
                : incoming.file().sha256() + " " + incoming.interchange().index();
        Optional<Mark> first = find(number);
        Optional<Mark> twin = find(own);
        if (!was(DUPLICATE) && !was(HELD) && !was(DISMISSED)) {
            if (first.isEmpty() && twin.isEmpty()) {
                return take(broken == null ? number : own);
            }
            if (AdmissionCheck.firstError(partner, List.of(repeated())) == null) {
                incoming.interchange().addFinding(repeated());
                return take(null);
            }
        }
        if (twin.isPresent() || (was(DUPLICATE) && first.isEmpty())) {
            return decline(DUPLICATE, REPEAT, null, twin);
        }
        Result content = first.map(it -> comparison.of(incoming, digest, it)).orElse(Result.UNKNOWN);
        if (content == Result.SAME) {
            return decline(DUPLICATE, REPEAT, null, first);
        }
        if (isAllowed(content)) {
            LOG.info("{} has a number that was used before, and is taken all the same", incoming);
            return take(own);
        }
        String cause = content == Result.DIFFERENT
                ? REPEAT + ", with other content"
                : REPEAT + ", and is no longer kept to compare with, so this may be a repeat";
        return decline(was(DISMISSED) ? DISMISSED : HELD, cause, own, first);
    }

    /** What was filed as a duplicate may have been sent again under a new number since, so it is held first. */
    private boolean isAllowed(Result content) {
        return (earlier != null && earlier.accepted())
                || (content == Result.DIFFERENT
                        && partner.settings().inbound().acceptsReusedControlNumber()
                        && !was(DUPLICATE)
                        && !was(DISMISSED));
    }

    private boolean was(InterchangeState state) {
        return earlier != null && earlier.state() == state;
    }

    private Optional<Mark> find(String mark) {
        return window.isZero()
                ? Optional.empty()
                : marks.find(partner.name(), mark, window).filter(it -> earlier == null || it.holder() != earlier.id());
    }

    private Admission take(@Nullable String mark) {
        String cause = broken == null ? null : SafeText.line(broken.toString());
        return new Admission(broken == null ? ACCEPTED : REJECTED, partner, cause, toLeave(mark), null);
    }

    /** The partner is told the same of a repeat as of what is held: that its number has been used. */
    private Admission decline(InterchangeState state, String cause, @Nullable String mark, Optional<Mark> other) {
        incoming.interchange().addFinding(repeated());
        return new Admission(
                state, partner, cause, toLeave(mark), other.map(Mark::holder).orElse(null));
    }

    private Admission.@Nullable NewMark toLeave(@Nullable String mark) {
        return mark == null || window.isZero() ? null : new Admission.NewMark(mark, digest);
    }

    private Finding repeated() {
        String control = incoming.interchange().header().control();
        return Finding.error(Fault.INTERCHANGE_REPEATED, Place.ofElement(0, "ISA", 13), control, REPEAT);
    }
}
