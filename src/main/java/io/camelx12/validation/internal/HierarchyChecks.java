package io.camelx12.validation.internal;

import io.camelx12.schema.internal.Node;
import io.camelx12.syntax.Fault;
import io.camelx12.syntax.Finding;
import io.camelx12.syntax.Place;
import io.camelx12.syntax.Severity;
import io.camelx12.syntax.Transaction;
import io.camelx12.syntax.internal.SegmentTable;
import io.camelx12.syntax.internal.Tags;
import io.camelx12.syntax.internal.Text;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks the structure that depends on element values: HL parentage, and the pairing of LS with LE. */
final class HierarchyChecks {
    /** The element, such as BSN05, that names the order in which levels nest. */
    private static final String STRUCTURE_CODE = "1005";

    private final Transaction transaction;
    private final Layout layout;
    private final Findings findings;
    /** The segments of all levels, in order. */
    private final List<Integer> levels = new ArrayList<>();
    /** The latest level with each id. */
    private final Map<String, Integer> byId = new HashMap<>();
    /** The levels whose HL02 is the id of no earlier level. */
    private final List<Integer> orphans = new ArrayList<>();

    /** In an optional set, the ids that several levels have. Such an id rejects only once it is named as a parent. */
    private final Set<String> sharedIds = new HashSet<>();

    private final Map<Integer, String> openBounds = new HashMap<>();
    private final int[] parents;
    /** The first segment that may be a level without a valid id. An unknown parent after it may be that level. */
    private int idLostAt = Integer.MAX_VALUE;

    private HierarchyChecks(Transaction transaction, Layout layout, Findings findings) {
        this.transaction = transaction;
        this.layout = layout;
        this.findings = findings;
        this.parents = new int[transaction.table().size()];
    }

    static void check(Transaction transaction, Layout layout, Findings findings) {
        layout.parents = regularParents(transaction, layout);
        if (layout.parents != null) {
            return;
        }
        HierarchyChecks checks = new HierarchyChecks(transaction, layout, findings);
        boolean rejected = !layout.isComplete() && findings.rejects();
        for (int segment = transaction.bodyStart(); segment < transaction.bodyEnd(); segment++) {
            Node node = layout.mapped(segment);
            if (node == null) {
                // An unplaced segment may be a damaged HL, or belong to a level whose HL is missing.
                checks.idLostAt = rejected ? Math.min(checks.idLostAt, segment) : checks.idLostAt;
            } else if (node.isTree()) {
                checks.level(segment);
            } else if (node.isBounded()) {
                checks.openBounds.put(node.depth() + 1, checks.value(segment, 1));
            } else if (node.packedTag() == Tags.LE) {
                checks.closeBound(segment, node);
            }
        }
        checks.placeOrphans();
        boolean withinLimit = checks.limitDepth();
        if (withinLimit && checks.idLostAt == Integer.MAX_VALUE && checks.namesOnlyKnownParents()) {
            checks.compareWithCodes();
        }
        layout.parents = checks.parents;
    }

    /**
     * The parents in the usual tree, which has no fault: its levels are numbered 1, 2, 3 and so on, and each but the first
     * names an earlier one. Null for anything else.
     */
    private static int @Nullable [] regularParents(Transaction transaction, Layout layout) {
        SegmentTable table = transaction.table();
        int[] parents = new int[table.size()];
        // By id: the level's segment, and its depth, which is negated once it has a child.
        int[] levels = new int[table.size()];
        int[] depths = new int[table.size()];
        int count = 0;
        for (int segment = transaction.bodyStart(); segment < transaction.bodyEnd(); segment++) {
            Node node = layout.mapped(segment);
            if (node == null || node.isBounded() || node.packedTag() == Tags.LE) {
                return null;
            } else if (!node.isTree()) {
                continue;
            }
            long parent = count == 0 && isEmpty(table, segment, 2) ? 0 : id(table, segment, 2);
            if (parent < 0 || parent > count || id(table, segment, 1) != count + 1) {
                return null;
            }
            int depth = Math.abs(depths[(int) parent]);
            if (depth >= transaction.interchange().limits().hierarchyDepth()) {
                return null;
            }
            parents[segment] = levels[(int) parent];
            depths[(int) parent] = -depth;
            levels[++count] = segment;
            depths[count] = depth + 1;
        }
        for (int id = 1; id <= count; id++) {
            if (!isEmpty(table, levels[id], 4) && table.digits(levels[id], 4) != (depths[id] < 0 ? 1 : 0)) {
                return null;
            }
        }
        return parents;
    }

    /** The value of digits that have no leading zero; otherwise -1. */
    private static long id(SegmentTable table, int segment, int element) {
        long id = table.digits(segment, element);
        return id > 0 && table.data()[table.start(segment, element)] != '0' ? id : -1;
    }

    private static boolean isEmpty(SegmentTable table, int segment, int element) {
        return element > table.count(segment) || table.start(segment, element) == table.end(segment, element);
    }

    private void level(int segment) {
        levels.add(segment);
        String parentId = value(segment, 2);
        parents[segment] = byId.getOrDefault(parentId, 0);
        if (parents[segment] == 0 && !parentId.isEmpty()) {
            orphans.add(segment);
        } else if (sharedIds.remove(parentId)) {
            Place place = new Place(segment + 1, "HL", 2, 0, 0, "734", "parentId");
            String problem = Text.quote(parentId) + " is the id of more than one earlier level";
            findings.add(Finding.error(Fault.HIERARCHY_INVALID, place, parentId, problem));
        }
        String id = value(segment, 1);
        Integer earlier = id.isEmpty() ? null : byId.put(id, segment);
        boolean shared = earlier != null && layout.definition().dictionary().isOptional();
        if (shared) {
            sharedIds.add(id);
        } else if (id.isEmpty() || earlier != null) {
            idLostAt = Math.min(idLostAt, segment);
        }
        if (earlier != null) {
            Place place = new Place(segment + 1, "HL", 1, 0, 0, "628", "id");
            String problem = Text.quote(id) + " is already the id of the level at segment " + (earlier + 1);
            Finding finding = Finding.error(Fault.HIERARCHY_INVALID, place, id, problem);
            findings.add(shared ? finding.withSeverity(Severity.NOTED) : finding);
        }
    }

    /**
     * A parent that comes later, or whose id differs in its leading zeros, is a fault. If only one level can be meant, the
     * orphan is nested there all the same, for a policy that lets the fault pass.
     */
    private void placeOrphans() {
        Map<String, Integer> meant = new HashMap<>();
        for (int i = 0; i < levels.size() && !orphans.isEmpty(); i++) {
            meant.merge(withoutZeros(value(levels.get(i), 1)), levels.get(i), (one, another) -> 0);
        }
        Set<String> reported = new HashSet<>();
        for (int segment : orphans) {
            String parentId = value(segment, 2);
            int parent = meant.getOrDefault(withoutZeros(parentId), 0);
            parents[segment] = isAtOrUnder(parent, segment) ? 0 : parent;
            if (segment <= idLostAt && reported.add(parentId)) {
                Place place = new Place(segment + 1, "HL", 2, 0, 0, "734", "parentId");
                String problem = Text.quote(parentId) + " is not the id of an earlier level" + hint(segment);
                // Many senders write 0 for "no parent".
                findings.add(
                        Text.number(parentId) == 0
                                ? Finding.warning(Fault.HIERARCHY_INVALID, place, parentId, problem)
                                : Finding.error(Fault.HIERARCHY_INVALID, place, parentId, problem));
            }
        }
    }

    private static String withoutZeros(String id) {
        return Text.isDigits(id) ? Long.toString(Text.number(id)) : id;
    }

    private String hint(int segment) {
        int parent = parents[segment];
        if (parent == 0) {
            return "";
        }
        return parent > segment
                ? "; its level comes later, at segment " + (parent + 1)
                : "; is " + Text.quote(value(parent, 1)) + " meant?";
    }

    /** Whether nesting under the level would close a circle. A chain past the depth limit counts as one. */
    private boolean isAtOrUnder(int level, int ancestor) {
        int above = level;
        for (int steps = depthLimit(); above != 0 && above != ancestor && steps > 0; steps--) {
            above = parents[above];
        }
        return above != 0;
    }

    /** Moves each level that lies too deep to the top, and says whether there was none. */
    private boolean limitDepth() {
        int[] depths = new int[parents.length];
        int[] unmeasured = new int[levels.size()];
        int first = 0;
        for (int level : levels) {
            int count = 0;
            for (int above = level; above != 0 && depths[above] == 0; above = parents[above]) {
                unmeasured[count++] = above;
            }
            while (count > 0) {
                int next = unmeasured[--count];
                if (depths[parents[next]] >= depthLimit()) {
                    parents[next] = 0;
                    first = first == 0 ? next : first;
                }
                depths[next] = depths[parents[next]] + 1;
            }
        }
        if (first != 0) {
            String problem = "levels are nested deeper than the hierarchy-depth limit of " + depthLimit();
            findings.add(Finding.error(Fault.TOO_LARGE, Place.ofSegment(first + 1, "HL"), "", problem));
        }
        return first == 0;
    }

    private int depthLimit() {
        return transaction.interchange().limits().hierarchyDepth();
    }

    private boolean namesOnlyKnownParents() {
        return orphans.stream().allMatch(level -> Text.number(value(level, 2)) == 0);
    }

    /** Warns where the tree is not what the transaction's structure code or a level's HL04 says. */
    private void compareWithCodes() {
        BitSet haveChildren = new BitSet();
        levels.forEach(level -> haveChildren.set(parents[level]));
        String promise = levels.size() > 1 && haveChildren.length() == 1 ? structureCode() : "";
        if (!promise.isEmpty()) {
            Place place = new Place(levels.get(1) + 1, "HL", 2, 0, 0, "734", "parentId");
            String problem = "no level names a parent, but " + promise + " says that the levels nest";
            findings.add(Finding.warning(Fault.HIERARCHY_IRREGULAR, place, "", problem));
            return;
        }
        for (int level : levels) {
            String code = value(level, 4);
            if (code.equals(haveChildren.get(level) ? "0" : "1")) {
                Place place = new Place(level + 1, "HL", 4, 0, 0, "736", "childCode");
                String problem = code.equals("0")
                        ? "\"0\" says that no level lies under this one, but a level names it as its parent"
                        : "\"1\" says that levels lie under this one, but none names it as its parent";
                findings.add(Finding.warning(Fault.HIERARCHY_IRREGULAR, place, code, problem));
            }
        }
    }

    /** The name of the element that gives the order of the levels, if the transaction has filled it in; or empty. */
    private String structureCode() {
        int segment = transaction.bodyStart();
        Node first = layout.matched(segment);
        for (int element = 1; first != null && element <= first.shape().size(); element++) {
            if (first.shape().field(element).number().equals(STRUCTURE_CODE)
                    && !value(segment, element).isEmpty()) {
                return Place.ofElement(0, first.tag(), element).reference();
            }
        }
        return "";
    }

    private void closeBound(int segment, Node node) {
        String opened = openBounds.getOrDefault(node.depth(), "");
        String closed = value(segment, 1);
        if (!opened.isEmpty() && !closed.isEmpty() && !opened.equals(closed)) {
            Place place = new Place(segment + 1, "LE", 1, 0, 0, "447", "loopId");
            String problem = Text.quote(closed) + " differs from LS01, which is " + Text.quote(opened);
            findings.add(Finding.error(Fault.HIERARCHY_INVALID, place, closed, problem));
        } else if (transaction.table().tag(segment - 1) == Tags.LS) {
            String problem = "LS and LE have no loop between them, and should be left out with it";
            findings.addUnlessFaulted(Finding.warning(Fault.LOOP_EMPTY, Place.ofSegment(segment, "LS"), "", problem));
        }
    }

    private String value(int segment, int element) {
        return transaction
                .table()
                .text(segment, element, transaction.interchange().header().delimiters());
    }
}
