package io.camelx12.validation.internal;

import io.camelx12.schema.internal.CodeList;
import io.camelx12.schema.internal.Node;
import io.camelx12.schema.internal.guide.CompiledGuide;
import io.camelx12.schema.internal.guide.Condition.Quantifier;
import io.camelx12.schema.internal.guide.Condition.Scope;
import io.camelx12.schema.internal.guide.Condition.Subject;
import io.camelx12.schema.internal.guide.Condition.Term;
import io.camelx12.schema.internal.guide.PlacedUse;
import io.camelx12.schema.internal.guide.SegmentUse;
import io.camelx12.syntax.Delimiters;
import io.camelx12.syntax.Transaction;
import io.camelx12.syntax.internal.SegmentTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A transaction as a tree of loops, with the guide's entry for each segment. A loop is known by its first segment, and
 * the transaction by its ST, which is segment 0.
 */
final class GuideLayout {
    static final int NONE = -1;

    /** A loop of fewer segments than this is searched again each time. */
    private static final int SMALL = 64;

    /** An element of more bytes than this is decoded only once, since every line of an order may refer to it. */
    private static final int LONG_VALUE = 500;

    private record Position(int segment, int element, int component) {}

    private record Search(int loop, Subject subject) {}

    private record Question(int loop, Term term) {}

    /** What was found in long loops and values, since every line of a long order may ask the same of its heading. */
    private static final class Caches {
        final Map<Search, Integer> searches = new HashMap<>();
        final Map<Search, List<Integer>> walks = new HashMap<>();
        final Map<Question, Boolean> answers = new HashMap<>();
        final Map<Position, String> longValues = new HashMap<>();
    }

    private final SegmentTable table;
    private final Delimiters delimiters;
    private final Layout layout;
    private final int[] owners;

    /** For each loop, the index just past its last segment. */
    private final int[] ends;

    private final @Nullable PlacedUse[] uses;

    private @Nullable Caches caches;

    /** The entries that apply only to a first use, and have had it: a loop in the upper half, and an index in the lower. */
    private final Set<Long> spent = new HashSet<>();

    GuideLayout(Transaction transaction, Layout layout, CompiledGuide guide) {
        this.table = transaction.table();
        this.delimiters = transaction.interchange().header().delimiters();
        this.layout = layout;
        this.owners = new int[table.size()];
        this.ends = new int[table.size()];
        this.uses = new PlacedUse[table.size()];
        Arrays.fill(owners, NONE);
        uses[0] = guide.rootIn(layout.definition());
        int previous = 0;
        for (int segment = transaction.bodyStart(); segment < transaction.bodyEnd(); segment++) {
            Node node = layout.matched(segment);
            Node parent = node == null ? null : node.parent();
            int owner = previous;
            while (parent != null && owner != NONE && Math.abs(layout.nodes[owner]) != parent.id()) {
                owner = owners[owner];
            }
            // The standard's checks have already reported a stray segment, or one whose loop was never opened.
            if (node != null && owner != NONE) {
                owners[segment] = owner;
                uses[segment] = choose(owner, node, segment);
                previous = segment;
                for (int open = segment; open != NONE; open = owners[open]) {
                    ends[open] = segment + 1;
                }
            }
        }
        ends[0] = transaction.bodyEnd();
    }

    /** A variant outranks the plain entry, and an entry for one place outranks that for all. */
    private @Nullable PlacedUse choose(int owner, Node node, int segment) {
        PlacedUse loop = uses[owner];
        if (loop == null) {
            return null;
        }
        PlacedUse best = null;
        PlacedUse passed = null;
        for (PlacedUse member : loop.entries(node)) {
            if (!covers(member, segment)) {
                continue;
            }
            if (member.afterFirst() != null && !spent.add((long) owner << Integer.SIZE | member.index())) {
                passed = member.afterFirst();
            } else if (best == null || rank(member.use()) > rank(best.use())) {
                best = member;
            }
        }
        return best == null ? passed : best;
    }

    private static int rank(SegmentUse use) {
        return (use.qualifierAt() == 0 ? 0 : 2) + (use.place() == 0 ? 0 : 1);
    }

    /** Whether a segment has the qualifier, if any, that an entry for its place asks for. */
    boolean covers(PlacedUse entry, int segment) {
        int at = entry.use().qualifierAt();
        if (at == 0) {
            return true;
        }
        CodeList codes = entry.qualifiers();
        if (codes != null && at <= table.count(segment)) {
            byte[] data = table.data();
            int start = table.start(segment, at);
            int end = table.end(segment, at);
            // So short a value has no padding and no separator if its first, middle and last bytes are none.
            if (start < end
                    && end - start <= 3
                    && data[start] > ' '
                    && data[(start + end) >>> 1] > ' '
                    && data[end - 1] > ' ') {
                return codes.contains(data, start, end);
            }
        }
        return entry.use().qualifiers().contains(text(segment, at, 0));
    }

    /** The place of a segment that is in the tree. */
    Node node(int segment) {
        Node node = layout.matched(segment);
        return node == null ? layout.definition().root() : node;
    }

    @Nullable
    SegmentUse use(int segment) {
        PlacedUse entry = uses[segment];
        return entry == null ? null : entry.use();
    }

    @Nullable
    PlacedUse entry(int segment) {
        return uses[segment];
    }

    int end(int loop) {
        return ends[loop];
    }

    /** The first member of a loop after {@code segment}, which is the loop itself or a member; or else its end. */
    int next(int loop, int segment) {
        int next = segment == loop ? loop + 1 : ends[segment];
        while (next < ends[loop] && owners[next] != loop) {
            next++;
        }
        return next;
    }

    /** The values that a condition sees from a segment: its own, then its loop's, then those of each loop around. */
    Scope from(int segment) {
        return new Scope() {
            @Override
            public String apply(Subject subject) {
                int found = locate(segment, subject);
                if (found == NONE) {
                    return "";
                }
                return subject.element() == 0 ? subject.tag() : text(found, subject.element(), subject.component());
            }

            @Override
            public List<String> every(Subject subject) {
                List<String> values = new ArrayList<>();
                locateAll(segment, subject).forEach(found -> addRepeats(found, subject, values));
                return values;
            }

            @Override
            public boolean holds(Term term) {
                int loop = term.quantifier() == Quantifier.FIRST ? NONE : origin(segment, term.subject());
                return (loop == NONE || isSmall(loop))
                        ? term.holdsIn(this)
                        : caches().answers.computeIfAbsent(new Question(loop, term), any -> term.holdsIn(this));
            }
        };
    }

    private void addRepeats(int segment, Subject subject, List<String> values) {
        if (subject.element() == 0 || subject.element() > table.count(segment)) {
            values.add(subject.element() == 0 ? subject.tag() : "");
            return;
        }
        int start = table.start(segment, subject.element());
        int end = table.end(segment, subject.element());
        do {
            int stop = table.find(SegmentTable.REPETITION, start, end);
            values.add(subject.component() == 0 ? decode(start, stop) : component(start, stop, subject.component()));
            start = stop + 1;
        } while (start < end);
    }

    /** The pass of a loop that is open just before a segment, or {@link #NONE}. */
    int openBefore(int segment, Node loop) {
        int open = Math.min(segment, owners.length) - 1;
        while (open > 0 && owners[open] == NONE) {
            open--;
        }
        while (open != NONE && node(open).id() != loop.id()) {
            open = owners[open];
        }
        return open;
    }

    /** Every segment that a name stands for when seen from another, in order. */
    List<Integer> locateAll(int segment, Subject subject) {
        int loop = origin(segment, subject);
        if (loop == NONE) {
            return List.of();
        }
        return isSmall(loop)
                ? walk(loop, subject)
                : caches().walks.computeIfAbsent(new Search(loop, subject), any -> walk(loop, subject));
    }

    /** The nearest loop that a name starts with, or that has a place for what it starts with. */
    private int origin(int segment, Subject subject) {
        int tag = subject.firstTag();
        int loop = segment;
        while (loop != NONE && !startsWith(subject, loop) && !node(loop).hasChild(tag)) {
            loop = owners[loop];
        }
        return loop;
    }

    private boolean startsWith(Subject subject, int loop) {
        return !subject.loops().isEmpty() && is(loop, subject.loops().get(0));
    }

    private List<Integer> walk(int origin, Subject subject) {
        List<Subject> steps = subject.steps();
        List<Integer> found = List.of(origin);
        for (Subject step : steps.subList(startsWith(subject, origin) ? 1 : 0, steps.size())) {
            List<Integer> members = new ArrayList<>();
            for (int loop : found) {
                for (int member = scan(loop, loop, step); member != NONE; member = scan(loop, member, step)) {
                    members.add(member);
                }
            }
            found = members;
        }
        return found;
    }

    private Caches caches() {
        caches = caches == null ? new Caches() : caches;
        return caches;
    }

    private boolean isSmall(int loop) {
        return ends[loop] - loop < SMALL;
    }

    /** The segment that a name stands for when seen from another, or {@link #NONE}. */
    int locate(int segment, Subject subject) {
        if (subject.isPath()) {
            List<Integer> all = locateAll(segment, subject);
            return all.isEmpty() ? NONE : all.get(0);
        }
        int tag = subject.packedTag();
        for (int loop = segment; loop != NONE; loop = owners[loop]) {
            int found = find(loop, subject);
            // A line with no REF of its own does not borrow the heading's.
            if (found != NONE || node(loop).packedTag() == tag || node(loop).hasChild(tag)) {
                return found;
            }
        }
        return NONE;
    }

    /** The next member of a segment's loop that the same name stands for, or {@link #NONE}. */
    int following(int segment, Subject subject) {
        return scan(owners[segment], segment, subject);
    }

    private int find(int loop, Subject subject) {
        if (is(loop, subject)) {
            return loop;
        }
        return isSmall(loop)
                ? scan(loop, loop, subject)
                : caches().searches.computeIfAbsent(new Search(loop, subject), any -> scan(loop, loop, subject));
    }

    private int scan(int loop, int after, Subject subject) {
        for (int member = next(loop, after); member < ends[loop]; member = next(loop, member)) {
            if (is(member, subject)) {
                return member;
            }
        }
        return NONE;
    }

    private boolean is(int segment, Subject subject) {
        return table.tag(segment) == subject.packedTag()
                && (subject.qualifierAt() == 0
                        || text(segment, subject.qualifierAt(), 0).equals(subject.qualifier()));
    }

    /** An element, or a component of its first repeat. */
    String text(int segment, int element, int component) {
        boolean isLong = element <= table.count(segment)
                && table.end(segment, element) - table.start(segment, element) > LONG_VALUE;
        return isLong
                ? caches().longValues
                        .computeIfAbsent(
                                new Position(segment, element, component), any -> read(segment, element, component))
                : read(segment, element, component);
    }

    private String read(int segment, int element, int component) {
        if (component == 0 || element > table.count(segment)) {
            return table.text(segment, element, delimiters);
        }
        int start = table.start(segment, element);
        return component(start, table.find(SegmentTable.REPETITION, start, table.end(segment, element)), component);
    }

    private String component(int from, int end, int component) {
        int start = from;
        for (int skipped = 1; skipped < component && start < end; skipped++) {
            start = Math.min(table.find(SegmentTable.COMPONENT, start, end) + 1, end);
        }
        return decode(start, table.find(SegmentTable.COMPONENT, start, end));
    }

    String decode(int start, int end) {
        return table.decode(start, table.trim(start, end), delimiters);
    }
}
