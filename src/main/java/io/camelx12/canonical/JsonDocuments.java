package io.camelx12.canonical;

import io.camelx12.canonical.internal.Tape;
import io.camelx12.canonical.internal.Tapes;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The documents of a stream. In JSON they are one a line, one after another in any layout, or in an array. */
public final class JsonDocuments implements AutoCloseable {
    private final Tapes tapes;
    private final Function<Tape, JsonDocument> documents;

    JsonDocuments(Tapes tapes, Function<Tape, JsonDocument> documents) {
        this.tapes = tapes;
        this.documents = documents;
    }

    /**
     * The next document, or null at the end.
     *
     * @throws InvalidDocumentException for a bad document. Reading can go on after it, unless the JSON or XML itself
     *     was malformed, which ends the stream
     */
    public @Nullable JsonDocument next() {
        Tape tape = tapes.next();
        return tape == null ? null : documents.apply(tape);
    }

    /** The line on which the last document, good or bad, starts. */
    public int line() {
        return tapes.line();
    }

    /** Closes the stream. */
    @Override
    public void close() {
        tapes.close();
    }
}
