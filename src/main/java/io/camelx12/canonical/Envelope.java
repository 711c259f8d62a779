package io.camelx12.canonical;

import io.camelx12.syntax.Delimiters;
import io.camelx12.syntax.Identity;
import io.camelx12.syntax.Usage;
import org.jspecify.annotations.Nullable;

/**
 * The {@code envelope} of a JSON document. What the document leaves out is empty or null, but for {@code set} and
 * {@code functionalId}, which its type implies.
 */
public record Envelope(
        String partner,
        String set,
        String version,
        String functionalId,
        String convention,
        @Nullable Usage usage,
        Party sender,
        Party receiver,
        Control control,
        @Nullable Delimiters delimiters) {

    /** One side's ISA identity and GS application code. */
    public record Party(String qualifier, String id, String application) {
        /** A party that is not given. */
        public static final Party NONE = new Party("", "", "");

        /** The ISA identity, with {@code ZZ} where there is no qualifier. */
        public Identity identity() {
            return new Identity(qualifier.isEmpty() ? "ZZ" : qualifier, id);
        }
    }

    /** ISA13, GS06 and ST02. */
    public record Control(String interchange, String group, String transaction) {}
}
