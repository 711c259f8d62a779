package io.camelx12.schema.internal.guide;

import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.composer.Composer;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.parser.Parser;

/**
 * A YAML value and the line of its key. Every scalar stays the text that was written, so that the code {@code 00} is
 * not the number 0, nor {@code NO} false.
 */
public record YamlValue(int line, Kind kind, String text, List<YamlValue> items, Map<String, YamlValue> entries) {
    enum Kind {
        TEXT,
        LIST,
        MAP
    }

    static final String TOO_DEEP = "this is nested in itself, or deeper than any set is";

    private static final int LONGEST_KEY = 4000;
    private static final String ESCAPE =
            "a backslash inside double quotes is an escape: put a pattern in single quotes";
    private static final Pattern SPACE_INDENT = Pattern.compile("(?m)^\\t* +\\t*[^\\s#]");
    private static final Pattern LEADING_TABS = Pattern.compile("(?m)^\\t+");

    public static YamlValue of(int line, String text) {
        return new YamlValue(line, Kind.TEXT, text, List.of(), Map.of());
    }

    public static YamlValue of(int line, List<YamlValue> items) {
        return new YamlValue(line, Kind.LIST, "", items, Map.of());
    }

    public static YamlValue of(int line, Map<String, YamlValue> entries) {
        return new YamlValue(line, Kind.MAP, "", List.of(), entries);
    }

    public boolean isBlank() {
        return kind == Kind.TEXT && text.isEmpty();
    }

    private YamlValue at(int otherLine) {
        return new YamlValue(otherLine, kind, text, items, entries);
    }

    /** The file's one document; blank if it has none, or cannot be parsed. */
    public static YamlValue parse(String written, GuideMistakes mistakes) {
        String text = tidy(written);
        YamlValue found = of(1, "");
        try {
            LoadSettings settings = LoadSettings.builder().build();
            Parser events = YamlBounds.parse(text, settings, mistakes);
            if (events == null) {
                return found;
            }
            for (Composer documents = new Composer(settings, events); documents.hasNext(); ) {
                YamlValue document = convert(documents.next(), new IdentityHashMap<>(), mistakes);
                if (found.isBlank()) {
                    found = document;
                } else if (!document.isBlank()) {
                    mistakes.add(document, "a second guide starts here: give each its own file");
                }
            }
        } catch (MarkedYamlEngineException e) {
            int line = e.getProblemMark().map(mark -> mark.getLine() + 1).orElse(1);
            mistakes.add(of(line, ""), describe(e, text, line));
        } catch (ReaderException e) {
            int end = Math.max(text.indexOf(e.getCodePoint()), 0);
            int line = 1 + (int) text.chars().limit(end).filter(c -> c == '\n').count();
            mistakes.add(of(line, ""), "this line holds a control character: save the guide as plain text");
        } catch (YamlEngineException e) {
            mistakes.add(found, "this is not YAML that can be read: " + e.getMessage());
        } catch (NumberFormatException e) {
            // The parser lets this through for an escape that is past the last character.
            mistakes.add(found, ESCAPE);
        }
        return found;
    }

    private static String describe(MarkedYamlEngineException e, String text, int line) {
        if (text.lines().skip(line - 1L).limit(1).anyMatch(each -> each.matches(" *\\t.*"))) {
            return "this line is indented with a tab and others with spaces: use spaces";
        }
        if (e.getProblem().contains("escape")) {
            return ESCAPE;
        }
        int opened = e.getContextMark().map(mark -> mark.getLine() + 1).orElse(line);
        return "this is not YAML (" + e.getProblem() + "): check the indentation, brackets and quotes"
                + (opened < line ? " from line " + opened + " on" : "");
    }

    /** Undoes what editors and pasting do to a file, where it can mean only one thing. */
    private static String tidy(String written) {
        if (isTidy(written)) {
            return written;
        }
        String text = written.replace("\r\n", "\n")
                .replace('\r', '\n')
                .replace('\u00A0', ' ')
                .replaceAll("[\\u200B\\uFEFF]", "")
                .replaceAll("(?m)(?<![ \\t])[ \\t]++$", "")
                .replaceAll("(?<![\\x00\\x1A\\n])[\\x00\\x1A\\n]++\\z", "\n");
        return SPACE_INDENT.matcher(text).find()
                ? text
                : LEADING_TABS
                        .matcher(text)
                        .replaceAll(tabs -> "  ".repeat(tabs.group().length()));
    }

    /** Most guides are printable ASCII with no space at the end of a line, and the patterns above are slow to start. */
    private static boolean isTidy(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c > '~' || (c < ' ' && c != '\n')) {
                return false;
            }
        }
        return !text.contains(" \n") && !text.endsWith(" ") && !text.endsWith("\n\n");
    }

    private static YamlValue convert(Node node, IdentityHashMap<Object, YamlValue> done, GuideMistakes mistakes) {
        int line = node.getStartMark().map(mark -> mark.getLine() + 1).orElse(1);
        YamlValue value = done.get(node);
        if (value != null) {
            return value;
        }
        if (node.isRecursive()) {
            value = of(line, "");
            mistakes.add(value, TOO_DEEP);
        } else if (node instanceof MappingNode mapping) {
            Map<String, YamlValue> entries = new LinkedHashMap<>();
            for (NodeTuple tuple : mapping.getValue()) {
                YamlValue key = convert(tuple.getKeyNode(), done, mistakes);
                if (key.text().length() > LONGEST_KEY) {
                    mistakes.add(key, "this key is longer than " + LONGEST_KEY + " characters");
                    continue;
                }
                YamlValue entry = convert(tuple.getValueNode(), done, mistakes);
                YamlValue earlier = entries.putIfAbsent(key.text(), entry.at(key.line()));
                if (earlier != null) {
                    mistakes.add(
                            key,
                            key.text() + " is already given on line " + earlier.line()
                                    + ": join the two, or tell segments apart by qualifier, as in N1*ST");
                }
            }
            value = of(line, entries);
        } else if (node instanceof SequenceNode sequence) {
            value = of(
                    line,
                    sequence.getValue().stream()
                            .map(item -> convert(item, done, mistakes))
                            .toList());
        } else {
            ScalarNode scalar = (ScalarNode) node;
            boolean nothing = scalar.isPlain() && List.of("~", "null").contains(scalar.getValue());
            value = of(line, nothing ? "" : scalar.getValue().strip());
        }
        done.put(node, value);
        return value;
    }
}
