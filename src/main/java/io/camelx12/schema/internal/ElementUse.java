package io.camelx12.schema.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a guide says of an element or component. The compiler fills it in, and nothing changes it afterwards. */
public final class ElementUse {
    /** An inclusive range of lengths or repeats. */
    public record Range(int min, int max) {}

    /** A bound on a number. */
    public record Bound(BigDecimal value, boolean inclusive) {}

    /** A pattern that the whole value must match, and what a finding calls it. */
    public record Form(Pattern pattern, String words) {}

    /** All that holds of the element under a condition. */
    public record Case(Condition condition, ElementUse use) {}

    Use use = Use.USED;
    Set<String> codes = Set.of();
    Set<String> forbidden = Set.of();
    int decimals = -1;
    String preset = "";
    Map<Integer, ElementUse> components = Map.of();
    boolean closed;
    final List<Case> cases = new ArrayList<>();

    @Nullable
    Range length;

    @Nullable
    Range repeats;

    @Nullable
    Form form;

    @Nullable
    DateForm format;

    @Nullable
    Bound lower;

    @Nullable
    Bound upper;

    @Nullable
    Condition reason;

    Condition.@Nullable Subject sameAs;
    Condition.@Nullable Subject presetFrom;

    /** What holds under the last condition that does, or else this. */
    public ElementUse under(Function<Condition.Subject, String> values) {
        ElementUse found = this;
        for (int i = 0; i < cases.size(); i++) {
            found = cases.get(i).condition().holds(values) ? cases.get(i).use() : found;
        }
        return found;
    }

    public Use use() {
        return use;
    }

    /** The only values allowed, in the guide's order and in place of the standard's; empty if it gives none. */
    public Set<String> codes() {
        return codes;
    }

    public Set<String> forbidden() {
        return forbidden;
    }

    /** In place of the standard's. */
    public @Nullable Range length() {
        return length;
    }

    public @Nullable Range repeats() {
        return repeats;
    }

    public @Nullable Form form() {
        return form;
    }

    public @Nullable DateForm format() {
        return format;
    }

    /** It applies to the number with any implied point in place. */
    public @Nullable Bound lower() {
        return lower;
    }

    public @Nullable Bound upper() {
        return upper;
    }

    /** The most decimal places, or -1 for any. */
    public int decimals() {
        return decimals;
    }

    /** The element whose value this must have. */
    public Condition.@Nullable Subject sameAs() {
        return sameAs;
    }

    /** The value to write in a sample or an 824, or empty. */
    public String preset() {
        return preset;
    }

    /** The element whose value to write there instead. */
    public Condition.@Nullable Subject presetFrom() {
        return presetFrom;
    }

    /** By position. */
    public Map<Integer, ElementUse> components() {
        return components;
    }

    /** Whether components that are not listed are unused. */
    public boolean isClosed() {
        return closed;
    }

    /** The condition under which this holds, or null if it always does. */
    public @Nullable Condition reason() {
        return reason;
    }

    /** Whether anything is said of the value, beyond whether there must be one. */
    public boolean limitsValue() {
        return !codes.isEmpty()
                || !forbidden.isEmpty()
                || length != null
                || form != null
                || format != null
                || sameAs != null
                || limitsNumber();
    }

    public boolean limitsNumber() {
        return lower != null || upper != null || decimals >= 0;
    }
}
