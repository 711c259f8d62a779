package io.camelx12.gateway.inbound;

import io.camelx12.gateway.partner.Partner;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What is to be done with an interchange as a whole.
 *
 * @param partner null if the sender is unknown or may not use the mailbox, and so gets no reply
 * @param mark what its repeats will be known by, if it is to leave a mark
 * @param repeats the interchange that it is a duplicate of
 */
public record Admission(
        State state,
        @Nullable Partner partner,
        @Nullable String cause,
        @Nullable String mark,
        @Nullable Long repeats) {

    /** An interchange's state in the ledger. */
    public enum State {
        /** Its envelope is sound, and each transaction is judged on its own. */
        ACCEPTED,
        /** Its envelope is broken, so each transaction is rejected. */
        REJECTED,
        /** It has been received before. Nothing in it is published. */
        DUPLICATE,
        /** It is not from a partner, not for us, or has the wrong password. Nothing in it is published. */
        REFUSED;

        String id() {
            return name().toLowerCase(Locale.ROOT);
        }

        boolean isJudged() {
            return this == ACCEPTED || this == REJECTED;
        }
    }
}
