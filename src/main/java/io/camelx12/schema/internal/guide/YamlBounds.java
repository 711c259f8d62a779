package io.camelx12.schema.internal.guide;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.parser.Parser;

/**
 * Measures YAML as it would be with its aliases written out, before a tree is made of it. Making the tree recurses
 * once a level, and a few aliases of aliases stand for billions of values.
 */
final class YamlBounds {
    private static final int DEEPEST = 40;
    private static final int MOST_REPEATED = 1_000_000;

    /** A list or a map: how many values it holds, and in how many levels. */
    private static final class Extent {
        long values = 1;
        int levels = 1;

        void add(Extent member) {
            values += member.values;
            levels = Math.max(levels, member.levels + 1);
        }
    }

    private YamlBounds() {}

    /** Gives the events that were measured again, so that the text is scanned only once. */
    private record Replay(Deque<Event> events) implements Parser {
        @Override
        public boolean checkEvent(Event.ID id) {
            return hasNext() && peekEvent().getEventId() == id;
        }

        @Override
        public Event peekEvent() {
            return events.element();
        }

        @Override
        public boolean hasNext() {
            return !events.isEmpty();
        }

        @Override
        public Event next() {
            return events.remove();
        }
    }

    /** A parser of the text if that is within the bounds. If not, null, and a mistake says where it leaves them. */
    static @Nullable Parser parse(String text, LoadSettings settings, GuideMistakes mistakes) {
        Deque<Event> events = new ArrayDeque<>();
        Deque<Extent> open = new ArrayDeque<>();
        open.push(new Extent());
        Map<Anchor, Extent> anchored = new HashMap<>();
        Extent scalar = new Extent();
        long repeated = 0;
        for (Event event : new Parse(settings).parseString(text)) {
            events.add(event);
            Extent ended = scalar;
            if (event instanceof CollectionStartEvent start) {
                open.push(new Extent());
                start.getAnchor().ifPresent(anchor -> anchored.put(anchor, open.element()));
            } else if (event instanceof CollectionEndEvent) {
                Extent collection = open.pop();
                open.element().add(collection);
            } else if (event instanceof AliasEvent alias) {
                ended = anchored.getOrDefault(alias.getAlias(), scalar);
                repeated += ended.values;
                open.element().add(ended);
            } else if (event instanceof ScalarEvent value) {
                value.getAnchor().ifPresent(anchored::remove);
                open.element().add(scalar);
            }
            if (open.size() - 2 + ended.levels > DEEPEST || repeated > MOST_REPEATED) {
                int line = event.getStartMark().map(mark -> mark.getLine() + 1).orElse(1);
                mistakes.add(
                        YamlValue.of(line, ""),
                        repeated > MOST_REPEATED
                                ? "the aliases up to here stand for more than " + MOST_REPEATED + " values"
                                : YamlValue.TOO_DEEP);
                return null;
            }
        }
        return new Replay(events);
    }
}
