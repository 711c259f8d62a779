package io.camelx12.schema.internal.guide;

import io.camelx12.schema.internal.Element;
import io.camelx12.schema.internal.Field;
import io.camelx12.schema.internal.Node;
import io.camelx12.schema.internal.Shape;
import io.camelx12.schema.internal.guide.Condition.Comparison;
import io.camelx12.schema.internal.guide.Condition.Quantifier;
import io.camelx12.schema.internal.guide.Condition.Subject;
import io.camelx12.schema.internal.guide.Condition.Term;
import io.camelx12.syntax.internal.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Parses a guide's conditions and the names in them, and checks each name against the places that can be seen. */
final class ConditionParser {
    private static final Pattern SEGMENT = Pattern.compile("([A-Z][A-Z0-9]{1,2})(?:\\*(\\w+))?");
    private static final Pattern TERM =
            Pattern.compile("(?:(no|any|all) +)?([\\w*.-]++)(?: *+(!?=|[<>]=?) *+([^=]++))?");

    private static final Pattern OR = Pattern.compile("(?<! ) ++or +");
    private static final Pattern AND = Pattern.compile("(?<! ) ++and +");
    private static final Pattern QUOTES = Pattern.compile("^['\"]|['\"]$");

    /** A subject, and its element unless it is a segment or a composite. */
    record Name(Subject subject, @Nullable Element element) {}

    private final GuideMistakes mistakes;
    private final GuideValueParser words;
    private final List<Node> scopes;

    /** {@code scopes} are the places that a name is looked for in, the nearest first. */
    ConditionParser(GuideMistakes mistakes, List<Node> scopes) {
        this.mistakes = mistakes;
        this.words = new GuideValueParser(mistakes);
        this.scopes = scopes;
    }

    Condition condition(String text, YamlValue at) {
        List<List<Term>> alternatives = new ArrayList<>();
        for (String alternative : OR.split(text, -1)) {
            alternatives.add(Stream.of(AND.split(alternative, -1))
                    .flatMap(written -> Stream.ofNullable(term(written, at)))
                    .toList());
        }
        return new Condition(List.copyOf(alternatives));
    }

    private @Nullable Term term(String written, YamlValue at) {
        Matcher term = TERM.matcher(written);
        if (!term.matches() || (term.group(3) != null && ("no".equals(term.group(1)) || !isElement(term.group(2))))) {
            mistakes.add(
                    at,
                    Text.quote(written) + " is not a condition such as N103 = 92, BEG01 != 01/05, N104, no REF*IA"
                            + " or any ITD03 > 0");
            return null;
        }
        Name name = name(term.group(2), at);
        if (name == null) {
            return null;
        }
        String prefix = term.group(1) == null ? "" : term.group(1);
        Comparison comparison = Comparison.of(term.group(3) != null ? term.group(3) : prefix.equals("no") ? "no" : "");
        List<String> values = term.group(4) == null
                ? List.of()
                : Stream.of(term.group(4).split("/", -1))
                        .map(value -> QUOTES.matcher(value.strip()).replaceAll(""))
                        .toList();
        Element element = name.element();
        int decimals = element != null && element.isNumber() ? element.decimals() : Condition.TEXT;
        if (comparison.isOrder()
                && (decimals == Condition.TEXT || values.size() > 1 || Condition.number(values.get(0), 0) == null)) {
            String cause = decimals == Condition.TEXT
                    ? term.group(2) + " is not a number, so compare it with = or !="
                    : "one number such as 0 or 99.5 must follow " + term.group(3);
            mistakes.add(at, Text.quote(written) + " is not a condition: " + cause);
            return null;
        }
        if (element != null && decimals == Condition.TEXT) {
            values.forEach(value -> words.checkFit(at, term.group(2), value, element.min(), element.max()));
        }
        Quantifier quantifier = prefix.isEmpty() || prefix.equals("no")
                ? Quantifier.FIRST
                : Quantifier.valueOf(prefix.toUpperCase(Locale.ROOT));
        return new Term(quantifier, name.subject(), comparison, values, decimals);
    }

    /** Whether a name such as {@code IT1.SAC05} ends in an element. */
    static boolean isElement(String text) {
        return GuideValueParser.ELEMENT
                .matcher(text.substring(text.lastIndexOf('.') + 1))
                .matches();
    }

    @Nullable
    Name name(String text, YamlValue at) {
        String[] steps = text.split("\\.", -1);
        Matcher element = GuideValueParser.ELEMENT.matcher(steps[steps.length - 1]);
        boolean isElement = element.matches();
        if (isElement) {
            steps[steps.length - 1] = element.group(1);
        }
        // In N1*ST.N104 the element is that of the step before it.
        boolean own = isElement
                && steps.length > 1
                && steps[steps.length - 2].replaceAll("\\*.*", "").equals(element.group(1));
        List<Subject> path = new ArrayList<>();
        List<Node> places = List.of();
        for (int i = 0; i < steps.length - (own ? 1 : 0); i++) {
            Matcher step = SEGMENT.matcher(steps[i]);
            String tag = step.matches() ? step.group(1) : "";
            if (i == 0 && steps[0].equals("ST") && steps.length > 1 && !own) {
                places = scopes.stream().filter(scope -> scope.parent() == null).toList();
            } else {
                places = (i == 0 ? scopes.stream().flatMap(ConditionParser::withMembers) : members(places))
                        .filter(node -> node.parent() != null && node.tag().equals(tag))
                        .toList();
            }
            if (places.isEmpty()) {
                mistakes.add(at, Text.quote(text) + unseen(steps, i));
                return null;
            }
            String qualifier = step.group(2) == null ? "" : step.group(2);
            int qualifierAt = qualifier.isEmpty()
                    ? 0
                    : GuideValueParser.qualifierAt(places.get(0).shape());
            path.add(new Subject(steps[i], tag, qualifierAt, qualifier, 0, 0, List.of()));
        }
        Subject last = path.remove(path.size() - 1);
        Shape shape = places.get(0).shape();
        int position = isElement ? Integer.parseInt(element.group(2)) : 0;
        int component = isElement && element.group(3) != null ? Integer.parseInt(element.group(3)) : 0;
        Field field = isElement ? words.field(shape, position, component, text, at) : null;
        return new Name(
                new Subject(
                        text, last.tag(), last.qualifierAt(), last.qualifier(), position, component, List.copyOf(path)),
                field == null ? null : field.element());
    }

    private static String unseen(String[] steps, int failed) {
        return failed == 0
                ? " is not in this segment, its loop or a loop around it: name what is, or lead to it through its"
                        + " loops, as in PO1.SCH01"
                : " leads nowhere: " + steps[failed - 1] + " has no member " + Text.quote(steps[failed]);
    }

    private static Stream<Node> withMembers(Node scope) {
        return Stream.concat(Stream.of(scope), scope.children().stream());
    }

    private static Stream<Node> members(List<Node> loops) {
        return loops.stream().flatMap(loop -> loop.children().stream());
    }
}
