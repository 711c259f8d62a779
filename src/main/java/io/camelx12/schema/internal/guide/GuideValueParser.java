package io.camelx12.schema.internal.guide;

import io.camelx12.schema.internal.Element;
import io.camelx12.schema.internal.Field;
import io.camelx12.schema.internal.Shape;
import io.camelx12.syntax.internal.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Parses the small values of a guide: usages, counts and codes. After recording a mistake it gives a
 * placeholder, so that the rest of the guide is still checked.
 */
public final class GuideValueParser {
    /** BEG03, or REF04-01. */
    static final Pattern ELEMENT = Pattern.compile("([A-Z][A-Z0-9]{1,2})(\\d\\d)(?:-(\\d\\d?))?");

    private static final Pattern SETTING = Pattern.compile("[a-z-]+");
    private static final Pattern CURLY_QUOTE = Pattern.compile(".*[\\u2018\\u2019\\u201C\\u201D].*");

    private final GuideMistakes mistakes;

    public GuideValueParser(GuideMistakes mistakes) {
        this.mistakes = mistakes;
    }

    /** An entry's settings, with the short forms spelled out: a word is its usage, and a list its codes. */
    static Map<String, YamlValue> settings(YamlValue entry) {
        return switch (entry.kind()) {
            case MAP -> entry.entries();
            case LIST -> Map.of("codes", entry);
            case TEXT -> entry.isBlank() ? Map.of() : Map.of("usage", entry);
        };
    }

    /** One entry laid over another, setting by setting. */
    static YamlValue merge(YamlValue under, YamlValue over) {
        Map<String, YamlValue> merged = new LinkedHashMap<>(settings(under));
        settings(over)
                .forEach((key, value) -> merged.merge(key, value, (old, given) -> {
                    boolean nested = !SETTING.matcher(key).matches() || key.equals("when") || key.equals("pairs");
                    return nested ? merge(old, given) : given;
                }));
        return YamlValue.of(over.line(), merged);
    }

    /** The position of the element that usually tells one use of a segment from another: its first code. */
    public static int qualifierAt(Shape shape) {
        for (int position = 1; position <= shape.size(); position++) {
            Element element = shape.field(position).element();
            if (element != null && element.type() == Element.Type.CODE) {
                return position;
            }
        }
        return 1;
    }

    public String text(String key, YamlValue value) {
        if (value.text().isEmpty()) {
            mistakes.add(value, key + " needs one value; put it in quotes if it holds brackets, # or a colon");
        }
        return value.text();
    }

    public Map<String, YamlValue> map(String key, YamlValue value, String example) {
        if (value.kind() != YamlValue.Kind.MAP && !value.isBlank()) {
            mistakes.add(value, key + " holds indented lines such as \"" + example + "\"");
        }
        return value.entries();
    }

    Use use(YamlValue value) {
        for (Use use : Use.values()) {
            if (use.name().equals(value.text().toUpperCase(Locale.ROOT))) {
                return use;
            }
        }
        mistakes.add(
                value,
                Text.quote(value.text()) + " is not a usage: write required, optional, used or unused"
                        + " (codes go in brackets, as in [00, 05])");
        return Use.USED;
    }

    /** Whether what is not listed is unused. */
    public boolean closed(@Nullable YamlValue unlisted, boolean inherited) {
        if (unlisted != null
                && !List.of("used", "unused").contains(unlisted.text().toLowerCase(Locale.ROOT))) {
            mistakes.add(unlisted, "unlisted is either used or unused");
        }
        return unlisted == null ? inherited : unlisted.text().equalsIgnoreCase("unused");
    }

    int number(String key, YamlValue value, int least) {
        long number = Text.number(value.text());
        if (number < least) {
            mistakes.add(value, key + " must be a whole number from " + least + " up, not " + Text.quote(value.text()));
        }
        return (int) Math.min(Math.max(number, least), Integer.MAX_VALUE);
    }

    List<String> codes(String key, YamlValue value) {
        List<String> codes = new ArrayList<>();
        for (YamlValue item : value.kind() == YamlValue.Kind.LIST ? value.items() : List.of(value)) {
            if (item.text().isEmpty() || CURLY_QUOTE.matcher(item.text()).matches()) {
                mistakes.add(item, key + " is a list such as [00, 05], with plain quotes or none");
            } else {
                codes.add(item.text());
            }
        }
        if (value.kind() == YamlValue.Kind.LIST && value.items().isEmpty()) {
            mistakes.add(value, key + " is empty: list some, or leave it out");
        }
        return codes;
    }

    /** Catches a code that has lost its zeros, or codes with no commas between them. */
    void checkFit(YamlValue at, String reference, String code, int min, int max) {
        int length = code.codePointCount(0, code.length());
        if (length < min || length > max) {
            mistakes.add(
                    at,
                    Text.quote(code) + " cannot be a value of " + reference + ", whose length is " + min + "-" + max
                            + ": check its zeros and commas");
        }
    }

    /** An element, or its component if that is not 0. */
    @Nullable
    Field field(Shape shape, int position, int component, String reference, YamlValue at) {
        if (position < 1 || position > shape.size()) {
            mistakes.add(
                    at,
                    "there is no " + reference + ": " + shape.id() + " has " + Text.plural(shape.size(), "element"));
            return null;
        }
        Shape composite = shape.field(position).composite();
        int components = composite == null ? 0 : composite.size();
        if (component > components) {
            mistakes.add(at, "there is no " + reference + ": the element has " + Text.plural(components, "component"));
            return null;
        }
        return composite == null || component == 0 ? shape.field(position) : composite.field(component);
    }
}
