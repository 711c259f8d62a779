package io.camelx12.canonical;

import io.camelx12.canonical.Envelope.Control;
import io.camelx12.canonical.Envelope.Party;
import io.camelx12.canonical.internal.read.JsonTree;
import io.camelx12.canonical.internal.read.Padding;
import io.camelx12.canonical.internal.write.EnvelopeWriter;
import io.camelx12.schema.Definitions;
import io.camelx12.schema.internal.Definition;
import io.camelx12.syntax.Delimiters;
import io.camelx12.syntax.Usage;
import io.camelx12.syntax.X12Exception;
import io.camelx12.syntax.internal.Releases;
import io.camelx12.syntax.internal.Text;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads and checks a JSON document's {@code type} and {@code envelope}. */
final class EnvelopeReader {
    private static final List<String> TOP = List.of("type", "envelope", "document", "status", "findings");
    private static final List<String> ENVELOPE = List.of(
            "partner",
            "set",
            "version",
            "functionalId",
            "usage",
            "sender",
            "receiver",
            "control",
            "convention",
            "security",
            "dateFormat",
            "delimiters");
    private static final List<String> PARTY = List.of("qualifier", "id", "application");
    private static final List<String> CONTROL = List.of("interchange", "group", "transaction");
    private static final List<String> DELIMITERS = List.of("element", "component", "repetition", "segment");

    private final JsonTree tree;

    private EnvelopeReader(JsonTree tree) {
        this.tree = tree;
    }

    static Envelope read(JsonTree tree, Definitions definitions) {
        checkNames(tree);
        return complete(tree, new EnvelopeReader(tree).read(definitions));
    }

    /** Reads an envelope that is known to differ from an earlier one only in the ST02 of this {@code control} object. */
    static Envelope readLike(JsonTree tree, Envelope earlier, int control) {
        checkNames(tree);
        String transaction = new EnvelopeReader(tree).transaction(control);
        return complete(
                tree,
                new Envelope(
                        earlier.partner(),
                        earlier.set(),
                        earlier.version(),
                        earlier.functionalId(),
                        earlier.convention(),
                        earlier.usage(),
                        earlier.sender(),
                        earlier.receiver(),
                        new Control(
                                earlier.control().interchange(),
                                earlier.control().group(),
                                transaction),
                        earlier.delimiters()));
    }

    private static void checkNames(JsonTree tree) {
        tree.expectOnly(0, TOP);
        tree.refuseIfFaulty();
    }

    private static Envelope complete(JsonTree tree, Envelope envelope) {
        if (tree.member(0, "document") == 0) {
            tree.problem(0, "document", "this field is required");
        }
        tree.refuseIfFaulty();
        return envelope;
    }

    private Envelope read(Definitions definitions) {
        int envelope = object(0, "envelope", ENVELOPE);
        String version = text(envelope, "version", 6, 12);
        if (!version.isEmpty() && !Releases.isVersion(version)) {
            tree.problem(envelope, "version", Text.quote(version) + " is not a release, such as 004010");
        }
        String set = set(definitions, tree.string(0, "type").strip(), text(envelope, "set", 3, 3));
        String functionalId = text(envelope, "functionalId", 2, 2);
        Definition definition = definitions.find(set, version);
        if (functionalId.isEmpty() && definition != null) {
            functionalId = definition.traits().functionalId();
        } else if (functionalId.isEmpty() && !set.isEmpty()) {
            tree.problem(0, "envelope.functionalId", "a raw document needs its GS01 here, such as QM");
        }
        if (!List.of("", EnvelopeWriter.LONG_DATES).contains(text(envelope, "dateFormat", 1, 200))) {
            tree.problem(envelope, "dateFormat", "this can only be " + EnvelopeWriter.LONG_DATES);
        }
        int control = envelope == 0 ? 0 : object(envelope, "control", CONTROL);
        return new Envelope(
                text(envelope, "partner", 1, 200).strip(),
                set,
                version,
                functionalId,
                text(envelope, "convention", 1, 35),
                usage(envelope),
                party(envelope, "sender"),
                party(envelope, "receiver"),
                new Control(number(control, "interchange"), number(control, "group"), transaction(control)),
                delimiters(envelope));
    }

    private String transaction(int control) {
        return text(control, "transaction", 1, 9).stripTrailing();
    }

    private String set(Definitions definitions, String type, String given) {
        if (type.equals(Definition.RAW)) {
            if (given.isEmpty()) {
                tree.problem(0, "envelope.set", "a raw document needs its set here, such as 214");
            }
            return given;
        }
        String set = !given.isEmpty() && definitions.type(given).equals(type) ? given : definitions.set(type);
        if (set == null) {
            List<String> types =
                    definitions.choices().stream().map(definitions::type).toList();
            String problem = type.isEmpty() ? "this field is required" : Text.quote(type) + " is not a type";
            tree.problem(0, "type", problem + ": use raw or one of " + String.join(", ", types));
            return "";
        }
        if (!given.isEmpty() && !given.equals(set)) {
            tree.problem(0, "envelope.set", "the type " + type + " is set " + set + ", not " + Text.quote(given));
        }
        return set;
    }

    private int object(int parent, String name, List<String> members) {
        int object = tree.member(parent, name);
        return object != 0 && tree.expectOnly(object, members) ? object : 0;
    }

    private String text(int object, String name, int least, int most) {
        String given = object == 0 ? "" : tree.string(object, name);
        // A delimiter is the one value that may be white space, and the one that has a single character at most.
        String text = most == 1 ? given : Padding.trim(Padding.stripLineBreaks(given), 2, most);
        if (!text.isEmpty() && (text.length() < least || text.length() > most)) {
            String length = least == most ? Integer.toString(most) : least + " to " + most;
            tree.problem(object, name, Text.quote(text) + " should have " + length + " characters");
        }
        return text;
    }

    private String number(int object, String name) {
        String text = text(object, name, 1, 9).strip();
        if (!text.isEmpty() && !Text.isDigits(text)) {
            tree.problem(object, name, Text.quote(text) + " should hold only digits");
        }
        return text;
    }

    private @Nullable Usage usage(int envelope) {
        String text = text(envelope, "usage", 1, 200);
        for (Usage usage : Usage.values()) {
            if (usage.name().toLowerCase(Locale.ROOT).equals(text)) {
                return usage;
            }
        }
        if (!text.isEmpty()) {
            tree.problem(envelope, "usage", Text.quote(text) + " is not production, test or information");
        }
        return null;
    }

    private Party party(int envelope, String name) {
        int party = envelope == 0 ? 0 : object(envelope, name, PARTY);
        return new Party(
                isaField(party, "qualifier", 2, 2), isaField(party, "id", 1, 15), text(party, "application", 1, 200));
    }

    /** Whoever reads an ISA takes blanks of any kind for padding, so they cannot make up a value's least length. */
    private String isaField(int party, String name, int least, int most) {
        String text = text(party, name, least, most);
        if (text.length() >= least && text.replace('\u00A0', ' ').strip().length() < least) {
            tree.problem(
                    party,
                    name,
                    Text.quote(text) + " should have " + Text.plural(least, "character") + " besides spaces");
        }
        return text;
    }

    private @Nullable Delimiters delimiters(int envelope) {
        int object = envelope == 0 ? 0 : object(envelope, "delimiters", DELIMITERS);
        if (object == 0) {
            return null;
        }
        char[] all = new char[DELIMITERS.size()];
        for (int i = 0; i < all.length; i++) {
            String text = text(object, DELIMITERS.get(i), 1, 1);
            all[i] = text.isEmpty() ? Delimiters.NONE : text.charAt(0);
        }
        try {
            return new Delimiters(all[0], all[1], all[2], all[3]);
        } catch (X12Exception e) {
            tree.problem(object, String.valueOf(e.getMessage()));
            return null;
        }
    }
}
