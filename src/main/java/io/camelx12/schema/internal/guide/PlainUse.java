package io.camelx12.schema.internal.guide;

import io.camelx12.schema.internal.CodeList;
import io.camelx12.schema.internal.Element;
import io.camelx12.schema.internal.Field;
import io.camelx12.schema.internal.Node;
import io.camelx12.schema.internal.PlainShape;
import io.camelx12.schema.internal.guide.ElementUse.Bound;
import io.camelx12.schema.internal.guide.ElementUse.Range;
import io.camelx12.syntax.internal.Moments;
import io.camelx12.syntax.internal.SegmentTable;
import io.camelx12.syntax.internal.Words;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The fast path for what a guide says of an element, in a segment that is plain as {@link PlainShape} defines that. It
 * works on the table's bytes and can only pass a value. One that it does not pass gets the guide's full checks.
 */
public final class PlainUse {
    /** So many digits fit in a long. */
    private static final int LONGEST_NUMBER = 18;

    private final ElementUse use;
    private final boolean required;
    /** Whether only the full checks can pass a value. */
    private final boolean undecided;

    private final @Nullable CodeList codes;
    private final @Nullable CodeList forbidden;
    private final @Nullable SimplePattern pattern;
    private final int min;
    private final int max;
    private final boolean date;
    private final boolean number;
    private final int impliedDecimals;

    /** For each case, what applies if it alone holds. */
    private final PlainUse[] cases;

    /** The position in the same segment whose code alone picks a case, as a pair's qualifier does; or 0. */
    private final int picker;

    /** Those codes as words, and the case that each picks. */
    private final long[] pickerCodes;

    private final PlainUse[] picked;
    private final boolean topLevel;

    PlainUse(ElementUse use, Field field, Node node) {
        String tag = node.tag();
        Element element = field.element();
        this.use = use;
        this.required = use.use == Use.REQUIRED;
        this.codes = use.codes.isEmpty() ? null : pack(use.codes);
        this.forbidden = use.forbidden.isEmpty() ? null : pack(use.forbidden);
        this.pattern = use.form == null ? null : SimplePattern.of(use.form.pattern());
        Range length = use.length;
        this.min = length == null ? 0 : length.min();
        this.max = length == null ? Integer.MAX_VALUE : length.max();
        this.date = use.format != null && use.format.toString().equals("CCYYMMDD");
        this.number = element != null && element.isNumber() && (length != null || use.limitsNumber());
        this.impliedDecimals = element == null ? 0 : element.decimals();
        this.undecided = use.use == Use.UNUSED
                || use.repeats != null
                || use.sameAs != null
                || !use.sumOf.isEmpty()
                || !use.productOf.isEmpty()
                || (use.format != null && !date)
                || (use.limitsNumber() && !number);
        this.cases = new PlainUse[use.cases.size()];
        List<Long> words = new ArrayList<>();
        List<PlainUse> targets = new ArrayList<>();
        int position = cases.length == 0 ? 0 : use.cases.get(0).condition().ownPosition(tag);
        boolean top = true;
        for (int i = 0; i < cases.length; i++) {
            cases[i] = new PlainUse(use.alone(i), field, node);
            Condition condition = use.cases.get(i).condition();
            top &= condition.isAboutTopLevel(node);
            position = condition.ownPosition(tag) == position ? position : 0;
            for (String code : condition.alternatives().get(0).get(0).values()) {
                long word = Words.get(Arrays.copyOf(code.getBytes(StandardCharsets.UTF_8), Long.BYTES), 0);
                position = fits(code) && !words.contains(word) ? position : 0;
                if (position != 0) {
                    words.add(word);
                    targets.add(cases[i]);
                }
            }
        }
        this.topLevel = top;
        this.picker = position;
        this.picked = targets.toArray(new PlainUse[0]);
        this.pickerCodes = new long[words.size()];
        for (int i = 0; i < pickerCodes.length; i++) {
            pickerCodes[i] = words.get(i);
        }
    }

    /** Those of the codes that such a list can hold. */
    static CodeList pack(Collection<String> codes) {
        List<String> kept = new ArrayList<>();
        for (String code : codes) {
            if (fits(code)) {
                kept.add(code);
            }
        }
        return new CodeList(kept);
    }

    private static boolean fits(String code) {
        int bytes = code.getBytes(StandardCharsets.UTF_8).length;
        return bytes > 0 && bytes <= CodeList.LONGEST && code.indexOf(0) < 0;
    }

    /** Whether it could refuse a value that the standard allows for this element. */
    boolean mayRefuseValue(@Nullable Element element) {
        boolean lengthsPass = use.length == null
                || (element != null && element.codes() == null && min <= element.min() && max >= element.max());
        return undecided
                || cases.length > 0
                || codes != null
                || forbidden != null
                || date
                || use.form != null
                || use.limitsNumber()
                || !lengthsPass;
    }

    /** Whether conditions must be tested to know what applies, since no code in the same segment tells. */
    public boolean needsScope() {
        return picker == 0 && cases.length > 0;
    }

    /** Whether those conditions have the same answer for each of a transaction's segments at this place. */
    public boolean dependsOnTopLevel() {
        return topLevel;
    }

    /** What applies under the conditions that hold; null if several do. */
    public @Nullable PlainUse under(Condition.Scope scope) {
        PlainUse found = this;
        int holding = 0;
        for (int i = 0; i < cases.length; i++) {
            if (use.cases.get(i).condition().holds(scope)) {
                found = cases[i];
                holding++;
            }
        }
        return holding > 1 ? null : found;
    }

    /** What applies in a segment, unless it {@link #needsScope}. */
    public PlainUse in(SegmentTable table, int segment) {
        if (picker == 0 || picker > table.count(segment)) {
            return this;
        }
        int start = table.start(segment, picker);
        int length = table.end(segment, picker) - start;
        long word = length == 0 || length > Long.BYTES ? 0 : Words.get(table.data(), start) & Words.first(length);
        for (int i = 0; i < pickerCodes.length; i++) {
            if (pickerCodes[i] == word) {
                return picked[i];
            }
        }
        return this;
    }

    public boolean isRequired() {
        return required;
    }

    /** Whether a value that is there is sure to break nothing. */
    public boolean passes(byte[] data, int start, int end) {
        int length = end - start;
        if (undecided
                || (codes != null && !codes.containsPadded(data, start, end))
                || (forbidden != null && (length > CodeList.LONGEST || forbidden.containsPadded(data, start, end)))
                || (date && !(length == "CCYYMMDD".length() && Moments.isDate(data, start, end)))) {
            return false;
        }
        return (number ? passesNumber(data, start, end) : length >= min && length <= max)
                && (use.form == null || passesForm(use.form, data, start, end));
    }

    private boolean passesForm(ElementUse.Form form, byte[] data, int start, int end) {
        return pattern != null
                ? pattern.passes(data, start, end)
                : form.accepts(new String(data, start, end - start, StandardCharsets.ISO_8859_1))
                        .orElse(false);
    }

    private boolean passesNumber(byte[] data, int start, int end) {
        long unscaled = 0;
        int scale = impliedDecimals;
        int digits = 0;
        for (int at = start; at < end; at++) {
            if (data[at] >= '0') {
                unscaled = unscaled * 10 + data[at] - '0';
                digits++;
            } else if (data[at] == '.') {
                scale = end - at - 1;
            }
        }
        if (digits < min || digits > max || digits > LONGEST_NUMBER) {
            return false;
        }
        while (use.decimals >= 0 && scale > use.decimals) {
            if (unscaled % 10 != 0) {
                return false;
            }
            unscaled /= 10;
            scale--;
        }
        return (use.lower == null && use.upper == null)
                || isWithinBounds(BigDecimal.valueOf(data[start] == '-' ? -unscaled : unscaled, scale));
    }

    private boolean isWithinBounds(BigDecimal value) {
        Bound lower = use.lower;
        Bound upper = use.upper;
        return (lower == null || value.compareTo(lower.value()) >= (lower.inclusive() ? 0 : 1))
                && (upper == null || value.compareTo(upper.value()) <= (upper.inclusive() ? 0 : -1));
    }
}
