package io.camelx12.validation.internal;

import io.camelx12.syntax.CharacterSet;
import io.camelx12.syntax.Fault;
import io.camelx12.validation.Policy;

/** What a policy means for the element checks, worked out once. */
public final class Strictness {
    final CharacterSet characterSet;
    /** The bytes that are an allowed character by themselves. */
    final boolean[] plain = new boolean[256];

    final boolean trailingSpaces;
    final boolean trailingSeparators;

    public Strictness(Policy policy) {
        characterSet = policy.characterSet();
        for (int c = 0; c < 128; c++) {
            plain[c] = characterSet.allows(c);
        }
        trailingSpaces = policy.names(Fault.TRAILING_SPACES);
        trailingSeparators = policy.names(Fault.TRAILING_SEPARATOR);
    }
}
