package io.camelx12.schema.internal.guide;

import io.camelx12.schema.internal.Node;
import io.camelx12.syntax.internal.Tags;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A guide's test of other data, such as {@code BCA02 = RJ and no N9}.
 *
 * @param alternatives it holds if all the terms of any one of these do
 */
public record Condition(List<List<Term>> alternatives) {
    /** The {@link Term#decimals} of an element that is compared as text. */
    static final int TEXT = -1;

    private static final Pattern NUMBER = Pattern.compile("-?(\\d{1,50}(\\.\\d{0,50})?|\\.\\d{1,50})(E-?\\d{1,3})?");

    /**
     * An element or a segment that a condition looks at.
     *
     * @param element 0 for the segment itself
     * @param qualifierAt the position of the element that must hold {@code qualifier}, or 0 for any such segment
     * @param loops the loops that lead to the segment, the outermost first, as IT1 does in {@code IT1.SAC05}
     */
    public record Subject(
            String text,
            String tag,
            int qualifierAt,
            String qualifier,
            int element,
            int component,
            List<Subject> loops,
            int packedTag) {

        public Subject(
                String text,
                String tag,
                int qualifierAt,
                String qualifier,
                int element,
                int component,
                List<Subject> loops) {
            this(text, tag, qualifierAt, qualifier, element, component, loops, Tags.pack(tag));
        }

        /** The packed tag that a search for it starts with. */
        public int firstTag() {
            return loops.isEmpty() ? packedTag : loops.get(0).packedTag;
        }

        /** Whether it is written with a dot. */
        public boolean isPath() {
            return text.indexOf('.') >= 0;
        }

        /** The loops, then the segment. */
        public List<Subject> steps() {
            return Stream.concat(loops.stream(), Stream.of(this)).toList();
        }
    }

    /** The data as it is seen from one segment. It gives a subject's first value or tag, and is empty for none. */
    @FunctionalInterface
    public interface Scope extends Function<Subject, String> {
        /** A value for each segment that the subject stands for, and for each repeat of its element. */
        default List<String> every(Subject subject) {
            String first = apply(subject);
            return first.isEmpty() ? List.of() : List.of(first);
        }

        default boolean holds(Term term) {
            return term.holdsIn(this);
        }
    }

    /** Which of a subject's values a term is about. */
    public enum Quantifier {
        FIRST,
        ANY,
        ALL
    }

    /** How a term compares. */
    enum Comparison {
        PRESENT("", "present"),
        ABSENT("no", "absent"),
        EQUAL("=", ""),
        UNEQUAL("!=", "not "),
        ABOVE(">", "more than "),
        AT_LEAST(">=", "at least "),
        BELOW("<", "less than "),
        AT_MOST("<=", "at most ");

        private final String sign;
        private final String words;

        Comparison(String sign, String words) {
            this.sign = sign;
            this.words = words;
        }

        static Comparison of(String sign) {
            return Stream.of(values())
                    .filter(each -> each.sign.equals(sign))
                    .findFirst()
                    .orElseThrow();
        }

        boolean isOrder() {
            return compareTo(ABOVE) >= 0;
        }
    }

    /** One comparison. {@code decimals} are the implied ones of a number, or {@link #TEXT}. */
    public record Term(
            Quantifier quantifier, Subject subject, Comparison comparison, List<String> values, int decimals) {

        public boolean holdsIn(Scope scope) {
            if (quantifier == Quantifier.FIRST) {
                return accepts(scope.apply(subject));
            }
            List<String> found = scope.every(subject);
            return quantifier == Quantifier.ANY
                    ? found.stream().anyMatch(this::accepts)
                    : !found.isEmpty() && found.stream().allMatch(this::accepts);
        }

        private boolean accepts(String value) {
            return switch (comparison) {
                case PRESENT -> !value.isEmpty();
                case ABSENT -> value.isEmpty();
                case EQUAL -> isListed(value);
                case UNEQUAL -> !isListed(value);
                case ABOVE, AT_LEAST, BELOW, AT_MOST -> isInOrder(value);
            };
        }

        /** A listed number with no point is written as in the document, so that {@code SAC05 = 500} means 5.00. */
        private boolean isListed(String value) {
            if (values.contains(value)) {
                return true;
            }
            BigDecimal number = decimals == TEXT ? null : number(value, decimals);
            return number != null
                    && values.stream()
                            .map(listed -> number(listed, decimals))
                            .anyMatch(listed -> listed != null && listed.compareTo(number) == 0);
        }

        private boolean isInOrder(String value) {
            BigDecimal number = number(value, decimals);
            if (number == null) {
                return false;
            }
            int order = number.compareTo(new BigDecimal(values.get(0)));
            return switch (comparison) {
                case ABOVE -> order > 0;
                case AT_LEAST -> order >= 0;
                case BELOW -> order < 0;
                default -> order <= 0;
            };
        }

        @Override
        public String toString() {
            String which = quantifier == Quantifier.FIRST ? "" : quantifier == Quantifier.ANY ? "any " : "every ";
            return which + subject.text() + " is " + comparison.words + String.join(" or ", values);
        }
    }

    /** A number with its implied decimals in place, or null if the text is not one. */
    static @Nullable BigDecimal number(String text, int decimals) {
        if (!NUMBER.matcher(text).matches()) {
            return null;
        }
        return new BigDecimal(text).movePointLeft(text.indexOf('.') < 0 ? decimals : 0);
    }

    /** Whether, seen from this place, it looks only at the top level, and so has one answer in a transaction. */
    boolean isAboutTopLevel(Node from) {
        for (List<Term> terms : alternatives) {
            for (Term term : terms) {
                int tag = term.subject().firstTag();
                for (Node loop = from; loop != null && loop.parent() != null; loop = loop.parent()) {
                    if (loop.packedTag() == tag || loop.hasChild(tag)) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    /** If all it asks is whether an element of the segment with this tag is one of some texts, its position; else 0. */
    int ownPosition(String tag) {
        Term term = alternatives.get(0).get(0);
        Subject subject = term.subject();
        boolean own = alternatives.size() == 1
                && alternatives.get(0).size() == 1
                && term.quantifier() == Quantifier.FIRST
                && term.comparison() == Comparison.EQUAL
                && term.decimals() == TEXT
                && subject.tag().equals(tag)
                && !subject.isPath()
                && subject.qualifierAt() == 0
                && subject.component() == 0;
        return own ? subject.element() : 0;
    }

    public boolean holds(Scope scope) {
        for (List<Term> terms : alternatives) {
            boolean all = true;
            for (int i = 0; all && i < terms.size(); i++) {
                all = scope.holds(terms.get(i));
            }
            if (all) {
                return true;
            }
        }
        return false;
    }

    @Override
    public String toString() {
        return String.join(
                ", or ",
                alternatives.stream()
                        .map(terms -> String.join(
                                " and ", terms.stream().map(Term::toString).toList()))
                        .toList());
    }
}
