package io.camelx12.schema.internal.guide;

import io.camelx12.schema.internal.Definition;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A guide once read. It names segments by tag and elements by position, so it fits the set in any release. */
public final class CompiledGuide {
    /** More than the releases of a set. It bounds the memory of a guide that outlives its definitions. */
    private static final int MOST_DEFINITIONS = 16;

    private final String name;
    private final String set;
    private final String release;
    private final SegmentUse root;
    private final boolean dropsSegments;
    private final Map<Definition, PlacedUse> placed = new ConcurrentHashMap<>();

    public CompiledGuide(String name, String set, String release, SegmentUse root) {
        this.name = name;
        this.set = set;
        this.release = release;
        this.root = root;
        this.dropsSegments = root.dropsMembers();
    }

    public String name() {
        return name;
    }

    public String set() {
        return set;
    }

    public String release() {
        return release;
    }

    /** The transaction itself, whose members are the top-level segments and loops. */
    public SegmentUse root() {
        return root;
    }

    /** The same at its place in a definition, which is worked out on first use. */
    public PlacedUse rootIn(Definition definition) {
        PlacedUse known = placed.get(definition);
        if (known == null) {
            if (placed.size() >= MOST_DEFINITIONS) {
                placed.clear();
            }
            known = new PlacedUse(root, 0, definition.root());
            placed.put(definition, known);
        }
        return known;
    }

    /** Whether it lets any segment be absent that the standard requires. */
    public boolean dropsSegments() {
        return dropsSegments;
    }
}
