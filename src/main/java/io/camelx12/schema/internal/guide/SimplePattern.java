package io.camelx12.schema.internal.guide;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The commonest kind of a guide's pattern, such as {@code \d{6}} or {@code PO[A-Z0-9]{4,10}}, matched on bytes without
 * Java's matcher. It is a row of letters, digits and classes of those, of which only the last may vary in number.
 */
final class SimplePattern {
    private static final Pattern STEP = Pattern.compile(
            "(\\\\d|[A-Za-z0-9-]|\\[(?:[A-Za-z0-9](?:-[A-Za-z0-9])?){1,62}\\])(?:\\{(\\d\\d?)(?:,(\\d\\d?))?\\}|(\\+))?");

    private static final int LONGEST = 100;

    /** For each position, which ASCII bytes may stand there. The last also serves for any after it. */
    private final boolean[][] allowed;

    private final int min;
    private final int max;

    private SimplePattern(List<boolean[]> allowed, int min, int max) {
        this.allowed = allowed.toArray(new boolean[0][]);
        this.min = min;
        this.max = max;
    }

    /** Null if the pattern is of any other kind. */
    static @Nullable SimplePattern of(Pattern pattern) {
        String text = pattern.pattern();
        int end = text.length() - (text.endsWith("$") ? 1 : 0);
        Matcher step = STEP.matcher(text);
        List<boolean[]> allowed = new ArrayList<>();
        int at = text.startsWith("^") ? 1 : 0;
        while (at < end && allowed.size() < LONGEST && step.region(at, end).lookingAt()) {
            at = step.end();
            int least = step.group(2) == null ? 1 : Integer.parseInt(step.group(2));
            int most =
                    step.group(4) != null ? LONGEST : step.group(3) == null ? least : Integer.parseInt(step.group(3));
            int before = allowed.size();
            if (least == 0 || (most != least && at < end)) {
                return null;
            }
            allowed.addAll(Collections.nCopies(least, members(step.group(1))));
            if (at == end) {
                return new SimplePattern(allowed, before + least, before + most);
            }
        }
        return null;
    }

    private static boolean[] members(String step) {
        String listed = step.equals("\\d") ? "0-9" : step.length() == 1 ? step : step.substring(1, step.length() - 1);
        boolean[] members = new boolean[128];
        for (int i = 0; i < listed.length(); ) {
            int last = i + 2 < listed.length() && listed.charAt(i + 1) == '-' ? i + 2 : i;
            for (char c = listed.charAt(i); c <= listed.charAt(last); c++) {
                members[c] = true;
            }
            i = last + 1;
        }
        return members;
    }

    /** Whether an ASCII value is sure to match. A very long one is not. */
    boolean passes(byte[] data, int start, int end) {
        boolean passes = end - start >= min && end - start <= max;
        for (int i = 0; passes && i < end - start; i++) {
            passes = allowed[Math.min(i, allowed.length - 1)][data[start + i]];
        }
        return passes;
    }
}
