package io.camelx12.schema.internal.guide;

import io.camelx12.syntax.X12Exception;
import io.camelx12.syntax.internal.Text;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Collectors;

/** The mistakes in one guide, gathered so that its author sees them all at once. */
public final class GuideMistakes {
    private record Mistake(int line, String words) {}

    private final String file;
    private final Set<Mistake> found = new LinkedHashSet<>();

    public GuideMistakes(String file) {
        this.file = file;
    }

    public void add(YamlValue at, String words) {
        found.add(new Mistake(at.line(), words));
    }

    /** The same mistakes, to which others can be added apart. */
    public GuideMistakes copy() {
        GuideMistakes copy = new GuideMistakes(file);
        copy.found.addAll(found);
        return copy;
    }

    public int size() {
        return found.size();
    }

    public X12Exception failure() {
        return new X12Exception(found.stream()
                .sorted(Comparator.comparingInt(Mistake::line))
                .map(mistake -> Text.printable(file + ":" + mistake.line() + ": " + mistake.words()))
                .collect(Collectors.joining("\n")));
    }
}
