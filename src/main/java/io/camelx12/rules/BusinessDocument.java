package io.camelx12.rules;

import io.camelx12.canonical.CanonicalJson;
import io.camelx12.validation.Verdict;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;

/** All that a {@link BusinessRule} can see of one document. It is for one thread. */
public final class BusinessDocument {
    private final Verdict verdict;
    private final CanonicalJson writer;
    private final NumberHistory history;
    private @Nullable JsonNode json;

    /** Loaded only if a rule asks for JSON. The text is our own, and already within the reader's limits. */
    private static final class Trees {
        static final JsonMapper MAPPER = JsonMapper.builder(JsonFactory.builder()
                        .streamReadConstraints(StreamReadConstraints.builder()
                                .maxNestingDepth(Integer.MAX_VALUE)
                                .maxStringLength(Integer.MAX_VALUE)
                                .build())
                        .build())
                .enable(JsonNodeFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                .build();
    }

    BusinessDocument(Verdict verdict, CanonicalJson writer, NumberHistory history) {
        this.verdict = verdict;
        this.writer = writer;
        this.history = history;
    }

    /** The type, the business number and the segments. */
    public Verdict verdict() {
        return verdict;
    }

    /** The canonical JSON, with its {@code type}, {@code envelope} and {@code document}. Decimals are exact. */
    public JsonNode json() {
        if (json == null) {
            json = Trees.MAPPER.readTree(writer.toBytes(verdict));
        }
        return json;
    }

    NumberHistory history() {
        return history;
    }
}
