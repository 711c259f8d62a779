package io.camelx12.canonical.internal.write;

import io.camelx12.schema.internal.Dictionary;
import io.camelx12.schema.internal.Element;
import io.camelx12.schema.internal.Field;
import io.camelx12.schema.internal.JsonName;
import io.camelx12.schema.internal.JsonStyle;
import io.camelx12.schema.internal.Part;
import io.camelx12.schema.internal.PlainShape;
import io.camelx12.schema.internal.Shape;
import io.camelx12.schema.internal.SlotRun;
import io.camelx12.syntax.Delimiters;
import io.camelx12.syntax.Transaction;
import io.camelx12.syntax.internal.Releases;
import io.camelx12.syntax.internal.SegmentTable;
import io.camelx12.validation.internal.Layout;
import io.camelx12.validation.internal.ValueFormats;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes a segment's elements as members of the open JSON object. Elements and components are walked by the same code,
 * each as a stretch of an offset table: {@code ends[base + n]} is where the nth ends.
 */
final class SegmentWriter {
    static final JsonName POSITION = new JsonName("position");

    private final JsonSink sink;
    private final SegmentTable table;
    private final boolean early;
    private final Layout layout;
    private final ValueWriter values;
    private final UnmappedWriter unmapped;
    private final @Nullable Dictionary labels;
    private int segment;
    private int omitted;
    private boolean inComposite;
    private boolean componentFailed;

    SegmentWriter(
            JsonSink sink,
            Transaction transaction,
            Layout layout,
            ValueWriter values,
            UnmappedWriter unmapped,
            @Nullable Dictionary labels) {
        this.sink = sink;
        this.table = transaction.table();
        this.early = !Releases.hasCenturies(transaction.version());
        this.layout = layout;
        this.values = values;
        this.unmapped = unmapped;
        this.labels = labels;
    }

    /** Writes all elements but the one at {@code omit}, if that is not 0. */
    void write(int index, Shape shape, int omit) {
        if (!writePlain(index, shape, omit)) {
            writeAny(index, shape, omit);
        }
    }

    /** The same if the segment is plain, and needs no labels and no positions. Otherwise it writes nothing, and says so. */
    boolean writePlain(int index, Shape shape, int omit) {
        int present = layout.plain(index);
        if (present == 0 || labels != null) {
            return false;
        }
        PlainShape plain = shape.plain();
        boolean omits = (present >> omit & 1) != 0 && !plain.fields()[omit - 1].inRun;
        return PlainSegmentWriter.write(sink, values, table, index, plain, omits ? present ^ 1 << omit : present);
    }

    private void writeAny(int index, Shape shape, int omit) {
        segment = index;
        omitted = omit;
        int known = early && ValueFormats.isDateWithCentury(table, index) ? ValueFormats.DTM_CENTURY - 1 : shape.size();
        parts(shape, table.ends(), table.slot(index), Math.min(known, table.count(index)));
        keepAfter(index, known);
    }

    /** Keeps, as unmapped, what a segment holds past its last element. */
    void keepExtra(int index, Shape shape) {
        keepAfter(index, shape.size());
    }

    private void keepAfter(int index, int known) {
        for (int element = known + 1; element <= table.count(index); element++) {
            if (table.hasData(table.start(index, element), table.end(index, element))) {
                unmapped.addElement(index, element);
            }
        }
    }

    private void parts(Shape shape, int[] ends, int base, int count) {
        for (Part part : shape.parts()) {
            int position = part.position();
            if (position > count) {
                return;
            } else if (part instanceof Field field) {
                int start = ends[base + position - 1] + 1;
                int end = ends[base + position];
                if (start < end && (position != omitted || inComposite) && !member(field, start, end)) {
                    failed(base + position);
                }
            } else if (part instanceof SlotRun run) {
                run(run, ends, base, count);
            }
        }
    }

    private void failed(int slot) {
        if (inComposite) {
            componentFailed = true;
        } else {
            unmapped.addElement(segment, slot - table.slot(segment));
        }
    }

    /** Says whether the value, if there is one, could be written. */
    private boolean member(Field field, int start, int end) {
        Element element = field.element();
        if (labels == null && isBareText(field, end) && sink.verbatimMember(field.name(), table.data(), start, end)) {
            return true;
        }
        if (!table.hasData(start, end) && (element == null || element.type() != Element.Type.BINARY)) {
            return true;
        }
        int mark = sink.mark();
        boolean written;
        if (field.style() == JsonStyle.INLINE) {
            written = composite(field, start, end);
        } else if (field.style() == JsonStyle.SINGLE) {
            sink.key(field.name());
            written = value(field, start, end);
            if (written && labels != null && element != null) {
                label(labels, field, start, end);
            }
        } else {
            sink.key(field.name()).put('[');
            written = repeats(field, start, end);
            sink.close(']');
        }
        if (!written) {
            sink.reset(mark);
        }
        return written;
    }

    /** Most values are such text, and go out as they came. */
    private boolean isBareText(Field field, int end) {
        Element element = field.element();
        return element != null
                && (element.type() == Element.Type.STRING || element.type() == Element.Type.CODE)
                && field.style() == JsonStyle.SINGLE
                && !field.formatted()
                && table.data()[end - 1] != ' ';
    }

    private void label(Dictionary dictionary, Field field, int start, int end) {
        String code = table.decode(start, table.trim(start, end), Delimiters.DEFAULT);
        String label = dictionary.labels(field.number()).get(code);
        if (label != null) {
            sink.key(field.name().label()).string(label);
        }
    }

    /** An empty repeat before a full one has no form in an array, so the whole element is then kept as it came. */
    private boolean repeats(Field field, int start, int end) {
        for (int from = start, to; from < end && table.hasData(from, end); from = to + 1) {
            to = table.find(SegmentTable.REPETITION, from, end);
            if (!table.hasData(from, to) || !value(field, from, to)) {
                return false;
            }
        }
        return true;
    }

    private boolean value(Field field, int start, int end) {
        Element element = field.element();
        if (element != null) {
            return values.write(field, element, start, end);
        }
        sink.put('{');
        boolean written = composite(field, start, end);
        sink.close('}');
        return written;
    }

    private boolean composite(Field field, int start, int end) {
        Shape shape = field.composite();
        if (shape == null || table.find(SegmentTable.REPETITION, start, end) < end) {
            return false;
        }
        int[] ends = new int[shape.size() + 1];
        ends[0] = start - 1;
        int count = 0;
        while (count < shape.size() && ends[count] < end) {
            ends[count + 1] = table.find(SegmentTable.COMPONENT, ends[count] + 1, end);
            count++;
        }
        inComposite = true;
        componentFailed = table.hasData(ends[count], end);
        parts(shape, ends, 0, count);
        inComposite = false;
        return !componentFailed;
    }

    private void run(SlotRun run, int[] ends, int base, int count) {
        if (run.plain()) {
            PlainList list = new PlainList(run);
            list.add(ends, base, count, 0);
            list.finish();
            return;
        }
        int before = sink.mark();
        sink.key(run.name()).put('[');
        int omit = omitted;
        omitted = 0;
        int last = 0;
        for (int slot = 1, offset = run.position() - 1;
                slot <= run.slots() && offset < count;
                slot++, offset += run.width()) {
            int mark = sink.mark();
            sink.put('{');
            parts(run.item(), ends, base + offset, Math.min(run.width(), count - offset));
            if (sink.mark() == mark + 1) {
                sink.reset(mark);
                continue;
            }
            if (slot != last + 1) {
                sink.key(POSITION).number(slot);
            }
            sink.close('}');
            last = slot;
        }
        omitted = omit;
        if (last == 0) {
            sink.reset(before);
        } else {
            sink.close(']');
        }
    }

    /** Starts the array that several uses of a segment such as N3 fill. */
    PlainList spread(SlotRun run) {
        return new PlainList(run);
    }

    /** An array of bare values. If their slots have gaps, the positions follow under a name of their own. */
    final class PlainList {
        private final SlotRun run;
        private final int before = sink.mark();
        private int size;
        private @Nullable List<Integer> positions;

        private PlainList(SlotRun run) {
            this.run = run;
            sink.key(run.name()).put('[');
        }

        /** Adds the values of the segment that is this many uses on, and says whether there were any. */
        boolean addSegment(int index, int earlierUses) {
            segment = index;
            int sizeBefore = size;
            add(table.ends(), table.slot(index), table.count(index), earlierUses * run.slots());
            return size > sizeBefore;
        }

        private void add(int[] ends, int base, int count, int earlierSlots) {
            for (int slot = 1; slot <= run.slots() && run.position() + slot - 1 <= count; slot++) {
                int at = base + run.position() + slot - 1;
                if (!table.hasData(ends[at - 1] + 1, ends[at])) {
                    continue;
                }
                if (value(run.item().field(1), ends[at - 1] + 1, ends[at])) {
                    note(earlierSlots + slot);
                } else {
                    failed(at);
                }
            }
        }

        private void note(int position) {
            size++;
            if (positions == null && position != size) {
                positions = new ArrayList<>();
                for (int earlier = 1; earlier < size; earlier++) {
                    positions.add(earlier);
                }
            }
            if (positions != null) {
                positions.add(position);
            }
        }

        void finish() {
            if (size == 0) {
                sink.reset(before);
                return;
            }
            sink.close(']');
            if (positions != null) {
                sink.key(run.name().positions()).put('[');
                positions.forEach(sink::number);
                sink.close(']');
            }
        }
    }
}
