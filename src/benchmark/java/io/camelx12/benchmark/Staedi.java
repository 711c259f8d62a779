package io.camelx12.benchmark;

import io.xlate.edi.stream.EDIInputFactory;
import io.xlate.edi.stream.EDIStreamEvent;
import io.xlate.edi.stream.EDIStreamException;
import io.xlate.edi.stream.EDIStreamReader;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** The peer's parse: envelopes checked, no transaction schema, and no String made of any element. */
public final class Staedi {
    private Staedi() {}

    /** Prints the number of transactions in a file. */
    public static void main(String[] arguments) throws IOException, EDIStreamException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(Path.of(arguments[0])), 1 << 16)) {
            System.out.println(parse(in));
        }
    }

    static int parse(InputStream in) throws EDIStreamException {
        EDIStreamReader reader = EDIInputFactory.newFactory().createEDIStreamReader(in);
        int transactions = 0;
        while (reader.hasNext()) {
            EDIStreamEvent event = reader.next();
            if (event.isError()) {
                throw new IllegalStateException(reader.getErrorType() + " at " + reader.getLocation());
            }
            transactions += event == EDIStreamEvent.END_TRANSACTION ? 1 : 0;
        }
        return transactions;
    }
}
