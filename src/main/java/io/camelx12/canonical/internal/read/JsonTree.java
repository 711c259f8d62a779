package io.camelx12.canonical.internal.read;

import io.camelx12.syntax.internal.Text;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One JSON value as flat arrays, with no object per member, and the problems found in it. Members may come in any
 * order, while X12 has a fixed one, so a document is taken in whole before it is converted. Values are known by their
 * index; the whole is 0, which as a member therefore stands for "absent".
 */
@SuppressWarnings("EnumOrdinal") // The ordinal is used only in memory.
public final class JsonTree {
    private static final int MOST_PROBLEMS = 100;

    /** The kinds of JSON value. */
    public enum Kind {
        OBJECT("an object"),
        ARRAY("an array"),
        STRING("a string"),
        NUMBER("a number"),
        BOOLEAN("true or false"),
        NULL("null");

        private final String words;

        Kind(String words) {
            this.words = words;
        }
    }

    private static final Kind[] KINDS = Kind.values();

    private final byte[] kinds;
    private final String[] names;
    /** The index just after a value and all that it holds. */
    private final int[] afters;
    /** Where each value's text starts in the pool. It ends where the next one's starts. */
    private final int[] starts;

    private final byte[] pool;
    private final long weight;
    private final List<BadDocumentException.Entry> problems = new ArrayList<>(0);

    JsonTree(byte[] kinds, String[] names, int[] afters, int[] starts, byte[] pool, long weight) {
        this.kinds = kinds;
        this.names = names;
        this.afters = afters;
        this.starts = starts;
        this.pool = pool;
        this.weight = weight;
    }

    /** Roughly the heap that it holds. */
    public long weight() {
        return weight;
    }

    boolean is(int value, Kind kind) {
        return kinds[value] == kind.ordinal();
    }

    /** Whether two values are spelled alike, but for the text of the value {@code except} inside this one, or 0. */
    public boolean isSame(int value, JsonTree other, int otherValue, int except) {
        int shift = otherValue - value;
        int after = afters[value];
        for (int at = value; at < after; at++) {
            int there = at + shift;
            if (afters[at] + shift != other.afters[there]
                    || kinds[at] != other.kinds[there]
                    || !names[at].equals(other.names[there])
                    || (at != except && end(at) - start(at) != other.end(there) - other.start(there))) {
                return false;
            }
        }
        return except == 0
                ? isSameText(value, after, other, shift)
                : isSameText(value, except, other, shift) && isSameText(except + 1, after, other, shift);
    }

    private boolean isSameText(int from, int to, JsonTree other, int shift) {
        return Arrays.equals(
                pool, starts[from], starts[to], other.pool, other.starts[from + shift], other.starts[to + shift]);
    }

    public Kind kind(int value) {
        return KINDS[kinds[value]];
    }

    /** The name of an object's member. */
    public String name(int value) {
        return names[value];
    }

    /** The index after a value. An object's or array's members run from its own index plus one up to this. */
    public int after(int value) {
        return afters[value];
    }

    /** The member of this name, or 0 if there is none or it is null. */
    public int member(int object, String name) {
        int end = is(object, Kind.OBJECT) ? afters[object] : 0;
        for (int at = object + 1; at < end; at = afters[at]) {
            if (names[at].equals(name)) {
                return is(at, Kind.NULL) ? 0 : at;
            }
        }
        return 0;
    }

    byte[] pool() {
        return pool;
    }

    int start(int value) {
        return starts[value];
    }

    int end(int value) {
        return starts[value + 1];
    }

    public String text(int value) {
        return new String(pool, start(value), end(value) - start(value), StandardCharsets.UTF_8);
    }

    /** A member's text, or empty if it is absent or, which is a problem, neither a string nor a whole number. */
    public String string(int object, String name) {
        int value = member(object, name);
        return value != 0 && expectText(value) ? text(value) : "";
    }

    /** Whether the value is null or white space, or is an object or array that holds nothing else. */
    boolean isBlank(int value) {
        // The text of all that a value holds is in one piece, and nearly always starts with a visible character.
        return (starts[value] == starts[afters[value]] || pool[starts[value]] <= ' ') && holdsOnlyBlanks(value);
    }

    private boolean holdsOnlyBlanks(int value) {
        for (int at = value; at < afters[value]; at++) {
            if (kind(at) == Kind.BOOLEAN) {
                return false;
            }
            for (int i = start(at); i < end(at); i++) {
                if (" \n\r\0".indexOf(pool[i]) < 0 && !isIndentation(at, i)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** A tab alone is text, but in a value that starts with a line break it is a formatter's. */
    private boolean isIndentation(int value, int offset) {
        return pool[offset] == '\t' && (pool[start(value)] == '\n' || pool[start(value)] == '\r');
    }

    /** Whether this is an array. Anything else is a problem, unless it is blank. */
    boolean expectList(int value) {
        return expectUnlessBlank(value, Kind.ARRAY);
    }

    boolean expectUnlessBlank(int value, Kind kind) {
        return is(value, kind) || (!isBlank(value) && expect(value, kind));
    }

    /** Whether this is a string, or a whole number, which has only one spelling as text. */
    boolean expectText(int value) {
        if (kind(value) != Kind.NUMBER) {
            return expect(value, Kind.STRING);
        }
        String number = text(value);
        if (number.chars().allMatch(c -> Text.isDigit(c) || c == '-')) {
            return true;
        }
        String other = number.matches("-?\\d+\\.\\d+") ? number.replaceFirst("\\.?0*+$", "") : number;
        problem(
                value,
                "expected a string, but found the number " + Text.shorten(number, 40)
                        + (other.equals(number)
                                ? ", whose spelling as text may have been another"
                                : ", which may mean " + Text.quote(number) + " or " + Text.quote(other))
                        + ": put it in quotes");
        return false;
    }

    /** A whole number within bounds, or else a problem and 0. */
    int count(int value, int least, int most) {
        long number = Text.number(text(value).strip());
        if (number < 0 && !expect(value, Kind.NUMBER)) {
            return 0;
        }
        if (number < least || number > most) {
            problem(value, "expected a whole number from " + least + " to " + most + ", but found " + text(value));
            return 0;
        }
        return (int) number;
    }

    public boolean expect(int value, Kind kind) {
        if (kinds[value] == kind.ordinal()) {
            return true;
        }
        String found = kind(value) == Kind.STRING ? "the string " + Text.quote(text(value)) : kind(value).words;
        problem(value, "expected " + kind.words + ", but found " + found);
        return false;
    }

    /** Whether this is an object; any member but the named ones is a problem. */
    public boolean expectOnly(int object, List<String> allowed) {
        if (!expect(object, Kind.OBJECT)) {
            return false;
        }
        for (int at = object + 1; at < afters[object] && problems.size() < MOST_PROBLEMS; at = afters[at]) {
            if (!allowed.contains(names[at])) {
                unknown(at, allowed);
            } else if (kind(at) != Kind.NULL && member(object, names[at]) != at) {
                problem(at, "the field is given twice");
            }
        }
        return true;
    }

    /** Whether the value is null or an empty array. */
    boolean isVacant(int value) {
        return kind(value) == Kind.NULL || (kind(value) == Kind.ARRAY && afters[value] == value + 1);
    }

    void unknown(int member, Iterable<String> known) {
        String hint = problems.size() < MOST_PROBLEMS ? NameSuggestions.nearest(names[member], known) : "";
        problem(member, "there is no such field" + (hint.isEmpty() ? "" : "; did you mean " + hint + "?"));
    }

    public void problem(int value, String message) {
        problem(value, "", message);
    }

    /** A problem with a member that is absent. */
    public void problem(int object, String member, String message) {
        if (problems.size() < MOST_PROBLEMS) {
            problems.add(
                    new BadDocumentException.Entry(path(object) + (member.isEmpty() ? "" : "." + member), message));
        }
    }

    /** Throws the problems found so far, if any, and forgets them. */
    public void refuseIfFaulty() {
        if (!problems.isEmpty()) {
            BadDocumentException refusal = new BadDocumentException(problems);
            problems.clear();
            throw refusal;
        }
    }

    public String path(int value) {
        StringBuilder path = new StringBuilder("$");
        for (int parent = 0; parent != value; ) {
            int member = parent + 1;
            int index = 0;
            for (; afters[member] <= value; member = afters[member]) {
                index++;
            }
            path.append(
                    is(parent, Kind.OBJECT)
                            ? "." + Text.printable(Text.shorten(names[member], 60))
                            : "[" + index + "]");
            parent = member;
        }
        return path.toString();
    }
}
