package io.camelx12.validation.internal;

import io.camelx12.schema.internal.CodeList;
import io.camelx12.schema.internal.Element;
import io.camelx12.schema.internal.Field;
import io.camelx12.schema.internal.Node;
import io.camelx12.schema.internal.Shape;
import io.camelx12.schema.internal.SyntaxRule;
import io.camelx12.syntax.Fault;
import io.camelx12.syntax.Transaction;
import io.camelx12.syntax.internal.Moments;
import io.camelx12.syntax.internal.Releases;
import io.camelx12.syntax.internal.SegmentTable;

/**
 * Checks every element of every placed segment that {@link PlainSegments} does not pass. It allocates nothing: a value
 * that is not clearly valid goes to {@link ElementFaults}, which makes the finding.
 */
public final class ElementChecks {
    private final Transaction transaction;
    private final SegmentTable table;
    private final byte[] data;
    private final ElementSettings strictness;
    private final boolean[] plain;
    private final Findings findings;
    private final ElementFaults faults;
    private final boolean early;
    private final boolean shortDates;
    private final boolean points;

    public ElementChecks(Transaction transaction, ElementSettings strictness, Findings findings) {
        this.transaction = transaction;
        this.table = transaction.table();
        this.data = table.data();
        this.strictness = strictness;
        this.plain = strictness.plain;
        this.findings = findings;
        this.points = transaction.decimalMark() == '.';
        this.early = !Releases.hasCenturies(transaction.version());
        this.shortDates = early && findings.isOtherRelease();
        this.faults = new ElementFaults(transaction, strictness, findings, shortDates);
    }

    public void check(Layout layout) {
        for (int segment = transaction.bodyStart(); segment < transaction.bodyEnd() && !findings.isFull(); segment++) {
            Node node = layout.matched(segment);
            if (node == null) {
                continue;
            }
            if (points && !(early && ValueFormats.isDateWithCentury(table, segment))) {
                layout.plain[segment] =
                        PlainSegments.check(table, segment, node.shape().plain(), strictness);
            }
            if (layout.plain[segment] == 0) {
                checkSegment(segment, node.shape());
            }
        }
        layout.separatorInText = faults.sawSeparatorInText();
    }

    void checkSegment(int segment, Shape shape) {
        faults.at(segment, shape);
        int[] ends = table.ends();
        int slot = table.slot(segment);
        int count = table.count(segment);
        boolean century = shortDates && ValueFormats.isDateWithCentury(table, segment);
        int defined = Math.min(century ? ValueFormats.DTM_CENTURY - 1 : count, shape.size());
        // After a century, the format and the value stand for the pair that later releases have one place earlier.
        boolean pair = century && table.hasData(ends[slot + ValueFormats.DTM_CENTURY], ends[slot + count]);
        long present = pair ? 3L << ValueFormats.DTM_CENTURY : 0;
        for (int position = 1; position <= defined; position++) {
            int start = ends[slot + position - 1] + 1;
            int end = ends[slot + position];
            if (start < end && checkField(shape.field(position), start, end)) {
                present |= 1L << position;
            }
        }
        if (count > defined && !century) {
            faults.pastLastElement();
        }
        if (!holds(shape, present)) {
            faults.presence(shape, present, 0, 0);
        } else if (present == 0 && !table.hasData(ends[slot], ends[slot + count])) {
            faults.empty();
        }
        if (strictness.trailingSeparators && count > 0 && table.start(segment, count) == table.end(segment, count)) {
            faults.trailingSeparator(count);
        }
    }

    private static boolean holds(Shape shape, long present) {
        if ((shape.required() & ~present) != 0) {
            return false;
        }
        for (SyntaxRule rule : shape.rules()) {
            if (!rule.holds(present)) {
                return false;
            }
        }
        return true;
    }

    /** Checks all that stands in one position, and says whether there is any data in it. */
    private boolean checkField(Field field, int start, int end) {
        Element element = field.element();
        if (element != null && isGood(field, element, start, end)) {
            return true;
        }
        if (!table.hasData(start, end)) {
            return false;
        }
        if (element != null && element.isFreeText() && field.repeat() == 1) {
            faults.value(field, field, 0, 0, start, end);
            return true;
        }
        int repeat = 0;
        for (int from = start; from < end; ) {
            int to = table.find(SegmentTable.REPETITION, from, end);
            boolean hasData = table.hasData(from, to);
            if (++repeat > field.repeat() && hasData) {
                faults.tooMany(Fault.TOO_MANY_REPEATS, field, repeat, 0, start, end);
                break;
            }
            Shape composite = field.composite();
            int reportedRepeat = field.repeat() > 1 ? repeat : 0;
            if (hasData && composite != null) {
                checkComposite(field, composite, reportedRepeat, from, to);
            } else if (hasData && (to == end || field.repeat() > 1 || !table.hasData(to, end))) {
                faults.value(field, field, reportedRepeat, 0, from, to);
            }
            from = to + 1;
        }
        return true;
    }

    private void checkComposite(Field field, Shape composite, int repeat, int start, int end) {
        long present = 0;
        int position = 0;
        for (int from = start; from < end; ) {
            int to = table.find(SegmentTable.COMPONENT, from, end);
            position++;
            if (table.hasData(from, to)) {
                if (position > composite.size()) {
                    faults.tooMany(Fault.TOO_MANY_COMPONENTS, field, repeat, position, start, end);
                    break;
                }
                present |= 1L << position;
                Field component = composite.field(position);
                Element element = component.element();
                if (element == null || !isGood(component, element, from, to)) {
                    faults.value(field, component, repeat, position, from, to);
                }
            }
            from = to + 1;
        }
        if (!holds(composite, present)) {
            faults.presence(composite, present, field.position(), repeat);
        }
    }

    private boolean isGood(Field field, Element element, int start, int end) {
        int length = end - start;
        switch (element.type()) {
            case STRING, CODE -> {
                CodeList codes = element.codes();
                if (codes != null) {
                    return codes.contains(data, start, end);
                }
                if (data[end - 1] == ' '
                        || (field.formatted()
                                && !ValueFormats.fits(ValueFormats.format(data, start), data, start, end))) {
                    return false;
                }
                boolean[] allowed = element.type() == Element.Type.CODE ? strictness.plainInIdentifier : plain;
                for (int i = start; i < end; i++) {
                    if (!allowed[data[i] & 0xFF]) {
                        return false;
                    }
                }
            }
            case DECIMAL -> length = points ? ValueFormats.decimalLength(data, start, end) : -1;
            case NUMERIC -> length = ValueFormats.numericLength(data, start, end);
            case DATE -> {
                return Moments.isDate(data, start, end) && (shortDates || isWithin(element, length));
            }
            case TIME -> length = Moments.isTime(data, start, end) ? length : -1;
            case BINARY -> {
                return true;
            }
        }
        return isWithin(element, length);
    }

    private static boolean isWithin(Element element, int length) {
        return length >= element.min() && length <= element.max();
    }
}
