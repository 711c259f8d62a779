package io.camelx12.cli.internal.files;

import io.camelx12.canonical.Addressing;
import io.camelx12.canonical.Envelope;
import io.camelx12.canonical.Envelope.Party;
import io.camelx12.canonical.Enveloper;
import io.camelx12.canonical.JsonDocument;
import io.camelx12.cli.internal.io.Terminal;
import io.camelx12.cli.internal.options.AddressOptions;
import io.camelx12.syntax.Finding;
import io.camelx12.validation.internal.FindingText;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The one stream of interchanges that {@code x12 edi} writes, so that all its control numbers differ. */
final class EdiOutput {
    private record PartnerAddressing(String partner, Addressing addressing) {}

    private final Terminal terminal;
    private final AddressOptions address;
    private final Addressing usual;
    private final OutboundRules rules;
    private final Function<Addressing, Enveloper> envelopers;
    /** Only prepares, which depends on nothing that has been written. */
    private final Enveloper preparer;

    private final Set<String> notes = new HashSet<>();
    private volatile @Nullable PartnerAddressing lastPartner;
    private Addressing addressing;
    private Enveloper enveloper;
    private @Nullable Envelope lastNoted;

    EdiOutput(
            Terminal terminal,
            AddressOptions address,
            Addressing usual,
            OutboundRules rules,
            Function<Addressing, Enveloper> envelopers) {
        this.terminal = terminal;
        this.address = address;
        this.usual = usual;
        this.rules = rules;
        this.envelopers = envelopers;
        this.addressing = usual;
        this.enveloper = envelopers.apply(usual);
        this.preparer = enveloper;
    }

    /** Converts and validates a document, on any thread. Null if that has to wait for the document's turn. */
    Enveloper.@Nullable Prepared prepare(JsonDocument document) {
        Envelope envelope = document.envelope();
        return rules.needFinalHeaders()
                ? null
                : preparer.prepare(document, envelope.receiver().id().isEmpty() ? addressing(envelope) : usual);
    }

    private Addressing addressing(Envelope envelope) {
        PartnerAddressing known = lastPartner;
        if (known == null || !known.partner().equals(envelope.partner())) {
            known = new PartnerAddressing(
                    envelope.partner(), address.addressing(usual.version(), usual.delimiters(), envelope.partner()));
            lastPartner = known;
        }
        return known.addressing();
    }

    /** Writes the document that starts on this line of an input, or throws as {@link Enveloper#write} does. */
    void write(JsonDocument document, Enveloper.@Nullable Prepared prepared, String name, int line) {
        Envelope envelope = document.envelope();
        if (envelope.receiver().id().isEmpty()) {
            Addressing wanted = addressing(envelope);
            if (!wanted.equals(addressing)) {
                enveloper.finish();
                addressing = wanted;
                enveloper = envelopers.apply(wanted);
            }
        }
        for (Finding finding : rules.write(document, prepared, enveloper).findings()) {
            terminal.tell(FindingText.describe(name + ":" + line, finding));
        }
        if (lastNoted == null || !isAddressedAlike(envelope, lastNoted)) {
            lastNoted = envelope;
            noteAddress(envelope, name + ":" + line);
        }
    }

    private static boolean isAddressedAlike(Envelope one, Envelope other) {
        return one.sender().equals(other.sender())
                && one.receiver().equals(other.receiver())
                && one.partner().equals(other.partner())
                && one.usage() == other.usage()
                && one.control().interchange().equals(other.control().interchange());
    }

    private void noteAddress(Envelope envelope, String subject) {
        for (String option : address.outrankedBy(envelope)) {
            if (notes.add(option)) {
                terminal.tell(subject + ": the document's envelope outranks " + option
                        + ": remove that field to use the option");
            }
        }
        note(envelope.sender(), address.sender(), addressing.sender(), "sender");
        note(envelope.receiver(), address.receiver(), addressing.receiver(), "receiver");
    }

    private void note(Party named, @Nullable Party given, Party used, String role) {
        if (named.id().isEmpty() && given == null && notes.add(role + used)) {
            terminal.tell("x12: a document names no " + role + ", so " + used.identity() + " stands in: give --" + role
                    + " to choose one");
        }
    }

    /** Writes the trailers that are still due. */
    void finish() {
        enveloper.finish();
    }
}
