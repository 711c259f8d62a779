package io.camelx12.syntax;

import io.camelx12.syntax.internal.SegmentTable;
import io.camelx12.syntax.internal.TableBuilder;
import io.camelx12.syntax.internal.Tags;
import io.camelx12.syntax.internal.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One segment. Elements count from 1, an absent one is an empty string, and trailing spaces are left off. */
public final class Segment {
    private final SegmentTable table;
    private final int index;
    private final Delimiters delimiters;

    Segment(SegmentTable table, int index, Delimiters delimiters) {
        this.table = table;
        this.index = index;
        this.delimiters = delimiters;
    }

    /** A segment of simple elements. */
    public static Segment of(String tag, String... elements) {
        if (Tags.pack(tag) == Tags.MALFORMED) {
            throw new X12Exception(Text.quote(tag) + " is not a segment tag: use two or three capitals and digits");
        }
        return new Segment(new TableBuilder().add(tag, elements).build(), 0, Delimiters.DEFAULT);
    }

    public String tag() {
        return get(0);
    }

    /** The number of elements, empty ones included. */
    public int size() {
        return table.count(index);
    }

    /** An element, with any component and repetition separators as they were sent. */
    public String get(int element) {
        return table.text(index, element, delimiters);
    }

    /** A component, from 1, of the element's first repeat. */
    public String get(int element, int component) {
        List<List<String>> repeats = repeats(element);
        return repeats.isEmpty() || component > repeats.get(0).size()
                ? ""
                : repeats.get(0).get(component - 1);
    }

    /** Each repeat of an element as the list of its components. A simple value is one repeat of one component. */
    public List<List<String>> repeats(int element) {
        if (get(element).isEmpty()) {
            return List.of();
        }
        if (table.isBinary(index, element)) {
            return List.of(List.of(get(element)));
        }
        List<List<String>> repeats = new ArrayList<>();
        int end = table.end(index, element);
        for (int start = table.start(index, element); start <= end; ) {
            int repeatEnd = table.find(SegmentTable.REPETITION, start, end);
            List<String> components = new ArrayList<>();
            while (start <= repeatEnd) {
                int componentEnd = table.find(SegmentTable.COMPONENT, start, repeatEnd);
                components.add(table.decode(start, table.trim(start, componentEnd), delimiters));
                start = componentEnd + 1;
            }
            repeats.add(List.copyOf(components));
        }
        return List.copyOf(repeats);
    }

    /** The exact bytes of a binary element, such as BIN02. Any other simple element is given in UTF-8. */
    public byte[] bytes(int element) {
        return element > size()
                ? new byte[0]
                : Arrays.copyOfRange(table.data(), table.start(index, element), table.end(index, element));
    }

    void addTo(TableBuilder builder) {
        builder.add(table, index);
    }

    /** The segment in its own delimiters, without the terminator. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(tag());
        for (int element = 1; element <= size(); element++) {
            text.append(delimiters.element()).append(get(element));
        }
        return text.toString();
    }
}
