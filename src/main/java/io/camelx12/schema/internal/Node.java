package io.camelx12.schema.internal;

import io.camelx12.syntax.internal.Tags;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One place in a transaction set: a segment, or a loop together with its first segment. The root stands for ST. The
 * compiler fills a node in, and nothing changes it afterwards.
 */
public final class Node {
    public static final int UNLIMITED = Integer.MAX_VALUE;

    private final int id;
    private final Shape shape;
    private final int tag;
    private final @Nullable Node parent;
    private final int index;
    private final int depth;
    private final List<Node> children = new ArrayList<>();

    /** A bit for each child's tag, which several tags share. */
    private long childTags;

    boolean loop;
    boolean required;
    int max = 1;
    JsonStyle style = JsonStyle.INLINE;
    JsonName name = new JsonName("");
    String description = "";
    boolean tree;

    @Nullable
    JsonName more;

    @Nullable
    JsonName shared;

    @Nullable
    SlotRun spread;

    String loopId = "";
    Set<String> memberNames = Set.of();

    Node(int id, Shape shape, @Nullable Node parent) {
        this.id = id;
        this.shape = shape;
        this.tag = Tags.pack(shape.id());
        this.parent = parent;
        this.index = parent == null ? 0 : parent.children.size();
        this.depth = parent == null ? 0 : parent.depth + 1;
        if (parent != null) {
            parent.children.add(this);
            parent.childTags |= bit(tag);
        }
    }

    /** The index in {@link Definition#node}. Nodes are numbered in the order of the set. */
    public int id() {
        return id;
    }

    public Shape shape() {
        return shape;
    }

    public String tag() {
        return shape.id();
    }

    public int packedTag() {
        return tag;
    }

    public @Nullable Node parent() {
        return parent;
    }

    /** The position among its parent's children. */
    public int index() {
        return index;
    }

    /** The number of loops around it, the root included. */
    public int depth() {
        return depth;
    }

    /** A loop's members after its first segment. Not to be changed. */
    public List<Node> children() {
        return children;
    }

    /** Whether one of its children has this packed tag. */
    public boolean hasChild(int childTag) {
        for (int i = 0; (childTags & bit(childTag)) != 0 && i < children.size(); i++) {
            if (children.get(i).tag == childTag) {
                return true;
            }
        }
        return false;
    }

    private static long bit(int tag) {
        return 1L << ((tag * 0x9E3779B1) >>> 26);
    }

    public boolean isLoop() {
        return loop;
    }

    public boolean required() {
        return required;
    }

    public int max() {
        return max;
    }

    public JsonStyle style() {
        return style;
    }

    /** Empty if it is inline. */
    public JsonName name() {
        return name;
    }

    public String description() {
        return description;
    }

    /** Whether it is an HL loop that nests in JSON. */
    public boolean isTree() {
        return tree;
    }

    /** The array that takes the uses of an inline segment after its first. */
    public @Nullable JsonName more() {
        return more;
    }

    /** The top-level object, such as {@code totals}, that takes an inline segment's fields. */
    public @Nullable JsonName shared() {
        return shared;
    }

    /** The one plain list that all uses of this inline segment fill, as for N3. */
    public @Nullable SlotRun spread() {
        return spread;
    }

    /** Whether it is an LS. Its children are then the loop that it bounds, and LE. */
    public boolean isBounded() {
        return loop && tag == Tags.LS;
    }

    /** The usual LS01 of a bounded loop. */
    public String loopId() {
        return loopId;
    }

    /** Whether the JSON object of this named segment or loop has a member of this name. */
    public boolean hasMember(String member) {
        return memberNames.contains(member);
    }

    /** Whether JSON has room for more than one use. */
    public boolean holdsMany() {
        return style == JsonStyle.ARRAY || more != null || spread != null;
    }

    public boolean isInside(Node other) {
        Node above = parent;
        while (above != null && above.id != other.id) {
            above = above.parent;
        }
        return above != null;
    }

    /** The JSON name that a reader would look for, even if the node is inline. */
    public String displayName() {
        if (style != JsonStyle.INLINE) {
            return name.toString();
        }
        if (isBounded()) {
            return children.get(0).displayName();
        }
        return shape.properties().isEmpty()
                ? ""
                : shape.properties().get(0).name().toString();
    }
}
