package io.camelx12.canonical;

import io.camelx12.canonical.internal.read.JsonTree;
import io.camelx12.schema.Definitions;
import org.jspecify.annotations.Nullable;

/** Reads the envelopes of one stream. Neighbours mostly differ only in their ST02, and then the rest is not read again. */
final class EnvelopeCache {
    /** A larger document is not kept for the sake of its envelope. */
    private static final long MOST_KEPT_BYTES = 1 << 16;

    private record Known(JsonTree tree, int type, int object, Envelope envelope) {}

    private final Definitions definitions;
    private @Nullable Known last;

    EnvelopeCache(Definitions definitions) {
        this.definitions = definitions;
    }

    Envelope read(JsonTree tree) {
        int type = tree.member(0, "type");
        int object = tree.member(0, "envelope");
        int control = object == 0 ? 0 : tree.member(object, "control");
        int transaction = control == 0 ? 0 : tree.member(control, "transaction");
        Known known = last;
        if (known != null
                && type != 0
                && tree.isSame(type, known.tree(), known.type(), 0)
                && ((object == 0 || known.object() == 0)
                        ? object == known.object()
                        : tree.isSame(object, known.tree(), known.object(), transaction))) {
            return EnvelopeReader.readLike(tree, known.envelope(), control);
        }
        Envelope envelope = EnvelopeReader.read(tree, definitions);
        last = tree.weight() > MOST_KEPT_BYTES ? null : new Known(tree, type, object, envelope);
        return envelope;
    }
}
