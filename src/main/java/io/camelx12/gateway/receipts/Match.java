package io.camelx12.gateway.receipts;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A receipt, and what of ours it answers.
 *
 * @param interchange the id of our interchange; null if it matches nothing
 * @param answers by the id of our document
 */
record Match(String kind, String detail, @Nullable Long interchange, Map<Long, Answer> answers) {

    static Match none(String kind, String subject) {
        return new Match(kind, "it is about " + subject + ", which matches nothing that we sent", null, Map.of());
    }
}
