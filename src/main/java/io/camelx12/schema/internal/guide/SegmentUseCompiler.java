package io.camelx12.schema.internal.guide;

import io.camelx12.schema.internal.Definition;
import io.camelx12.schema.internal.Field;
import io.camelx12.schema.internal.Node;
import io.camelx12.schema.internal.Shape;
import io.camelx12.schema.internal.SlotRun;
import io.camelx12.schema.internal.guide.SegmentUse.Count;
import io.camelx12.syntax.internal.Tags;
import io.camelx12.syntax.internal.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads what a guide says of segments and loops. */
public final class SegmentUseCompiler {
    /** N1, N1*ST, NM1*IL/74 or QTY#2. */
    private static final Pattern KEY = Pattern.compile("([A-Z][A-Z0-9]{1,2})(?:#([1-9]))?(?:\\*(\\w++(?:/\\w++)*+))?");

    private static final List<String> COUNTS = List.of("usage", "min", "max", "when");
    private static final List<String> SETTINGS =
            List.of("usage", "min", "max", "when", "qualifier", "unlisted", "pairs", "parent", "applies-to");

    /** An entry such as N1 is copied into each N1*ST beside it, so nested entries multiply. */
    private static final int MOST_ENTRIES = 20_000;

    private record Key(String text, String tag, int place, List<String> qualifiers) {}

    private final Definition definition;
    private final GuideMistakes mistakes;
    private final GuideValueParser words;
    private int entriesRead;

    public SegmentUseCompiler(Definition definition, GuideMistakes mistakes) {
        this.definition = definition;
        this.mistakes = mistakes;
        this.words = new GuideValueParser(mistakes);
    }

    public SegmentUse root(Map<String, YamlValue> segments, boolean closed) {
        List<Node> root = List.of(definition.root());
        List<SegmentUse> members = members(segments, root, root, closed);
        return SegmentUse.of("ST", members, closed);
    }

    /** {@code loops} are the places that the entries are members of, and {@code scopes} those and all around them. */
    private List<SegmentUse> members(
            Map<String, YamlValue> entries, List<Node> loops, List<Node> scopes, boolean closed) {
        List<SegmentUse> members = new ArrayList<>();
        Map<String, String> claimed = new HashMap<>();
        entries.forEach((text, entry) -> {
            if (++entriesRead > MOST_ENTRIES) {
                mistakes.add(entry, "the guide comes to more than " + MOST_ENTRIES + " entries for segments");
                throw mistakes.failure();
            }
            Key key = key(text, entry);
            List<Node> places = key == null ? List.of() : places(key, entry, loops);
            if (key == null || places.isEmpty()) {
                return;
            }
            String plainKey = key.qualifiers().isEmpty() ? text : text.substring(0, text.indexOf('*'));
            YamlValue whole = entry;
            YamlValue plain = key.qualifiers().isEmpty() ? null : entries.get(plainKey);
            if (plain != null) {
                Map<String, YamlValue> shared = new LinkedHashMap<>(GuideValueParser.settings(plain));
                shared.keySet().removeAll(COUNTS);
                whole = GuideValueParser.merge(YamlValue.of(plain.line(), shared), entry);
            }
            SegmentUse use = segment(key, whole, places, scopes, closed);
            for (String qualifier : key.qualifiers()) {
                String earlier = claimed.putIfAbsent(plainKey + use.qualifierAt() + "*" + qualifier, text);
                if (earlier != null) {
                    mistakes.add(entry, qualifier + " is already covered by " + earlier + ": name it once");
                }
            }
            members.add(use);
        });
        return List.copyOf(members);
    }

    private @Nullable Key key(String text, YamlValue entry) {
        Matcher key = KEY.matcher(text);
        if (!key.matches()) {
            mistakes.add(
                    entry,
                    GuideValueParser.ELEMENT.matcher(text).matches()
                            ? text + " is an element: indent it under its own segment"
                            : Text.quote(text) + " is neither a segment such as N1 or N1*ST, an element such as N104,"
                                    + " nor one of a segment's settings: " + String.join(", ", SETTINGS));
            return null;
        }
        return new Key(
                text,
                key.group(1),
                key.group(2) == null ? 0 : Integer.parseInt(key.group(2)),
                key.group(3) == null ? List.of() : List.of(key.group(3).split("/", -1)));
    }

    private List<Node> places(Key key, YamlValue entry, List<Node> loops) {
        List<Node> tagged = loops.stream()
                .flatMap(loop -> loop.children().stream())
                .filter(node -> node.tag().equals(key.tag()))
                .toList();
        List<Node> places = tagged.stream()
                .filter(node -> key.place() == 0 || SegmentUse.place(node) == key.place())
                .toList();
        if (places.isEmpty()) {
            Node loop = loops.get(0);
            String where = loop.parent() == null
                    ? "the top level of set " + definition.traits().set()
                    : (loop.isLoop() ? "the " + loop.tag() + " loop" : loop.tag() + ", which is not a loop,");
            mistakes.add(
                    entry,
                    tagged.isEmpty()
                            ? where + " has no " + key.tag() + " in release "
                                    + definition.dictionary().release() + ": " + homes(key.tag())
                            : where + " has only " + Text.plural(tagged.size(), "place") + " for " + key.tag());
        }
        return places;
    }

    private String homes(String tag) {
        List<String> homes = new ArrayList<>();
        for (int id = 1; id < definition.nodeCount(); id++) {
            Node parent = definition.node(id).parent();
            if (parent != null && definition.node(id).tag().equals(tag)) {
                homes.add(path(parent));
            }
        }
        if (Tags.isEnvelope(Tags.pack(tag))) {
            return "envelopes are always checked, so leave it out";
        }
        return homes.isEmpty()
                ? "the set has none anywhere, so check the tag and the release"
                : "it belongs under " + homes.stream().distinct().collect(Collectors.joining(" or "));
    }

    private static String path(Node loop) {
        Node parent = loop.parent();
        return parent == null ? "segments" : parent.parent() == null ? loop.tag() : path(parent) + " > " + loop.tag();
    }

    private SegmentUse segment(Key key, YamlValue entry, List<Node> places, List<Node> outer, boolean inherited) {
        Map<String, YamlValue> settings = GuideValueParser.settings(entry);
        Shape shape = places.get(0).shape();
        List<Node> scopes = Stream.concat(places.stream(), outer.stream()).toList();
        boolean closed = words.closed(settings.get("unlisted"), inherited);
        Map<String, YamlValue> elements = new LinkedHashMap<>();
        Map<String, YamlValue> members = new LinkedHashMap<>();
        settings.forEach((name, value) -> {
            Matcher element = GuideValueParser.ELEMENT.matcher(name);
            if (element.matches() && element.group(1).equals(key.tag())) {
                elements.put(name, value);
            } else if (!SETTINGS.contains(name)) {
                members.put(name, value);
            }
        });
        List<String> requiredPairs = pairs(settings.get("pairs"), shape, closed, elements);
        boolean closedElements = closed && !elements.isEmpty();
        int qualifierAt = qualifierAt(settings.get("qualifier"), shape);
        if (!key.qualifiers().isEmpty()) {
            List<YamlValue> codes = key.qualifiers().stream()
                    .map(code -> YamlValue.of(entry.line(), code))
                    .toList();
            elements.merge(reference(shape, qualifierAt), YamlValue.of(entry.line(), codes), GuideValueParser::merge);
        }
        Count count = count(key, settings, Count.ANY, places, null);
        YamlValue parent = settings.get("parent");
        if (parent != null && !key.tag().equals("HL")) {
            mistakes.add(parent, "only an HL has a parent");
        }
        return new SegmentUse(
                key.tag(),
                Tags.pack(key.tag()),
                key.place(),
                key.qualifiers().isEmpty() ? 0 : qualifierAt,
                key.qualifiers(),
                count,
                cases(key, settings.get("when"), count, places, outer),
                elements(elements, shape, scopes, closed),
                closedElements,
                members(members, places, scopes, closed),
                closed,
                requiredPairs,
                parent == null ? List.of() : words.codes("parent", parent),
                isFirstOnly(settings.get("applies-to")));
    }

    private boolean isFirstOnly(@Nullable YamlValue appliesTo) {
        String word = appliesTo == null ? "all" : appliesTo.text().toLowerCase(Locale.ROOT);
        if (appliesTo != null && !List.of("first", "all").contains(word)) {
            mistakes.add(appliesTo, "applies-to is either first or all");
        }
        return word.equals("first");
    }

    private static String reference(Shape shape, int position) {
        return shape.id().concat(position < 10 ? "0" : "").concat(Integer.toString(position));
    }

    private int qualifierAt(@Nullable YamlValue given, Shape shape) {
        for (int position = 1; given != null && position <= shape.size(); position++) {
            if (reference(shape, position).equals(given.text())) {
                return position;
            }
        }
        if (given != null) {
            mistakes.add(given, "qualifier names an element of this segment, such as " + reference(shape, 1));
        }
        return GuideValueParser.qualifierAt(shape);
    }

    private List<SegmentUse.Case> cases(
            Key key, @Nullable YamlValue when, Count usual, List<Node> places, List<Node> outer) {
        List<SegmentUse.Case> cases = new ArrayList<>();
        if (when != null) {
            words.map("when", when, "BEG01 = 05: required").forEach((text, then) -> {
                Map<String, YamlValue> settings = GuideValueParser.settings(then);
                if (!List.of("usage", "min", "max").containsAll(settings.keySet())) {
                    mistakes.add(then, "a segment's when sets only usage, min and max: give an element its own when");
                }
                Condition condition = new ConditionParser(mistakes, outer).condition(text, then);
                cases.add(new SegmentUse.Case(condition, count(key, settings, usual, places, condition)));
            });
        }
        return List.copyOf(cases);
    }

    private Count count(
            Key key, Map<String, YamlValue> settings, Count usual, List<Node> places, @Nullable Condition reason) {
        YamlValue usage = settings.get("usage");
        YamlValue least = settings.get("min");
        YamlValue most = settings.get("max");
        int min = least == null ? usual.min() : words.number("min", least, 0);
        int max = most == null ? usual.max() : words.number("max", most, 1);
        Use use = usage != null ? words.use(usage) : least != null && min > 0 ? Use.REQUIRED : usual.use();
        long allowed = places.stream().mapToLong(Node::max).sum();
        if (most != null && max > allowed) {
            mistakes.add(
                    most,
                    "the standard lets " + key.tag() + " occur only " + Text.plural(allowed, "time")
                            + " here: lower max, or relax that finding in the partner's policy");
        }
        if (least != null && min > Math.min(max, allowed)) {
            mistakes.add(least, "min is over the most that may occur, " + Math.min(max, allowed));
        }
        boolean dropped = (use == Use.OPTIONAL || use == Use.UNUSED)
                && key.qualifiers().isEmpty()
                && places.stream().allMatch(Node::required);
        if (usage != null && dropped && use == Use.UNUSED && places.get(0).id() == 1) {
            mistakes.add(
                    usage,
                    "the standard requires " + key.tag() + " here, and it opens the set: write optional to let it be"
                            + " absent");
        }
        return new Count(use, min, max, reason, dropped);
    }

    /** Turns {@code pairs} into conditions on each slot's value, and gives the qualifiers that are required. */
    private List<String> pairs(
            @Nullable YamlValue given, Shape shape, boolean closed, Map<String, YamlValue> elements) {
        SlotRun run = SegmentUse.pairs(shape);
        if (given == null || run == null) {
            if (given != null) {
                mistakes.add(given, shape.id() + " has no repeating pairs of qualifier and value: name its elements");
            }
            return List.of();
        }
        List<String> required = new ArrayList<>();
        Map<String, List<YamlValue>> lists = new HashMap<>();
        Map<String, YamlValue> rules = new LinkedHashMap<>();
        words.map("pairs", given, "UP: required").forEach((code, entry) -> {
            Map<String, YamlValue> settings = new LinkedHashMap<>(GuideValueParser.settings(entry));
            YamlValue usage = settings.remove("usage");
            Use use = usage == null ? Use.USED : words.use(usage);
            if (use == Use.REQUIRED) {
                required.add(code);
            }
            if (closed != (use == Use.UNUSED)) {
                lists.computeIfAbsent(closed ? "codes" : "forbidden", any -> new ArrayList<>())
                        .add(YamlValue.of(entry.line(), code));
            }
            rules.put(code, YamlValue.of(entry.line(), settings));
        });
        Map<String, YamlValue> qualifier = new HashMap<>();
        lists.forEach((key, codes) -> qualifier.put(key, YamlValue.of(given.line(), codes)));
        for (int at = run.position(); at < run.position() + 2 * run.slots(); at += 2) {
            Map<String, YamlValue> when = new LinkedHashMap<>();
            String slot = reference(shape, at);
            rules.forEach((code, rule) -> when.put(slot + " = " + code, rule));
            YamlValue value = YamlValue.of(given.line(), Map.of("when", YamlValue.of(given.line(), when)));
            elements.merge(
                    slot, YamlValue.of(given.line(), qualifier), (own, pair) -> GuideValueParser.merge(pair, own));
            elements.merge(reference(shape, at + 1), value, (own, pair) -> GuideValueParser.merge(pair, own));
        }
        return List.copyOf(required);
    }

    private Map<Integer, ElementUse> elements(
            Map<String, YamlValue> entries, Shape shape, List<Node> scopes, boolean closed) {
        ElementUseCompiler compiler = new ElementUseCompiler(mistakes, scopes);
        Map<Integer, ElementUse> elements = new HashMap<>();
        Map<Integer, Map<Integer, ElementUse>> components = new TreeMap<>();
        entries.forEach((reference, entry) -> {
            String[] numbers = reference.substring(shape.id().length()).split("-", -1);
            int position = Integer.parseInt(numbers[0]);
            int component = numbers.length == 1 ? 0 : Integer.parseInt(numbers[1]);
            Field field = words.field(shape, position, component, reference, entry);
            if (field != null && component == 0) {
                elements.put(position, compiler.compile(reference, field, entry));
            } else if (field != null) {
                components
                        .computeIfAbsent(position, any -> new HashMap<>())
                        .put(component, compiler.compile(reference, field, entry));
            }
        });
        components.forEach((position, listed) -> {
            ElementUse composite = elements.computeIfAbsent(position, any -> new ElementUse());
            composite.components = Map.copyOf(listed);
            composite.closed = closed;
            composite.seal();
        });
        return Map.copyOf(elements);
    }
}
