package io.camelx12.camel;

import io.camelx12.canonical.Envelope.Party;
import io.camelx12.syntax.Delimiters;
import io.camelx12.syntax.Limits;
import io.camelx12.syntax.X12Exception;
import io.camelx12.syntax.internal.Text;
import java.lang.reflect.Field;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.camel.CamelContext;
import org.apache.camel.spi.PropertiesComponent;
import org.apache.camel.spi.UriParam;
import org.apache.camel.support.PropertyBindingSupport;
import org.apache.camel.util.ReflectionHelper;
import org.apache.camel.util.StringHelper;
import org.jspecify.annotations.Nullable;

/** Fills in options that are not set, and reads those that are given as text. */
final class OptionValues {
    private static final Pattern ESCAPE = Pattern.compile("\\\\(?:[nrt\\\\]|x[0-9A-Fa-f]{2}|u[0-9A-Fa-f]{4})");

    private OptionValues() {}

    /**
     * Takes unset options from properties such as {@code camel.component.x12.line-suffix}. Camel Main binds these by
     * itself, but Spring Boot leaves that to a starter, which would bring Spring into the library.
     */
    static void fromProperties(X12Configuration options, CamelContext context, String prefix) {
        PropertiesComponent properties = context.getPropertiesComponent();
        for (Field field : unset(options)) {
            String name = field.getName();
            properties
                    .resolveProperty(prefix + StringHelper.camelCaseToDash(name))
                    .or(() -> properties.resolveProperty(prefix + name))
                    .ifPresent(value ->
                            PropertyBindingSupport.build().withMandatory(true).bind(context, options, name, value));
        }
    }

    /** Takes unset options from another configuration. */
    static void inherit(X12Configuration options, X12Configuration from) {
        // These two are alternatives, so setting either overrules both of the component's.
        boolean ownNumbers = options.getControlNumbers() != null || options.getControlNumbersFile() != null;
        try {
            for (Field field : unset(options)) {
                if (!(ownNumbers && field.getName().startsWith("controlNumbers"))) {
                    field.set(options, field.get(from));
                }
            }
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    private static List<Field> unset(X12Configuration options) {
        List<Field> unset = new ArrayList<>();
        ReflectionHelper.doWithFields(options.getClass(), field -> {
            if (field.isAnnotationPresent(UriParam.class)) {
                field.setAccessible(true);
                if (field.get(options) == null) {
                    unset.add(field);
                }
            }
        });
        return unset;
    }

    /** Applies an option if it is set, and names it if its value is refused. */
    static <T, V> T apply(T target, String name, @Nullable V value, BiFunction<T, V, T> change) {
        try {
            return value == null ? target : change.apply(target, value);
        } catch (X12Exception | IllegalArgumentException e) {
            throw new X12Exception("the x12 option " + name + " cannot be used: " + e.getMessage(), e);
        }
    }

    static List<String> list(String text) {
        return Arrays.stream(text.split(","))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
    }

    /** Control characters are awkward in a URI, so they may be written as in Java, or in hexadecimal after an x. */
    static String unescape(String text) {
        return ESCAPE.matcher(text)
                .replaceAll(match -> Matcher.quoteReplacement(
                        switch (match.group().charAt(1)) {
                            case 'n' -> "\n";
                            case 'r' -> "\r";
                            case 't' -> "\t";
                            case 'x', 'u' ->
                                Character.toString(
                                        Integer.parseInt(match.group().substring(2), 16));
                            default -> "\\";
                        }));
    }

    static Delimiters delimiters(String text) {
        String all = unescape(text);
        return switch (all.length()) {
            case 3 -> new Delimiters(all.charAt(0), all.charAt(1), Delimiters.NONE, all.charAt(2));
            case 4 -> new Delimiters(all.charAt(0), all.charAt(1), all.charAt(2), all.charAt(3));
            default ->
                throw new X12Exception(
                        "give the element, component and repetition separators and the segment terminator, such as *>^~");
        };
    }

    static String lineSuffix(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "lf" -> "\n";
            case "crlf" -> "\r\n";
            case "cr" -> "\r";
            case "none" -> "";
            default -> unescape(text);
        };
    }

    static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new X12Exception(Text.quote(name) + " is not an encoding: use a name such as UTF-8", e);
        }
    }

    static Party party(String text, @Nullable String application) {
        int slash = text.indexOf('/') == 2 ? 2 : -1;
        String id = text.substring(slash + 1);
        if (id.isBlank() || id.length() > 15) {
            throw new X12Exception("give a qualifier and an id of up to 15 characters, such as ZZ/GATEWAY");
        }
        return new Party(slash < 0 ? "ZZ" : text.substring(0, slash), id, application == null ? "" : application);
    }

    static Limits limits(String text) {
        Limits limits = Limits.DEFAULT;
        for (String item : list(text)) {
            String[] parts = item.split("\\s*[:=]\\s*", -1);
            if (parts.length != 2 || !parts[1].matches("[0-9]{1,18}")) {
                throw new X12Exception("give each limit a name and a number, such as findings:50");
            }
            limits = limits.with(parts[0], Long.parseLong(parts[1]));
        }
        return limits;
    }
}
