package io.camelx12.benchmark;

import jakarta.jms.Connection;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.JMSException;
import jakarta.jms.MessageProducer;
import jakarta.jms.Session;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * The plain route as a skilled user would write it: the fastest parser, and one JMS transaction for 500 orders or for
 * all the files of a poll. A file is deleted once its orders are committed. Like {@link PlainRoute}, it validates nothing,
 * makes no JSON, keeps no ledger and sends no 997.
 */
final class BatchingRoute implements AutoCloseable {
    private final CamelContext context = new DefaultCamelContext();
    private final List<Path> sentFiles = new ArrayList<>();
    private final Connection connection;
    private final Session session;
    private final MessageProducer producer;
    private int uncommitted;

    BatchingRoute(Path folder, ConnectionFactory broker, String queue) throws Exception {
        connection = broker.createConnection();
        session = connection.createSession(true, Session.SESSION_TRANSACTED);
        producer = session.createProducer(session.createQueue(queue));
        context.setStreamCaching(false);
        context.addRoutes(new RouteBuilder() {
            @Override
            public void configure() {
                from("file:" + folder + "?noop=true&idempotent=false&greedy=true&initialDelay=0&delay=20")
                        .process(BatchingRoute.this::take);
            }
        });
        context.start();
    }

    private void take(Exchange exchange) throws IOException, SAXException, JMSException {
        Path file = exchange.getMessage().getBody(File.class).toPath();
        try (InputStream in = Files.newInputStream(file)) {
            EdiReader.parse(in, new Splitter());
        }
        sentFiles.add(file);
        if (exchange.getProperty(Exchange.BATCH_COMPLETE, Boolean.class)) {
            commit();
        }
    }

    private void send(String order) throws SAXException {
        try {
            producer.send(session.createTextMessage(order));
            if (++uncommitted == LocalBroker.BATCH) {
                commit();
            }
        } catch (JMSException | IOException e) {
            throw new SAXException(e);
        }
    }

    private void commit() throws JMSException, IOException {
        session.commit();
        uncommitted = 0;
        for (Path file : sentFiles) {
            Files.delete(file);
        }
        sentFiles.clear();
    }

    /** Puts each transaction's segments together again. */
    private final class Splitter extends DefaultHandler {
        private final StringBuilder text = new StringBuilder();
        private int position;

        @Override
        public void startElement(String uri, String localName, String name, Attributes attributes) {
            switch (localName) {
                case "transaction" -> text.setLength(0);
                case "segment" -> {
                    text.append(attributes.getValue(0));
                    position = 0;
                }
                case "element" -> {
                    // Empty elements are not reported, but an id such as BEG05 ends in the position.
                    String id = attributes.getValue(0);
                    for (int at = Integer.parseInt(id, id.length() - 2, id.length(), 10); position < at; position++) {
                        text.append('*');
                    }
                }
                default -> {
                    // Envelopes are not passed on.
                }
            }
        }

        @Override
        public void characters(char[] characters, int start, int length) {
            text.append(characters, start, length);
        }

        @Override
        public void endElement(String uri, String localName, String name) throws SAXException {
            if (localName.equals("segment")) {
                text.append('~');
            } else if (localName.equals("transaction")) {
                send(text.toString());
            }
        }
    }

    @Override
    public void close() throws JMSException {
        context.stop();
        connection.close();
    }
}
