package io.camelx12.gateway.outbound.translate;

import static java.util.Objects.requireNonNullElse;

import io.camelx12.canonical.Envelope;
import io.camelx12.canonical.InvalidDocumentException;
import io.camelx12.canonical.JsonDocument;
import io.camelx12.canonical.internal.Draft;
import io.camelx12.gateway.config.partner.GuardedRules;
import io.camelx12.gateway.config.partner.OutboundSettings;
import io.camelx12.gateway.config.partner.Partner;
import io.camelx12.rules.NumberHistory;
import io.camelx12.schema.internal.Definition;
import io.camelx12.syntax.Finding;
import io.camelx12.syntax.Severity;
import io.camelx12.syntax.Transaction;
import io.camelx12.syntax.Usage;
import io.camelx12.syntax.WriteOptions;
import io.camelx12.syntax.X12Exception;
import io.camelx12.syntax.internal.Releases;
import io.camelx12.syntax.internal.Text;
import io.camelx12.validation.Verdict;
import java.io.OutputStream;
import java.time.Clock;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A document as its partner is to get it. The partner's file decides, not the envelope, which may be another's. */
public record Translation(JsonDocument document, EnvelopeTemplate template, LocalDateTime time) {

    /** The transaction as it would be sent, and all that is wrong with it. */
    public record Result(Verdict verdict, Draft draft, List<Reason> faults) {
        /** A finding about the transaction, with the JSON path of its place. */
        public Reason reason(Finding finding) {
            return Reason.of(finding, draft.path(finding.place()));
        }

        public void requireSendable() {
            if (!faults.isEmpty()) {
                throw new Refusal(GuardedRules.threwOn(verdict) ? "a business rule failed" : Refusal.INVALID, faults);
            }
        }
    }

    /** The release is the partner's, unless one is given. */
    static Translation of(JsonDocument document, Partner partner, @Nullable String given, Clock clock) {
        Envelope envelope = document.envelope();
        OutboundSettings settings = partner.settings().outbound();
        OutboundSettings.ForSet forSet = settings.forSet(envelope.set());
        String release = requireNonNullElse(
                given, requireNonNullElse(forSet.release(), partner.settings().release()));
        Definition definition =
                partner.outbound().forType(document.type()).definitions().find(envelope.set(), release);
        String group = definition == null
                ? envelope.functionalId()
                : definition.traits().functionalId();
        return new Translation(
                        document.readdressed(requireNonNullElse(forSet.convention(), convention(envelope, release))),
                        new EnvelopeTemplate(partner, envelope.set(), group, release, settings.usage()),
                        LocalDateTime.now(clock))
                .atMost(requireNonNullElse(envelope.usage(), Usage.PRODUCTION));
    }

    /** A release such as 005010X220A1 is repeated in ST03. A document's own ST03 means nothing in another release. */
    private static String convention(Envelope envelope, String release) {
        if (Releases.isConvention(release)) {
            return release;
        }
        return envelope.version().isEmpty() || envelope.version().equals(release) ? envelope.convention() : "";
    }

    /** Data is production only if nobody says otherwise: a test invoice must never be paid. */
    Translation atMost(Usage usage) {
        if (usage == Usage.PRODUCTION || template.usage() == Usage.TEST) {
            return this;
        }
        return new Translation(
                document,
                new EnvelopeTemplate(partner(), set(), template.functionalId(), template.release(), usage),
                time);
    }

    public Partner partner() {
        return template.partner();
    }

    public String type() {
        return document.type();
    }

    public String set() {
        return template.set();
    }

    Draft draft() {
        try {
            return document.toDraft(
                    template.interchange(1, time),
                    template.group(1, time),
                    Draft.wantsCounts(partner().outbound().guide(set())),
                    template.writing());
        } catch (InvalidDocumentException e) {
            throw Refusal.of(e);
        }
    }

    /** Writes it under trial numbers, so that whatever could stop it is found before a real one is taken. */
    public Result check() {
        Draft draft = draft();
        Transaction transaction = draft.transaction();
        WriteOptions options = template.writing();
        List<Finding> obstacles;
        try {
            if (!Text.isFunctionalId(template.functionalId())) {
                throw new X12Exception(
                        "functionalId " + Text.quote(template.functionalId()) + " should hold only letters and digits");
            }
            // A replacement in a header would change who is addressed, so the headers are also tried without it.
            if (options.replacement() != null) {
                template.begin(OutputStream.nullOutputStream(), options.withReplacement(null), 1, 1, time);
            }
            obstacles = template.begin(OutputStream.nullOutputStream(), options, 1, 1, time)
                    .offer(transaction, "");
        } catch (X12Exception e) {
            throw new Refusal("its envelopes cannot be written for " + partner().name() + ": " + e.getMessage());
        }
        Verdict verdict = partner()
                .outboundRules()
                .check(partner().outbound().forType(type()).validateNew(transaction), NumberHistory.NONE);
        return new Result(verdict, draft, faults(draft, verdict, obstacles));
    }

    private static List<Reason> faults(Draft draft, Verdict verdict, List<Finding> obstacles) {
        List<Finding> faults = new ArrayList<>(obstacles);
        for (Finding finding : verdict.findings()) {
            if (finding.severity() != Severity.WARNING
                    && obstacles.stream().noneMatch(obstacle -> saysTheSame(obstacle, finding))) {
                faults.add(finding);
            }
        }
        return faults.stream()
                .map(finding -> Reason.of(finding, draft.path(finding.place())))
                .toList();
    }

    private static boolean saysTheSame(Finding one, Finding other) {
        return one.fault() == other.fault()
                && one.place().segment() == other.place().segment()
                && one.place().element() == other.place().element();
    }
}
