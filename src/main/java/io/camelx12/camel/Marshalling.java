package io.camelx12.camel;

import io.camelx12.canonical.CanonicalParser;
import io.camelx12.canonical.Enveloper;
import io.camelx12.canonical.InvalidDocumentException;
import io.camelx12.canonical.JsonDocument;
import io.camelx12.canonical.JsonDocuments;
import io.camelx12.syntax.X12Exception;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Writes the model, or canonical documents, as X12. */
final class Marshalling {
    private static final int HEAD_BYTES = 1024;

    /** What may stand before the first character: blanks, and the bytes of any byte-order mark or wide encoding. */
    private static final String PADDING = "[\\s\\x00\\xEF\\xBB\\xBF\\xFE\\xFF]*";

    private static final Pattern XML = Pattern.compile(PADDING + "<");
    private static final Pattern DECLARATION = Pattern.compile(PADDING + "<\\?xml\\s[^>]*\\?>");

    private final Settings settings;
    private final Exchange exchange;

    Marshalling(Settings settings, Exchange exchange) {
        this.settings = settings;
        this.exchange = exchange;
    }

    void write(@Nullable Object body, OutputStream out) throws IOException {
        FirstHeaders headers = new FirstHeaders(out);
        if (body != null && Bodies.isModel(body)) {
            ModelWriter.write(
                    body,
                    settings.writing(exchange),
                    settings.addressing(exchange).delimiters(),
                    headers);
        } else {
            documents(body, headers);
        }
        headers.label(exchange.getMessage(), settings.writing(exchange).charset());
        HeaderWriter.set(exchange.getMessage(), X12Headers.PARTNER, settings.partner(exchange));
    }

    private void documents(@Nullable Object body, OutputStream out) throws IOException {
        Enveloper enveloper = new Enveloper(
                out,
                settings.writing(exchange),
                settings.validator(exchange),
                settings.addressing(exchange),
                settings.numbers(exchange),
                settings.clock());
        int count = 0;
        try (JsonDocuments documents = open(body)) {
            for (JsonDocument document = documents.next(); document != null; document = documents.next()) {
                enveloper.write(document);
                count++;
            }
        } catch (InvalidDocumentException e) {
            throw X12ValidationException.invalid("document " + (count + 1), e.problems());
        }
        if (count == 0) {
            throw new X12Exception("the body holds no document to write as X12");
        }
        enveloper.finish();
    }

    private JsonDocuments open(@Nullable Object body) throws IOException {
        InputStream in = new BufferedInputStream(source(body));
        in.mark(HEAD_BYTES);
        String head = new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
        in.reset();
        CanonicalParser parser = settings.parser(exchange);
        if (!XML.matcher(head).lookingAt()) {
            return parser.parseAll(in);
        }
        Matcher declaration = DECLARATION.matcher(head);
        if (Bodies.isText(body) && declaration.lookingAt()) {
            // Text has been decoded already, so the encoding that it declares no longer applies.
            in.skipNBytes(declaration.end());
        }
        return parser.parseXml(in);
    }

    private InputStream source(@Nullable Object body) {
        if (body instanceof Map || body instanceof Collection || body instanceof JsonNode) {
            return new ByteArrayInputStream(JsonMapper.shared().writeValueAsBytes(body));
        }
        return Bodies.stream(exchange, body);
    }
}
