package io.camelx12.canonical;

import io.camelx12.canonical.internal.Draft;
import io.camelx12.canonical.internal.read.BadDocumentException;
import io.camelx12.canonical.internal.read.Conversion;
import io.camelx12.canonical.internal.read.JsonTree;
import io.camelx12.canonical.internal.read.ReadPlans;
import io.camelx12.canonical.internal.read.Replacement;
import io.camelx12.canonical.internal.write.EnvelopeWriter;
import io.camelx12.schema.Definitions;
import io.camelx12.schema.internal.Definition;
import io.camelx12.schema.internal.Dictionary;
import io.camelx12.schema.internal.JsonStyle;
import io.camelx12.schema.internal.Node;
import io.camelx12.schema.internal.Reference;
import io.camelx12.syntax.Delimiters;
import io.camelx12.syntax.GroupHeader;
import io.camelx12.syntax.InterchangeHeader;
import io.camelx12.syntax.Transaction;
import io.camelx12.syntax.WriteOptions;
import io.camelx12.syntax.internal.Releases;
import java.time.Clock;
import java.util.Objects;

/** A canonical JSON document whose envelope has been read, so that the caller can choose how to address it. */
public final class JsonDocument {
    private final JsonTree tree;
    private final Definitions definitions;
    private final ReadPlans plans;
    private final Clock clock;
    private final Envelope envelope;
    private final String type;
    private final boolean readdressed;

    JsonDocument(JsonTree tree, Envelope envelope, Definitions definitions, ReadPlans plans, Clock clock) {
        this.tree = tree;
        this.definitions = definitions;
        this.plans = plans;
        this.clock = clock;
        this.envelope = envelope;
        this.type = tree.string(0, "type").strip();
        this.readdressed = false;
    }

    private JsonDocument(JsonDocument original, Envelope envelope) {
        this.tree = original.tree;
        this.definitions = original.definitions;
        this.plans = original.plans;
        this.clock = original.clock;
        this.envelope = envelope;
        this.type = original.type;
        this.readdressed = true;
    }

    /**
     * The same document without the parties, control numbers, delimiters and date format that it was received with. For
     * the gateway; not supported API.
     *
     * @param convention the ST03 that it is to have, or empty
     */
    public JsonDocument readdressed(String convention) {
        return new JsonDocument(
                this,
                new Envelope(
                        envelope.partner(),
                        envelope.set(),
                        envelope.version(),
                        envelope.functionalId(),
                        convention,
                        envelope.usage(),
                        Envelope.Party.NONE,
                        Envelope.Party.NONE,
                        new Envelope.Control("", "", ""),
                        null));
    }

    /** Such as {@code invoice}. */
    public String type() {
        return type;
    }

    /** Roughly the bytes of heap that it holds. Not supported API. */
    public long weight() {
        return tree.weight();
    }

    /** The document's own number, even if it cannot be converted. Empty unless that is a field of {@code document}. */
    public String number() {
        Definition definition = definitions.find(envelope.set(), envelope.version());
        Reference reference = definition == null ? null : definition.traits().number();
        int document = tree.member(0, "document");
        if (definition == null || reference == null || tree.kind(document) != JsonTree.Kind.OBJECT) {
            return "";
        }
        String number = "";
        for (Reference choice = reference; choice != null && number.isEmpty(); choice = choice.otherwise()) {
            number = number(definition, choice, document);
        }
        return number;
    }

    private String number(Definition definition, Reference reference, int document) {
        for (Node node : definition.root().children()) {
            if (node.tag().equals(reference.tag())
                    && node.style() == JsonStyle.INLINE
                    && reference.element() <= node.shape().size()) {
                int value = tree.member(
                        document, node.shape().field(reference.element()).name().toString());
                return value == 0 ? "" : tree.text(value).stripTrailing();
            }
        }
        return "";
    }

    /** Whether its {@code status} says that it was rejected when it was received. Not supported API. */
    public boolean isRejected() {
        int status = tree.member(0, "status");
        return status != 0 && tree.text(status).equals("rejected");
    }

    public Envelope envelope() {
        return envelope;
    }

    /**
     * Converts the document for these headers, in the release that the group names. Not supported API: use
     * {@link Enveloper}.
     *
     * @param computeCounts whether to add CTT with the true line count, and to correct a hash total if there is one;
     *     otherwise {@code totals} is written as it is
     * @throws InvalidDocumentException if a field is unknown, or a value cannot be converted exactly
     */
    public Draft toDraft(InterchangeHeader interchange, GroupHeader group, boolean computeCounts) {
        return toDraft(interchange, group, computeCounts, WriteOptions.DEFAULT);
    }

    /** The same, with the replacement of these options already in the text. Not supported API. */
    public Draft toDraft(
            InterchangeHeader interchange, GroupHeader group, boolean computeCounts, WriteOptions options) {
        Definition definition =
                type().equals(Definition.RAW) ? null : definitions.find(envelope.set(), group.version());
        int given = readdressed ? 0 : tree.member(0, "envelope");
        boolean longDates = Releases.hasCenturies(group.version())
                || (given != 0 && tree.string(given, "dateFormat").equals(EnvelopeWriter.LONG_DATES));
        boolean implied = envelope.convention().isEmpty() && !isReceived() && Releases.isConvention(group.version());
        String convention = implied ? group.version() : envelope.convention();
        Conversion.Settings settings = new Conversion.Settings(
                envelope.set(),
                envelope.control().transaction(),
                convention,
                !longDates,
                textSeparators(interchange.delimiters(), options),
                new Replacement(options, interchange.delimiters()),
                () -> dictionary(group.version()),
                isReceived(),
                computeCounts,
                clock);
        try {
            Conversion conversion = new Conversion(tree, plans, definition, settings);
            return new Draft(Transaction.of(interchange, group, conversion.table()), conversion);
        } catch (BadDocumentException e) {
            throw InvalidDocumentException.of(e);
        }
    }

    /** Every set of a release shares one dictionary, and every release has the 997. */
    private Dictionary dictionary(String version) {
        return Objects.requireNonNull(definitions.find("997", version)).dictionary();
    }

    private boolean isReceived() {
        return !envelope.control().transaction().isEmpty();
    }

    /** Text that was received with a separator in it may keep that separator, if it is unchanged and not escaped. */
    private Conversion.TextSeparators textSeparators(Delimiters written, WriteOptions options) {
        Delimiters original = envelope.delimiters();
        if (original == null || !isReceived() || options.escapeCharacter() != Delimiters.NONE) {
            return Conversion.TextSeparators.NONE;
        }
        return new Conversion.TextSeparators(
                original.component() == written.component() ? original.component() : Delimiters.NONE,
                original.repetition() == written.repetition() ? original.repetition() : Delimiters.NONE);
    }
}
