package io.camelx12.validation.internal;

import io.camelx12.syntax.CharacterSet;
import io.camelx12.syntax.internal.Text;

/** What a policy means for the element checks, worked out once. */
public final class ElementSettings {
    final CharacterSet characterSet;
    /** The bytes that are an allowed character by themselves. */
    final boolean[] plain = new boolean[256];

    /** The same for an identifier, which X12.6 keeps to capitals and digits. */
    final boolean[] plainInIdentifier = new boolean[256];

    /** Whether every printable ASCII character is allowed. */
    final boolean allowsAscii;

    final boolean trailingSpaces;
    final boolean trailingSeparators;

    public ElementSettings(CharacterSet characterSet, boolean trailingSpaces, boolean trailingSeparators) {
        this.characterSet = characterSet;
        for (int c = 0; c < 128; c++) {
            plain[c] = characterSet.allows(c);
            plainInIdentifier[c] = Text.isCapital(c) || Text.isDigit(c);
        }
        boolean all = true;
        for (int c = ' '; c <= '~'; c++) {
            all &= plain[c];
        }
        this.allowsAscii = all;
        this.trailingSpaces = trailingSpaces;
        this.trailingSeparators = trailingSeparators;
    }

    boolean allowsEach(byte[] data, int start, int end) {
        for (int i = start; i < end; i++) {
            if (!plain[data[i] & 0xFF]) {
                return false;
            }
        }
        return true;
    }
}
