package io.camelx12.validation.internal;

import io.camelx12.schema.internal.Element;
import io.camelx12.schema.internal.Field;
import io.camelx12.schema.internal.Shape;
import io.camelx12.schema.internal.SlotRun;
import io.camelx12.schema.internal.guide.Condition;
import io.camelx12.schema.internal.guide.ElementUse;
import io.camelx12.schema.internal.guide.ElementUse.Range;
import io.camelx12.schema.internal.guide.PlacedUse;
import io.camelx12.schema.internal.guide.PlainUse;
import io.camelx12.schema.internal.guide.SegmentUse;
import io.camelx12.schema.internal.guide.Use;
import io.camelx12.syntax.Fault;
import io.camelx12.syntax.Finding;
import io.camelx12.syntax.Place;
import io.camelx12.syntax.internal.SegmentTable;
import io.camelx12.syntax.internal.Text;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks the elements of a segment against the guide's entry for it. */
final class GuideElementChecks {
    private static final int MOST_SETTLED = 16;

    /** What applies to an element throughout the transaction, so that each line need not test the heading again. */
    private record Settled(PlainUse listed, @Nullable PlainUse applies) {}

    private final List<Settled> settled = new ArrayList<>();
    private final SegmentTable table;
    private final Layout layout;
    private final GuideLayout tree;
    private final GuideFindings findings;

    private int segment;
    private int position;
    private int component;
    private int repeat;

    GuideElementChecks(SegmentTable table, Layout layout, GuideLayout tree, GuideFindings findings) {
        this.table = table;
        this.layout = layout;
        this.tree = tree;
        this.findings = findings;
    }

    boolean overrules(Finding finding) {
        Place place = finding.place();
        int at = place.segment() - 1;
        SegmentUse owner = at < 1 || at >= table.size() ? null : tree.use(at);
        ElementUse use = owner == null ? null : current(owner.elements().get(place.element()), at);
        if (use != null && place.component() > 0) {
            use = current(use.components().get(place.component()), at);
        }
        if (use == null) {
            return false;
        }
        return switch (finding.fault()) {
            case ELEMENT_MISSING, CONDITIONAL_ELEMENT_MISSING -> use.use() == Use.OPTIONAL || use.use() == Use.UNUSED;
            case CODE_INVALID -> !use.codes().isEmpty();
            case ELEMENT_TOO_SHORT, ELEMENT_TOO_LONG -> use.length() != null;
            case DATE_INVALID, TIME_INVALID -> use.format() != null;
            default -> false;
        };
    }

    private @Nullable ElementUse current(@Nullable ElementUse use, int at) {
        return use == null ? null : use.under(tree.from(at));
    }

    void check(int at, PlacedUse entry) {
        SegmentUse owner = entry.use();
        int present = layout.plain(at);
        if (present != 0) {
            for (long left = entry.toCheck(present); left != 0; left &= left - 1) {
                int next = Long.numberOfTrailingZeros(left);
                if (!passesPlain(at, next, entry.element(next), ((long) present >> next & 1) != 0)) {
                    checkElement(at, next, owner);
                }
            }
        } else if (!owner.elements().isEmpty()) {
            for (int next = 1; next <= tree.node(at).shape().size(); next++) {
                checkElement(at, next, owner);
            }
        }
        SlotRun pairs = entry.pairs();
        if (pairs != null && !(present != 0 && entry.hasPairs(table, at))) {
            segment = at;
            owner.requiredPairs().forEach(code -> checkPair(pairs, code));
        }
    }

    private boolean passesPlain(int at, int element, @Nullable PlainUse listed, boolean present) {
        if (listed == null) {
            return false;
        }
        PlainUse use = listed.needsScope() ? under(listed, at) : listed.in(table, at);
        return use != null
                && (present
                        ? use.passes(table.data(), table.start(at, element), table.end(at, element))
                        : !use.isRequired());
    }

    private @Nullable PlainUse under(PlainUse listed, int at) {
        if (!listed.dependsOnTopLevel()) {
            return listed.under(tree.from(at));
        }
        for (int i = 0; i < settled.size(); i++) {
            if (settled.get(i).listed().equals(listed)) {
                return settled.get(i).applies();
            }
        }
        PlainUse applies = listed.under(tree.from(0));
        if (settled.size() < MOST_SETTLED) {
            settled.add(new Settled(listed, applies));
        }
        return applies;
    }

    private void checkElement(int at, int element, SegmentUse owner) {
        ElementUse listed = owner.elements().get(element);
        boolean given = element <= table.count(at);
        if (listed == null ? !given || !owner.closedElements() : !given && !listed.mayBeRequired()) {
            return;
        }
        Shape shape = tree.node(at).shape();
        ElementUse use = current(listed, at);
        int start = given ? table.start(at, element) : 0;
        int end = given ? table.end(at, element) : 0;
        segment = at;
        position = element;
        component = 0;
        repeat = 0;
        if (checkUse(shape.field(element), use, owner.closedElements(), start, end)
                && use != null
                && !findings.isFaulted(at, shape.id(), element)) {
            checkRepeats(shape.field(element), use, start, end);
        }
    }

    /** Checks that a value is there or not, as it should be, and says whether there is one to look at. */
    private boolean checkUse(Field field, @Nullable ElementUse use, boolean closed, int start, int end) {
        boolean present = table.hasData(start, end);
        Condition reason = use == null ? null : use.useReason();
        if (!present && use != null && use.use() == Use.REQUIRED) {
            Fault fault = reason != null ? Fault.DEPENDENT_ELEMENT_MISSING : Fault.ELEMENT_MISSING;
            report(fault, "", "this element is empty, but " + findings.guide() + " requires it", reason);
        } else if (present && (use == null ? closed && !field.required() : use.use() == Use.UNUSED)) {
            String value = tree.decode(start, end);
            Fault fault = reason != null ? Fault.DEPENDENT_ELEMENT_UNUSED : Fault.ELEMENT_UNUSED;
            report(
                    fault,
                    value,
                    Text.quote(value) + " is in an element that " + findings.guide() + " does not use",
                    reason);
            return false;
        }
        return present;
    }

    private void checkRepeats(Field field, ElementUse use, int start, int end) {
        int count = 0;
        int slot = 0;
        for (int from = start; from < end; ) {
            int to = table.find(SegmentTable.REPETITION, from, end);
            slot++;
            if (table.hasData(from, to)) {
                count++;
                repeat = field.repeat() > 1 ? slot : 0;
                Shape composite = field.composite();
                if (composite == null) {
                    checkValue(field, use, from, to);
                } else {
                    checkComponents(composite, use, from, to);
                }
            }
            from = to + 1;
        }
        Range allowed = use.repeats();
        if (allowed != null && (count < allowed.min() || count > allowed.max())) {
            repeat = 0;
            String words = "this element has " + Text.plural(count, "value") + ", but " + findings.guide()
                    + " requires " + allowed.min() + " to " + allowed.max();
            report(
                    count < allowed.min() ? Fault.TOO_FEW_REPEATS : Fault.TOO_MANY_REPEATS,
                    "",
                    words,
                    use.valueReason());
        }
    }

    private void checkComponents(Shape composite, ElementUse outer, int start, int end) {
        int from = start;
        for (component = 1; component <= composite.size(); component++) {
            int to = table.find(SegmentTable.COMPONENT, from, end);
            ElementUse use = current(outer.components().get(component), segment);
            if (checkUse(composite.field(component), use, outer.isClosed(), from, to) && use != null) {
                checkValue(composite.field(component), use, from, to);
            }
            from = Math.min(to + 1, end);
        }
        component = 0;
    }

    private void checkValue(Field field, ElementUse use, int start, int end) {
        Element element = field.element();
        boolean summed = !use.sumOf().isEmpty() || !use.productOf().isEmpty();
        if (element != null && (summed || use.limitsValue()) && element.type() != Element.Type.BINARY) {
            String value = tree.decode(start, end);
            int spaces = end - table.trim(start, end);
            GuideValues.Breach breach = GuideValues.breach(use, element, value, spaces, tree.from(segment));
            if (breach == null && summed) {
                breach = new GuideSums(tree, findings).breach(segment, use, element, value);
            }
            if (breach != null) {
                report(breach.fault(), value, breach.words(value, findings.guide()), use.valueReason());
            }
        }
    }

    private void checkPair(SlotRun pairs, String code) {
        int free = 0;
        for (int at = pairs.position(); at < pairs.position() + 2 * pairs.slots(); at += 2) {
            String qualifier = tree.text(segment, at, 0);
            if (qualifier.equals(code)) {
                return;
            }
            free = free == 0 && qualifier.isEmpty() ? at : free;
        }
        String words = findings.guide() + " requires a pair with the qualifier " + code;
        findings.add(Fault.ELEMENT_MISSING, place(segment, Math.max(free, pairs.position())), "", words, null);
    }

    void unknownQualifier(int at, int element, List<String> known) {
        String value = tree.text(at, element, 0);
        String words = GuideValues.notAmong(known).words(value, findings.guide());
        findings.add(
                value.isEmpty() ? Fault.ELEMENT_MISSING : Fault.CODE_NOT_IN_GUIDE,
                place(at, element),
                value,
                words,
                null);
    }

    Place place(int at, int element) {
        return place(at, element, 0, 0);
    }

    private Place place(int at, int element, int inComponent, int inRepeat) {
        Shape shape = tree.node(at).shape();
        Shape composite = shape.field(element).composite();
        Field field = composite == null || inComponent == 0 ? shape.field(element) : composite.field(inComponent);
        return new Place(
                at + 1,
                shape.id(),
                element,
                inComponent,
                inRepeat,
                field.number(),
                field.name().toString());
    }

    private void report(Fault fault, String value, String words, @Nullable Condition reason) {
        findings.add(fault, place(segment, position, component, repeat), value, words, reason);
    }
}
