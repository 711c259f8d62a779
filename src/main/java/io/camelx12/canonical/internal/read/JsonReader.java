package io.camelx12.canonical.internal.read;

import io.camelx12.syntax.Limits;
import java.io.CharConversionException;
import java.io.UncheckedIOException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.UnexpectedEndOfInputException;

/** The JSON documents of a stream: one a line, one after another in any layout, or in an array. */
public final class JsonReader implements DocumentSource {
    private final Supplier<JsonParser> opener;
    private final Limits limits;
    private final JsonTreeBuilder trees;
    private @Nullable JsonParser parser;
    private boolean ended;
    private int line = 1;

    public JsonReader(Supplier<JsonParser> opener, Limits limits) {
        this.opener = opener;
        this.limits = limits;
        this.trees = new JsonTreeBuilder(limits);
    }

    @Override
    public @Nullable JsonTree next() {
        if (ended) {
            return null;
        }
        ended = true;
        JsonTree tree;
        try {
            parser = parser == null ? opener.get() : parser;
            JsonToken token = parser.nextToken();
            while (token == JsonToken.START_ARRAY || token == JsonToken.END_ARRAY) {
                token = parser.nextToken();
            }
            if (token == null) {
                return null;
            }
            line = parser.currentTokenLocation().getLineNr();
            tree = trees.read(parser);
        } catch (JacksonIOException e) {
            // Jackson tells of a mixed byte order as if the stream had failed.
            boolean mixedOrder = String.valueOf(e.getOriginalMessage()).startsWith("Unsupported UCS-4");
            if (mixedOrder || e.getCause() instanceof CharConversionException) {
                throw new BadDocumentException("this is not JSON in UTF-8, UTF-16 or UTF-32");
            }
            throw new UncheckedIOException(e.getCause());
        } catch (JacksonException e) {
            throw new BadDocumentException(describe(e));
        }
        ended = false;
        return tree;
    }

    private String describe(JacksonException e) {
        String cause = String.valueOf(e.getOriginalMessage());
        if (e instanceof StreamConstraintsException) {
            if (cause.startsWith("Number") || cause.startsWith("Name")) {
                return "a " + (cause.startsWith("Name") ? "field's name" : "number") + " is far too long";
            }
            return cause.contains("nesting depth")
                    ? "the document is nested deeper than the json-depth limit of " + limits.jsonDepth()
                    : "a value is too long: a string may have the segment-size limit of " + limits.segmentSize()
                            + " bytes";
        }
        if (e instanceof UnexpectedEndOfInputException) {
            cause = "it ends too soon";
        } else if (cause.startsWith("Invalid UTF-8")) {
            cause = "the text is not in UTF-8; save it as UTF-8";
        }
        TokenStreamLocation at = e.getLocation();
        line = at == null ? line : at.getLineNr();
        String place = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
        return "this is not valid JSON" + place + ": "
                + cause.replaceAll("(?s)( \\((?:for|start marker|not recognized) |: enable `).*", "");
    }

    @Override
    public int line() {
        return line;
    }

    @Override
    public void close() {
        if (parser != null) {
            parser.close();
        }
    }
}
