package io.camelx12.gateway.inbound.admit;

import io.camelx12.gateway.config.partner.Partner;
import io.camelx12.gateway.runtime.SafeText;
import io.camelx12.gateway.store.InterchangeState;
import io.camelx12.gateway.store.inbound.StoredFile;
import io.camelx12.gateway.store.partner.DuplicateMarks;
import io.camelx12.syntax.Fault;
import io.camelx12.syntax.Finding;
import io.camelx12.syntax.Group;
import io.camelx12.syntax.Interchange;
import io.camelx12.syntax.InterchangeHeader;
import io.camelx12.syntax.Place;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Decides whether an interchange counts: who sent it, through which mailbox, to whom, and whether it came before. */
@Component
public final class AdmissionCheck {
    private final DuplicateMarks marks;
    private final ContentComparison comparison;

    AdmissionCheck(DuplicateMarks marks, ContentComparison comparison) {
        this.marks = marks;
        this.comparison = comparison;
    }

    public Admission admit(IncomingInterchange incoming) {
        Interchange interchange = incoming.interchange();
        InterchangeHeader header = interchange.header();
        StoredFile file = incoming.file();
        if (incoming.inFaultyMailbag()) {
            return refused(null, "it came in a mailbag that was not accepted");
        }
        if (interchange.isBare()) {
            return refused(null, "it has no ISA envelope to say who sent it");
        }
        Partner partner = incoming.partners().sendingAs(header.sender()).orElse(null);
        if (partner == null) {
            return refused(null, "no partner has the identity " + header.sender());
        }
        if (!partner.maySendThrough(file.mailbox())) {
            return refused(
                    null, "the partner " + partner.name() + " may not send through the mailbox " + file.mailbox());
        }
        if (file.as2Partner() != null
                && !partner.name().equals(file.as2Partner())
                && incoming.partners().onAs2Connection(file.mailbox(), file.as2Partner()).stream()
                        .noneMatch(it -> it.name().equals(partner.name()))) {
            return refused(null, "it names the partner " + partner.name() + ", but " + file.as2Partner() + " sent it");
        }
        List<Finding> doubts = doubts(partner, header);
        doubts.forEach(interchange::addFinding);
        Finding refusal = firstError(partner, doubts);
        if (refusal != null) {
            return refused(partner, refusal.toString());
        }
        Admission admission = new RepeatCheck(marks, comparison, partner, incoming).decide();
        checkApplications(partner, interchange);
        return admission;
    }

    private static Admission refused(@Nullable Partner partner, String cause) {
        return new Admission(InterchangeState.REFUSED, partner, SafeText.line(cause), null, null);
    }

    private static List<Finding> doubts(Partner partner, InterchangeHeader header) {
        List<Finding> doubts = new ArrayList<>();
        if (!header.receiver().equals(partner.us().identity())) {
            String problem = "it is addressed to " + header.receiver() + ", and we are "
                    + partner.us().identity();
            doubts.add(Finding.error(
                    Fault.RECEIVER_UNKNOWN,
                    Place.ofElement(0, "ISA", 8),
                    header.receiver().id(),
                    problem));
        }
        doubts.addAll(partner.settings().inbound().passwords().check(header.credentials()));
        return doubts;
    }

    private static void checkApplications(Partner partner, Interchange interchange) {
        List<String> allowed = partner.settings().inbound().applications();
        for (Group group : interchange.groups()) {
            String sender = group.header().sender();
            if (!allowed.isEmpty() && !allowed.contains(sender.strip())) {
                String problem =
                        "this is not one of the partner's applications, which are " + String.join(", ", allowed);
                group.addFinding(Finding.error(Fault.GROUP_UNSUPPORTED, Place.ofElement(0, "GS", 2), sender, problem));
            }
        }
    }

    static @Nullable Finding firstError(Partner partner, List<Finding> findings) {
        return partner.inbound().policy().weigh(findings).stream()
                .filter(Finding::isError)
                .findFirst()
                .orElse(null);
    }
}
