package io.camelx12.benchmark;

import io.xlate.edi.stream.EDIInputFactory;
import io.xlate.edi.stream.EDIStreamEvent;
import io.xlate.edi.stream.EDIStreamException;
import io.xlate.edi.stream.EDIStreamReader;
import java.io.InputStream;

/** The slower peer's parse: envelopes checked, no transaction schema, and no String made of any element. */
final class Staedi {
    private Staedi() {}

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
