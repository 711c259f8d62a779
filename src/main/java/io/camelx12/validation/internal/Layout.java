package io.camelx12.validation.internal;

import io.camelx12.schema.internal.Definition;
import io.camelx12.schema.internal.Node;
import org.jspecify.annotations.Nullable;

/** Where each segment of a transaction fell in its definition. Segments count from 0, as in the table. */
public final class Layout {
    private final Definition definition;
    /** A node's id; negated if JSON has no room for the segment; 0, the root, if it matched nothing. */
    final int[] nodes;

    /** See {@link #plain}. */
    final int[] plain;

    int @Nullable [] parents;
    boolean complete = true;
    boolean separatorInText;

    Layout(Definition definition, int segments) {
        this.definition = definition;
        this.nodes = new int[segments];
        this.plain = new int[segments];
    }

    public Definition definition() {
        return definition;
    }

    /** The place that the segment matched, even if it is one use too many or its loop was never opened. */
    public @Nullable Node matched(int segment) {
        return nodes[segment] == 0 ? null : definition.node(Math.abs(nodes[segment]));
    }

    /** The place that the segment has in the document, or null if it is unmapped or belongs to the envelope. */
    public @Nullable Node mapped(int segment) {
        return nodes[segment] <= 0 ? null : definition.node(nodes[segment]);
    }

    /** The id of the place that {@link #mapped} gives, or 0 for none. */
    public int mappedId(int segment) {
        return Math.max(nodes[segment], 0);
    }

    /** If the element checks found a segment plain, a bit for each position that has a value; otherwise 0. */
    public int plain(int segment) {
        return plain[segment];
    }

    /** Whether every segment of the body is mapped. */
    public boolean isComplete() {
        return complete;
    }

    /** Whether some simple element holds the component or repetition separator, whatever the policy made of that. */
    public boolean hasSeparatorInText() {
        return separatorInText;
    }

    /** For an HL, the segment of its parent HL, or 0 if it has none. */
    public int parent(int segment) {
        return parents == null ? 0 : parents[segment];
    }
}
