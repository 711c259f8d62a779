package io.camelx12.benchmark;

import io.xlate.edi.stream.EDIInputFactory;
import io.xlate.edi.stream.EDIStreamException;
import io.xlate.edi.stream.EDIStreamReader;
import jakarta.jms.ConnectionFactory;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.component.jms.JmsComponent;
import org.apache.camel.impl.DefaultCamelContext;
import org.messaginghub.pooled.jms.JmsPoolConnectionFactory;

/**
 * What a team would write in an afternoon: a folder, StAEDI's parse, and a persistent message for each transaction over
 * pooled connections. It validates nothing, makes no JSON, keeps no ledger and sends no 997.
 */
final class PlainRoute implements AutoCloseable {
    private final JmsPoolConnectionFactory pool = new JmsPoolConnectionFactory();
    private final CamelContext context = new DefaultCamelContext();

    PlainRoute(Path folder, ConnectionFactory broker, String queue) throws Exception {
        pool.setConnectionFactory(broker);
        context.addComponent("jms", JmsComponent.jmsComponentAutoAcknowledge(pool));
        context.setStreamCaching(false);
        context.addRoutes(new RouteBuilder() {
            @Override
            public void configure() {
                from("file:" + folder + "?delete=true&initialDelay=0&delay=20")
                        .split()
                        .body(InputStream.class, PlainRoute::transactions)
                        .streaming()
                        .to("jms:queue:" + queue);
            }
        });
        context.start();
    }

    private static Iterator<String> transactions(InputStream in) {
        EDIStreamReader reader = EDIInputFactory.newFactory().createEDIStreamReader(in);
        return Stream.generate(() -> next(reader, in))
                .takeWhile(Objects::nonNull)
                .iterator();
    }

    private static String next(EDIStreamReader reader, InputStream in) {
        StringBuilder text = new StringBuilder();
        try {
            while (reader.hasNext()) {
                switch (reader.next()) {
                    case START_TRANSACTION -> text.setLength(0);
                    case START_SEGMENT -> text.append(reader.getText());
                    case ELEMENT_DATA ->
                        text.append('*')
                                .append(reader.getTextCharacters(), reader.getTextStart(), reader.getTextLength());
                    case END_SEGMENT -> text.append('~');
                    case END_TRANSACTION -> {
                        return text.toString();
                    }
                    default -> {
                        // Envelopes are not passed on.
                    }
                }
            }
            in.close();
            return null;
        } catch (EDIStreamException | IOException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        context.stop();
        pool.stop();
    }
}
