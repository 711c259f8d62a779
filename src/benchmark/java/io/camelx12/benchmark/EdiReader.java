package io.camelx12.benchmark;

import com.berryworks.edireader.EDIReader;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** The fastest peer's parse: it checks envelopes, and reports elements to a handler that ignores them. */
public final class EdiReader {
    private EdiReader() {}

    /** Prints the number of transactions in a file. */
    public static void main(String[] arguments) throws IOException, SAXException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(Path.of(arguments[0])), 1 << 16)) {
            System.out.println(count(in));
        }
    }

    static int count(InputStream in) throws IOException, SAXException {
        int[] transactions = {0};
        parse(in, new DefaultHandler() {
            @Override
            public void startElement(String uri, String localName, String name, Attributes attributes) {
                transactions[0] += localName.equals("transaction") ? 1 : 0;
            }
        });
        return transactions[0];
    }

    static void parse(InputStream in, DefaultHandler handler) throws IOException, SAXException {
        EDIReader reader = new EDIReader();
        reader.setContentHandler(handler);
        reader.parse(new InputSource(new InputStreamReader(in, StandardCharsets.ISO_8859_1)));
    }
}
