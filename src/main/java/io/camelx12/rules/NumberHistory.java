package io.camelx12.rules;

import io.camelx12.validation.Verdict;

/** The orders and invoices that one partner has already had accepted. */
@FunctionalInterface
public interface NumberHistory {
    /** Remembers nothing, so nothing is a repeat. */
    NumberHistory NONE = (set, key) -> false;

    /** Whether an earlier document of this set was accepted under this {@link #key}. */
    boolean contains(String set, String key);

    /**
     * What to remember of a document once it is accepted: its number, followed for a release against a blanket order
     * by a tab and the release number. Empty if it can be no repeat, as a cancellation or a replacement cannot.
     */
    static String key(Verdict verdict) {
        return RepeatedNumber.key(verdict);
    }
}
