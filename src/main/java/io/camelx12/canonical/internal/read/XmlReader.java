package io.camelx12.canonical.internal.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static javax.xml.stream.XMLStreamConstants.DTD;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import io.camelx12.canonical.internal.outline.Outline;
import io.camelx12.canonical.internal.outline.OutlineBuilder;
import io.camelx12.canonical.internal.write.TrustedJson;
import io.camelx12.schema.Definitions;
import io.camelx12.schema.internal.Definition;
import io.camelx12.syntax.Limits;
import io.camelx12.syntax.internal.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.concurrent.ConcurrentHashMap;
import javax.xml.XMLConstants;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;

/** Reads XML back as JSON documents: one at its root, or any number inside an {@code x12} element. */
public final class XmlReader implements DocumentSource {
    /** The element around several documents. */
    public static final String WRAPPER = "x12";

    private static final String NO_DOCTYPE =
            "a DOCTYPE is not allowed: remove it, and write out any entities that it declares";

    /** The outlines made so far, kept for as long as the parser that owns them. */
    public static final class Types {
        private final Definitions definitions;
        private final Map<String, Outline> outlines = new ConcurrentHashMap<>();

        public Types(Definitions definitions) {
            this.definitions = definitions;
        }

        private @Nullable Outline outline(String type) {
            return outlines.computeIfAbsent(type, any -> {
                String set = type.equals(Definition.RAW) ? "" : definitions.set(type);
                return set == null ? null : OutlineBuilder.of(definitions, set, Definitions.RELEASES);
            });
        }

        private String names() {
            return String.join(
                    ", ", definitions.choices().stream().map(definitions::type).toList());
        }
    }

    private final InputStream stream;
    private final Types types;
    private final Limits limits;
    private final JsonTreeBuilder trees;
    private @Nullable XmlText text;
    private @Nullable XMLStreamReader xml;
    private boolean started;
    private boolean ended;
    private int line = 1;

    public XmlReader(InputStream stream, Types types, Limits limits) {
        this.stream = stream;
        this.types = types;
        this.limits = limits;
        this.trees = new JsonTreeBuilder(limits);
    }

    @Override
    public @Nullable JsonTree next() {
        byte[] json = nextJson();
        if (json == null) {
            return null;
        }
        try (JsonParser parser = TrustedJson.parser(json)) {
            return trees.read(parser);
        }
    }

    private byte @Nullable [] nextJson() {
        if (ended) {
            return null;
        }
        ended = true;
        try {
            if (text == null || xml == null) {
                text = new XmlText(stream, limits);
                if (!text.skipPadding()) {
                    return null;
                }
                xml = factory().createXMLStreamReader(text);
            }
            return document(xml, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (XMLStreamException e) {
            if (e.getNestedException() instanceof IOException cause) {
                throw new UncheckedIOException(cause);
            }
            throw new BadDocumentException(describe(e));
        } catch (MissingResourceException e) {
            // Java 17's parser has no message for a forbidden character in a DOCTYPE, and fails as it looks for one.
            throw new BadDocumentException(NO_DOCTYPE);
        }
    }

    private static XMLInputFactory factory() {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
        // Java counts each escaped ampersand of a whole stream as an entity. With no DTD nothing can expand.
        for (String limit : List.of("totalEntitySizeLimit", "maxGeneralEntitySizeLimit", "maxElementDepth")) {
            factory.setProperty("http://www.oracle.com/xml/jaxp/properties/" + limit, "0");
        }
        return factory;
    }

    private byte @Nullable [] document(XMLStreamReader reader, XmlText source) throws XMLStreamException {
        source.beginDocument();
        if (!seekDocument(reader, source)) {
            return null;
        }
        String type = reader.getLocalName();
        Outline outline = types.outline(type);
        XmlElements elements = new XmlElements(reader, limits);
        if (outline == null) {
            elements.skip();
            ended = false;
            throw new BadDocumentException("the element " + Text.quote(type)
                    + " is not a type of document: use raw or one of " + types.names());
        }
        String json = elements.document(type, outline);
        ended = false;
        if (!elements.problems().isEmpty()) {
            throw new BadDocumentException(elements.problems());
        }
        return json.getBytes(UTF_8);
    }

    private boolean seekDocument(XMLStreamReader reader, XmlText source) throws XMLStreamException {
        while (reader.hasNext()) {
            int event = reader.next();
            line = Math.max(line, reader.getLocation().getLineNumber() + source.skippedLines());
            if (event == DTD) {
                throw new BadDocumentException(NO_DOCTYPE);
            } else if (event == START_ELEMENT) {
                boolean wrapper = !started && reader.getLocalName().equals(WRAPPER);
                started = true;
                if (!wrapper) {
                    return true;
                }
            } else if (reader.isCharacters() && !reader.isWhiteSpace()) {
                ended = false;
                throw new BadDocumentException(
                        "the text " + Text.quote(reader.getText().strip()) + " stands outside any document");
            }
        }
        return false;
    }

    private String describe(XMLStreamException e) {
        Location at = e.getLocation();
        String cause = String.valueOf(e.getMessage()).replaceFirst("(?s)^ParseError.*?Message: ", "");
        if (at == null || at.getLineNumber() < 1) {
            return "this is not well-formed XML: " + cause;
        }
        line = at.getLineNumber() + (text == null ? 0 : text.skippedLines());
        return "this is not well-formed XML at line " + line + ", column " + at.getColumnNumber() + ": " + cause;
    }

    @Override
    public int line() {
        return line;
    }

    @Override
    public void close() {
        try {
            stream.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
