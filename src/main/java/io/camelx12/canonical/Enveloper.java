package io.camelx12.canonical;

import io.camelx12.canonical.Envelope.Party;
import io.camelx12.canonical.internal.Draft;
import io.camelx12.schema.internal.Definition;
import io.camelx12.syntax.ControlNumbers;
import io.camelx12.syntax.ControlNumbers.Sequence;
import io.camelx12.syntax.Delimiters;
import io.camelx12.syntax.Finding;
import io.camelx12.syntax.GroupHeader;
import io.camelx12.syntax.InterchangeHeader;
import io.camelx12.syntax.Segment;
import io.camelx12.syntax.Severity;
import io.camelx12.syntax.Transaction;
import io.camelx12.syntax.Usage;
import io.camelx12.syntax.WriteOptions;
import io.camelx12.syntax.X12Writer;
import io.camelx12.syntax.internal.ControlSet;
import io.camelx12.syntax.internal.Releases;
import io.camelx12.syntax.internal.Text;
import io.camelx12.validation.Validator;
import io.camelx12.validation.Verdict;
import io.camelx12.validation.internal.DecimalMarks;
import java.io.OutputStream;
import java.time.Clock;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Turns JSON documents into validated X12. Neighbours that are addressed alike share a group and an interchange.
 *
 * <p>A document that has {@code envelope.control} is written as it stands, under those numbers. Any other is given new
 * numbers, and its CTT is computed unless its guide has none. For one thread; the stream is not closed.
 */
public final class Enveloper {
    /** What decides whether two documents can share an interchange, and a group. */
    private record Address(
            Party sender,
            Party receiver,
            String version,
            Usage usage,
            Delimiters delimiters,
            String functionalId,
            String interchange,
            String group) {

        boolean sharesInterchange(Address other) {
            return interchange.equals(other.interchange)
                    && sender.identity().equals(other.sender.identity())
                    && receiver.identity().equals(other.receiver.identity())
                    && usage == other.usage
                    && Releases.hasRepeats(Releases.controlVersion(version))
                            == Releases.hasRepeats(Releases.controlVersion(other.version))
                    && delimiters.equals(other.delimiters);
        }
    }

    /** An address with its ISA and GS, which lack only their control numbers. */
    private record Headers(Address address, InterchangeHeader interchange, GroupHeader group) {}

    /** A document that has been converted and validated, and is yet to be written. Not supported API. */
    public static final class Prepared {
        private final JsonDocument document;
        private final Address address;
        private final Draft draft;
        private final Verdict verdict;

        private Prepared(JsonDocument document, Address address, Draft draft, Verdict verdict) {
            this.document = document;
            this.address = address;
            this.draft = draft;
            this.verdict = verdict;
        }

        public int findings() {
            return verdict.findings().size();
        }
    }

    private static final int LONGEST_APPLICATION = 15;

    private final X12Writer writer;
    private final WriteOptions options;
    private final Validator validator;
    private final Validator forDefinedTypes;
    private final Addressing addressing;
    private final ControlNumbers numbers;
    private final Clock clock;
    private volatile @Nullable Headers lastPrepared;
    private @Nullable Headers open;
    private ControlSet controls = new ControlSet();
    private ControlSet groups = new ControlSet();

    public Enveloper(
            OutputStream out,
            WriteOptions options,
            Validator validator,
            Addressing addressing,
            ControlNumbers numbers,
            Clock clock) {
        this.writer = new X12Writer(out, options);
        this.options = options;
        this.validator = validator;
        this.forDefinedTypes = validator.forType("");
        this.addressing = addressing;
        this.numbers = numbers;
        this.clock = clock;
    }

    /**
     * Validates and writes a document.
     *
     * @return its verdict, which may hold warnings
     * @throws InvalidDocumentException if it is not valid. Nothing is then written, and no number is used up
     */
    public Verdict write(JsonDocument document) {
        return write(document, UnaryOperator.identity());
    }

    /** The same, with a review that may add findings to the verdict, as business rules do. Not supported API. */
    public Verdict write(JsonDocument document, UnaryOperator<Verdict> review) {
        return write(document, null, review);
    }

    /** The same for a document that has been prepared with this one's options and validator. Not supported API. */
    public Verdict write(Prepared prepared, UnaryOperator<Verdict> review) {
        return write(prepared.document, prepared, review);
    }

    /**
     * Converts and validates a document ahead of its turn. Unlike the other methods, any thread may call it. The headers
     * of the verdict's transaction then have neither the numbers nor the time that are written. Not supported API.
     *
     * @param expected the addressing of the enveloper that is to write it
     */
    public Prepared prepare(JsonDocument document, Addressing expected) {
        Address address = address(document.envelope(), expected);
        Headers headers = lastPrepared;
        if (headers == null || !headers.address().equals(address)) {
            headers = headers(address, 1, 1);
            lastPrepared = headers;
        }
        return convert(document, headers);
    }

    private Prepared convert(JsonDocument document, Headers headers) {
        Envelope envelope = document.envelope();
        boolean isNew = envelope.control().transaction().isEmpty();
        Draft draft = document.toDraft(
                headers.interchange(),
                headers.group(),
                isNew && Draft.wantsCounts(validator.guide(envelope.set())),
                options);
        Validator typed = document.type().equals(Definition.RAW) ? validator.forType(Definition.RAW) : forDefinedTypes;
        Verdict verdict = isNew ? typed.validateNew(draft.transaction()) : typed.validate(draft.transaction());
        return new Prepared(document, headers.address(), draft, verdict);
    }

    private Verdict write(JsonDocument document, @Nullable Prepared ahead, UnaryOperator<Verdict> review) {
        Address address = address(document.envelope(), addressing);
        boolean continues = open != null && open.address().equals(address);
        Headers headers = open != null && continues ? open : checked(headers(address, 1, 1));
        Prepared prepared = ahead != null && ahead.address.equals(address) ? ahead : convert(document, headers);
        String control = document.envelope().control().transaction();
        Draft draft = prepared.draft;
        Transaction transaction = draft.transaction();
        Verdict verdict = review.apply(prepared.verdict);
        if (!verdict.isAccepted()) {
            throw invalid(draft, verdict.findings());
        }
        Transaction written = DecimalMarks.forWriting(transaction, verdict.layout(), options.decimalMark());
        if (!continues || (!control.isEmpty() && controls.contains(control))) {
            refuse(draft, X12Writer.check(written, headers.interchange().delimiters(), options));
            begin(address);
        }
        refuse(draft, writer.offer(written, control));
        controls.add(control);
        return verdict;
    }

    private static void refuse(Draft draft, List<Finding> obstacles) {
        if (!obstacles.isEmpty()) {
            throw invalid(draft, obstacles);
        }
    }

    /** Writes the trailers that are still due. */
    public void finish() {
        writer.endInterchange();
        open = null;
    }

    private static Address address(Envelope envelope, Addressing addressing) {
        String version = envelope.version().isEmpty() ? addressing.version() : envelope.version();
        Delimiters delimiters = addressing.delimiters() != null ? addressing.delimiters() : envelope.delimiters();
        Usage usage = envelope.usage();
        return new Address(
                envelope.sender().id().isEmpty() ? addressing.sender() : envelope.sender(),
                envelope.receiver().id().isEmpty() ? addressing.receiver() : envelope.receiver(),
                version,
                usage == null ? addressing.usage() : usage,
                delimiters == null ? Delimiters.DEFAULT : delimiters,
                envelope.functionalId(),
                envelope.control().interchange(),
                envelope.control().group());
    }

    private Headers headers(Address address, long interchange, long group) {
        LocalDateTime now = LocalDateTime.now(clock);
        InterchangeHeader header = InterchangeHeader.of(
                        address.sender().identity(), address.receiver().identity(), address.version(), interchange, now)
                .withUsage(address.usage())
                .withDelimiters(address.delimiters());
        String control = address.group().isEmpty() ? Long.toString(group) : address.group();
        GroupHeader dated = GroupHeader.of(
                address.functionalId(),
                application(address.sender()),
                application(address.receiver()),
                address.version(),
                group,
                now);
        return new Headers(address, header, dated.withControl(control));
    }

    /** Gives each finding but a warning as a problem at its JSON path. */
    private static InvalidDocumentException invalid(Draft draft, List<Finding> findings) {
        List<Problem> problems = new ArrayList<>();
        for (Finding finding : findings) {
            if (finding.severity() != Severity.WARNING) {
                String reference = finding.place().reference();
                problems.add(new Problem(
                        draft.path(finding.place()),
                        finding.message() + (reference.isEmpty() ? "" : " (" + reference + ")")));
            }
        }
        return new InvalidDocumentException(problems);
    }

    private static String application(Party party) {
        return party.application().isEmpty() ? party.id() : party.application();
    }

    /**
     * Refuses a header that holds a delimiter, since replacing it would change who is addressed. An application code
     * that is too long is refused too, unless the group came with it.
     */
    private Headers checked(Headers headers) {
        Address address = headers.address();
        List<Problem> problems = new ArrayList<>();
        Map<String, String> texts = new LinkedHashMap<>();
        for (String name : List.of("sender", "receiver")) {
            Party party = name.equals("sender") ? address.sender() : address.receiver();
            if (party.id().isEmpty()) {
                problems.add(new Problem(
                        "$.envelope." + name + ".id", "this field is required, as no default " + name + " is set"));
            }
            if (address.group().isEmpty() && party.application().length() > LONGEST_APPLICATION) {
                problems.add(new Problem(
                        "$.envelope." + name + ".application",
                        Text.quote(party.application()) + " may have " + LONGEST_APPLICATION + " characters at most"));
            }
            texts.put(name + ".qualifier", party.qualifier());
            texts.put(name + ".id", party.id());
            texts.put(name + ".application", party.application());
        }
        texts.put("functionalId", address.functionalId());
        texts.put("version", address.version());
        InterchangeHeader header = headers.interchange();
        List<String> names = List.copyOf(texts.keySet());
        Segment values = Segment.of("GS", texts.values().toArray(new String[0]));
        Transaction trial = Transaction.of(header, headers.group(), "000", List.of(values));
        WriteOptions strict = options.withReplacement(null).withEscapeCharacter(Delimiters.NONE);
        for (Finding finding : X12Writer.check(trial, header.delimiters(), strict)) {
            problems.add(new Problem(
                    "$.envelope." + names.get(finding.place().element() - 1),
                    Text.quote(finding.value()) + " holds a delimiter or a character that cannot be sent"));
        }
        if (problems.isEmpty() && !Text.isFunctionalId(address.functionalId())) {
            problems.add(new Problem(
                    "$.envelope.functionalId",
                    Text.quote(address.functionalId()) + " should hold only letters and digits"));
        }
        if (!problems.isEmpty()) {
            throw new InvalidDocumentException(problems);
        }
        return headers;
    }

    private void begin(Address address) {
        boolean recurs = groups.contains(address.group()) && Releases.hasUniqueGroups(address.version());
        boolean newInterchange = open == null
                || recurs
                || !open.address().sharesInterchange(address)
                || open.address().equals(address);
        long interchange = newInterchange ? number(address, address.interchange(), Sequence.INTERCHANGE) : 1;
        open = headers(address, interchange, number(address, address.group(), Sequence.GROUP));
        if (newInterchange) {
            writer.beginInterchange(open.interchange());
            groups = new ControlSet();
        }
        groups.add(open.group().control());
        writer.beginGroup(open.group());
        controls = new ControlSet();
    }

    private long number(Address address, String given, Sequence sequence) {
        return given.isEmpty()
                ? numbers.next(address.sender().identity(), address.receiver().identity(), sequence)
                : Text.number(given);
    }
}
