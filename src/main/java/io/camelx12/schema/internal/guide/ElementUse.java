package io.camelx12.schema.internal.guide;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a guide says of an element or component. Only the compiler changes it. */
public final class ElementUse {
    /** An inclusive range of lengths or repeats. */
    public record Range(int min, int max) {}

    /** A bound on a number. */
    public record Bound(BigDecimal value, boolean inclusive) {}

    /** A pattern that the whole value must match, and what a finding calls it. */
    public record Form(Pattern pattern, String words) {
        /** Whether the value matches; empty if the pattern fails, or takes too many steps or too much stack. */
        public Optional<Boolean> accepts(String value) {
            try {
                return Optional.of(pattern.matcher(new BoundedText(value)).matches());
            } catch (RuntimeException | StackOverflowError e) {
                // Besides running out of steps, Java 17 fails on some malformed classes that it has compiled.
                return Optional.empty();
            }
        }
    }

    /** The settings that a condition changes, by their keys in the guide, with their values in {@code use}. */
    record Case(Condition condition, Set<String> keys, ElementUse use) {}

    Use use = Use.USED;
    Set<String> codes = Set.of();
    Set<String> forbidden = Set.of();
    int decimals = -1;
    String preset = "";
    Map<Integer, ElementUse> components = Map.of();
    boolean closed;
    List<Case> cases = List.of();

    /** For each case, the result if it alone holds, which is the usual thing. */
    private List<ElementUse> alone = List.of();

    private boolean mayBeRequired;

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
    Condition useReason;

    @Nullable
    Condition valueReason;

    Condition.@Nullable Subject sameAs;
    Condition.@Nullable Subject presetFrom;
    List<Condition.Subject> sumOf = List.of();
    List<Condition.Subject> productOf = List.of();

    /** This with the changes of every condition that holds, a later one outranking an earlier. */
    public ElementUse under(Condition.Scope values) {
        ElementUse found = this;
        boolean changed = false;
        for (int i = 0; i < cases.size(); i++) {
            if (cases.get(i).condition().holds(values)) {
                found = changed ? found.changed(cases.get(i)) : alone.get(i);
                changed = true;
            }
        }
        return found;
    }

    /** This with the changes of one case. */
    ElementUse alone(int index) {
        return alone.get(index);
    }

    /** Precomputes what follows from the settings. Called once, when all of them have been read. */
    void seal() {
        alone = cases.stream().map(this::changed).toList();
        mayBeRequired = use == Use.REQUIRED || alone.stream().anyMatch(each -> each.use == Use.REQUIRED);
    }

    /** Whether its absence could be a fault, so that the conditions are worth testing. */
    public boolean mayBeRequired() {
        return mayBeRequired;
    }

    private ElementUse changed(Case change) {
        ElementUse result = new ElementUse();
        result.use = source(change, "usage").use;
        result.codes = source(change, "codes").codes;
        result.forbidden = source(change, "forbidden").forbidden;
        result.length = source(change, "length").length;
        result.repeats = source(change, "repeats").repeats;
        result.form = source(change, "pattern").form;
        result.format = source(change, "format").format;
        result.lower = source(change, change.keys().contains("min") ? "min" : "above").lower;
        result.upper = source(change, change.keys().contains("max") ? "max" : "below").upper;
        result.decimals = source(change, "decimals").decimals;
        result.sameAs = source(change, "same-as").sameAs;
        result.preset = source(change, "default").preset;
        result.presetFrom = source(change, "default-from").presetFrom;
        result.sumOf = source(change, "sum-of").sumOf;
        result.productOf = source(change, "product-of").productOf;
        result.components = components;
        result.closed = closed;
        boolean usage = change.keys().contains("usage");
        result.useReason = usage ? change.condition() : useReason;
        result.valueReason = change.keys().size() > (usage ? 1 : 0) ? change.condition() : valueReason;
        return result;
    }

    private ElementUse source(Case change, String key) {
        return change.keys().contains(key) ? change.use() : this;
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

    /** The element whose values add up to this one, then any that each is multiplied by; empty if none. */
    public List<Condition.Subject> sumOf() {
        return sumOf;
    }

    /** The elements whose product this is; empty if none. */
    public List<Condition.Subject> productOf() {
        return productOf;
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

    /** The condition that gave the usage, or null if none did. */
    public @Nullable Condition useReason() {
        return useReason;
    }

    /** The last condition that changed anything else, or null. */
    public @Nullable Condition valueReason() {
        return valueReason;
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
