package io.camelx12.schema.internal;

import java.util.ArrayList;
import java.util.List;

/**
 * A segment's shape as flat tables, for the fast paths that check and write plain segments.
 *
 * <p>A segment is plain if it has no fault, and each of its values is one simple value in printable ASCII, with no
 * padding, no exponent and nothing that JSON escapes. Nearly all are. Validation finds that out once, and the guide's
 * checks and the JSON writer rely on it.
 */
public final class PlainShape {
    /** The positions that have a value are held in an int. */
    public static final int MOST_POSITIONS = 30;

    private final PlainField[] fields;
    private final int longestOpening;
    private final long required;
    /** The first positions of the rules that pair two neighbours, which are most rules and are tested at once. */
    private final long paired;
    /** The same for the rules by which a position needs the next. */
    private final long needsNext;

    private final SyntaxRule[] otherRules;
    /** The positions without which none of the other rules can be broken. */
    private final long otherPositions;

    PlainShape(Shape shape) {
        List<PlainField> all = new ArrayList<>();
        for (Part part : shape.parts()) {
            if (part instanceof SlotRun run) {
                addRun(run, all);
            } else if (part instanceof Field field) {
                all.add(new PlainField(field, false, 0, 0, key(field.name()), ","));
            }
        }
        this.fields = all.subList(0, Math.min(all.size(), MOST_POSITIONS)).toArray(new PlainField[0]);
        int longest = 0;
        for (PlainField field : fields) {
            longest = Math.max(longest, field.opening.length);
        }
        this.longestOpening = longest;
        long pairs = 0;
        long needs = 0;
        long touched = 0;
        List<SyntaxRule> others = new ArrayList<>();
        for (SyntaxRule rule : shape.rules()) {
            boolean neighbours = rule.all() == (rule.first() | rule.first() << 1) && rule.all() != rule.first();
            if (neighbours && rule.kind() == 'P') {
                pairs |= rule.first();
            } else if (neighbours && rule.kind() == 'C') {
                needs |= rule.first();
            } else {
                others.add(rule);
                touched |=
                        rule.kind() == 'R' ? -1L : rule.kind() == 'C' || rule.kind() == 'L' ? rule.first() : rule.all();
            }
        }
        this.required = shape.required();
        this.paired = pairs;
        this.needsNext = needs;
        this.otherPositions = touched;
        this.otherRules = others.toArray(new SyntaxRule[0]);
    }

    /** Each value closes its slot and the array, and the next one takes back as much of that as it must. */
    private static void addRun(SlotRun run, List<PlainField> all) {
        String after = run.plain() ? "]," : "}],";
        for (int slot = 0; slot < run.slots(); slot++) {
            int first = run.position() + slot * run.width();
            for (int member = 1; member <= run.width(); member++) {
                Field field = run.item().field(member);
                String name = run.plain() ? "" : (member == 1 ? "{" : ",").concat(key(field.name()));
                if (member > 1) {
                    all.add(new PlainField(field, true, first, "}],".length(), name, after));
                } else if (slot > 0) {
                    all.add(new PlainField(field, true, first - run.width(), "],".length(), ",".concat(name), after));
                } else {
                    all.add(new PlainField(
                            field, true, 0, 0, key(run.name()).concat("[").concat(name), after));
                }
            }
        }
    }

    private static String key(JsonName name) {
        return "\"".concat(name.toString()).concat("\":");
    }

    /** From position 1. Not to be changed. */
    public PlainField[] fields() {
        return fields;
    }

    public int longestOpening() {
        return longestOpening;
    }

    /** Whether values in these positions are all that the segment requires, and break none of its rules. */
    public boolean allows(long present) {
        long next = present >>> 1;
        if (((required & ~present) | (paired & (present ^ next)) | (needsNext & present & ~next)) != 0) {
            return false;
        }
        int left = ((present | 1) & otherPositions) == 0 ? 0 : otherRules.length;
        while (left > 0) {
            if (!otherRules[--left].holds(present)) {
                return false;
            }
        }
        return true;
    }
}
