package io.camelx12.canonical;

import io.camelx12.canonical.internal.read.DocumentSource;
import io.camelx12.canonical.internal.read.JsonReader;
import io.camelx12.canonical.internal.read.ReadPlans;
import io.camelx12.canonical.internal.read.XmlReader;
import io.camelx12.schema.Definitions;
import io.camelx12.syntax.Limits;
import java.io.InputStream;
import java.time.Clock;
import java.util.List;
import java.util.function.Supplier;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.core.json.JsonFactory;

/**
 * Reads canonical JSON or XML, on its way to X12. Safe to share between threads, and quicker when it is kept.
 *
 * @see Enveloper
 */
public final class CanonicalParser {
    private final Definitions definitions;
    private final Limits limits;
    private final Clock clock;
    private final JsonFactory factory;
    private final ReadPlans plans = new ReadPlans();
    private final XmlReader.Types xmlTypes;

    /** A parser for the built-in definitions, with the default limits. */
    public CanonicalParser() {
        this(Definitions.standard(), Limits.DEFAULT, Clock.systemUTC());
    }

    /** A parser for these definitions. It also knows the types of the optional sets that they have not switched on. */
    public CanonicalParser(Definitions definitions, Limits limits, Clock clock) {
        this.definitions = definitions.withOptionalSets(true);
        this.limits = limits;
        this.clock = clock;
        this.xmlTypes = new XmlReader.Types(this.definitions);
        this.factory = JsonFactory.builder()
                // Names are then compared by identity, as a rule.
                .enable(TokenStreamFactory.Feature.INTERN_PROPERTY_NAMES)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(limits.jsonDepth())
                        // The longest string is a binary segment in Base64.
                        .maxStringLength(limits.segmentSize() / 3 * 4 + 4)
                        .build())
                .build();
    }

    /**
     * Reads exactly one document.
     *
     * @throws InvalidDocumentException if it is not JSON, or its type or envelope is wrong
     */
    public JsonDocument parse(byte[] json) {
        try (JsonDocuments documents = documents(() -> factory.createParser(ObjectReadContext.empty(), json))) {
            JsonDocument document = documents.next();
            if (document == null || documents.next() != null) {
                String problem = "expected one JSON document, but found " + (document == null ? "none" : "more");
                throw new InvalidDocumentException(List.of(new Problem("$", problem)));
            }
            return document;
        }
    }

    /** Reads any number of documents. */
    public JsonDocuments parseAll(InputStream json) {
        return documents(() -> factory.createParser(ObjectReadContext.empty(), json));
    }

    /**
     * Reads what {@link CanonicalXml} writes: one document, or any number inside an {@code x12} element. A DOCTYPE is
     * refused, and nothing outside the stream is ever read. Problems have JSON paths.
     */
    public JsonDocuments parseXml(InputStream xml) {
        return documents(new XmlReader(xml, xmlTypes, limits));
    }

    private JsonDocuments documents(Supplier<JsonParser> parser) {
        return documents(new JsonReader(parser, limits));
    }

    private JsonDocuments documents(DocumentSource source) {
        EnvelopeCache envelopes = new EnvelopeCache(definitions);
        return new JsonDocuments(
                source, tree -> new JsonDocument(tree, envelopes.read(tree), definitions, plans, clock));
    }
}
