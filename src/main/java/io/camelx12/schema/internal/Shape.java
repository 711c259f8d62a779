package io.camelx12.schema.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The elements of a segment, of a composite, or of one slot of a {@link SlotRun}. */
public final class Shape {
    /** Presence is held in a long. */
    public static final int MOST_POSITIONS = 63;

    private final String id;
    private final String title;
    private final Part[] parts;
    private final Field[] fields;
    private final SyntaxRule[] rules;
    private final long required;
    private final List<Part> properties;
    /** Made on demand. Threads may race, as each would store the same immutable value. */
    private @Nullable PlainShape plain;

    Shape(String id, String title, List<Part> parts, List<SyntaxRule> rules) {
        this.id = id;
        this.title = title;
        this.parts = parts.toArray(new Part[0]);
        this.rules = rules.toArray(new SyntaxRule[0]);
        List<Field> all = new ArrayList<>();
        List<Part> named = new ArrayList<>();
        for (Part part : parts) {
            if (part instanceof SlotRun run) {
                addSlots(run, all);
                named.add(run);
            } else if (part instanceof Field field) {
                all.add(field);
                Shape inlined = field.style() == JsonStyle.INLINE ? field.composite() : null;
                named.addAll(inlined == null ? List.of(field) : inlined.properties);
            }
        }
        this.fields = all.toArray(new Field[0]);
        this.properties = List.copyOf(named);
        long mask = 0;
        for (Field field : fields) {
            mask |= field.required() ? 1L << field.position() : 0;
        }
        this.required = mask;
    }

    private static void addSlots(SlotRun run, List<Field> all) {
        for (int slot = 0; slot < run.slots(); slot++) {
            for (Field member : run.item().fields) {
                JsonName name = run.plain()
                        ? run.name()
                        : new JsonName(String.join(
                                ".", run.name().toString(), member.name().toString()));
                all.add(member.at(all.size() + 1, name, member.required() && slot == 0, member.composite()));
            }
        }
    }

    /** The same shape with other JSON names for some of its parts. */
    Shape renamed(Map<String, String> names) {
        List<Part> changed = new ArrayList<>();
        for (Part part : parts) {
            JsonName name = new JsonName(
                    names.getOrDefault(part.name().toString(), part.name().toString()));
            if (part instanceof SlotRun run) {
                changed.add(new SlotRun(run.position(), name, run.slots(), run.item(), run.plain(), run.description()));
            } else if (part instanceof Field field) {
                Shape composite = field.composite();
                boolean inlined = composite != null && field.style() == JsonStyle.INLINE;
                changed.add(field.at(
                        field.position(),
                        name,
                        field.required(),
                        composite != null && inlined ? composite.renamed(names) : composite));
            }
        }
        return new Shape(id, title, changed, List.of(rules));
    }

    /** The same shape, in which the numeric field of this name is an identifier and so a JSON string. */
    Shape withText(String name) {
        List<Part> changed = new ArrayList<>();
        for (Part part : parts) {
            changed.add(part instanceof Field field && field.name().toString().equals(name) ? field.asText() : part);
        }
        return new Shape(id, title, changed, List.of(rules));
    }

    /** The tag, or the composite's id. */
    public String id() {
        return id;
    }

    public String title() {
        return title;
    }

    /** The number of positions. */
    public int size() {
        return fields.length;
    }

    /** The field at a position, from 1. In a run it is named as {@code productIds.type}. */
    public Field field(int position) {
        return fields[position - 1];
    }

    /** In order of position. Not to be changed. */
    public Part[] parts() {
        return parts;
    }

    /** The parts that have a JSON name in this shape's object, with those of inline composites in their place. */
    public List<Part> properties() {
        return properties;
    }

    /** Not to be changed. */
    public SyntaxRule[] rules() {
        return rules;
    }

    /** For a segment: its tables for the fast paths. */
    public PlainShape plain() {
        PlainShape known = plain;
        if (known == null) {
            known = new PlainShape(this);
            plain = known;
        }
        return known;
    }

    /** Bit n is set if position n is mandatory. */
    public long required() {
        return required;
    }
}
