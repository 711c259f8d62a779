package io.camelx12.canonical.internal;

import io.camelx12.canonical.JsonDocuments;
import org.jspecify.annotations.Nullable;

/** The documents of a stream in one notation, each taken in whole. See {@link JsonDocuments}. */
public interface Tapes extends AutoCloseable {
    @Nullable
    Tape next();

    int line();

    @Override
    void close();
}
