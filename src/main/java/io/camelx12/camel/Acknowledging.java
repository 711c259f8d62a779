package io.camelx12.camel;

import io.camelx12.ack.AcknowledgmentOptions;
import io.camelx12.syntax.Identity;
import io.camelx12.syntax.InterchangeHeader;
import io.camelx12.syntax.ReadOptions;
import io.camelx12.syntax.X12Exception;
import io.camelx12.validation.Status;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.util.List;
import org.apache.camel.Exchange;
import org.apache.camel.Message;

/** Replaces a message with its acknowledgment: one interchange for each that it held. */
final class Acknowledging {
    private final Settings settings;
    private final Exchange exchange;

    Acknowledging(Settings settings, Exchange exchange) {
        this.settings = settings;
        this.exchange = exchange;
    }

    void answer() {
        Split split = Split.of(exchange);
        if (split == null) {
            answerWhole();
            return;
        }
        Part part = Part.of(exchange);
        if (part != null && part.isWorking(split, exchange)) {
            throw new X12Exception(
                    "x12:acknowledge answers whole interchanges, so it belongs after the end of the split");
        }
        write(split.answers(), split.passedOverData());
        split.acknowledged();
    }

    private void answerWhole() {
        Object body = exchange.getMessage().getBody();
        Reading reading = Reading.of(exchange);
        if (reading == null) {
            reading = Reading.of(exchange, body, settings);
            // A rejected envelope is answered, but nothing can be said of data outside any.
            X12ValidationException lost = PassedOver.around(
                    settings.reading(exchange).source(),
                    reading.transactions().findings(),
                    settings.validator(exchange).policy());
            if (lost != null) {
                throw lost;
            }
        }
        write(
                reading.answers(exchange, settings.validator(exchange)),
                Status.of(reading.transactions().findings()) == Status.REJECTED);
    }

    private void write(List<Answer> answers, boolean passedOverData) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Status status = passedOverData ? Status.REJECTED : Status.ACCEPTED;
        Charset charset = null;
        for (Answer answer : answers) {
            AcknowledgmentOptions options = settings.acknowledging(exchange, answer.interchange());
            if (answer.acknowledgment(options).write(out, settings.numbers(exchange), settings.clock())) {
                charset = options.writing() == null
                        ? answer.interchange().charset()
                        : options.writing().charset();
            }
            status = answer.status().compareTo(status) > 0 ? answer.status() : status;
        }
        Message message = exchange.getMessage();
        if (charset == null) {
            HeaderWriter.clear(message);
            message.setBody(null);
            exchange.setRouteStop(settings.stopsIfNoneDue());
        } else {
            describe(message, out.toByteArray(), charset);
        }
        HeaderWriter.set(message, X12Headers.PARTNER, settings.partner(exchange));
        message.setHeader(X12Headers.STATUS, status.id());
    }

    private void describe(Message message, byte[] reply, Charset charset) {
        Transactions written = Bodies.read(exchange, reply, ReadOptions.DEFAULT.withCharset(charset));
        HeaderWriter.common(message, written);
        message.setBody(reply);
        if (!settings.keepsFileName()) {
            // Partners reuse file names, so under its input's name one acknowledgment could overwrite another.
            InterchangeHeader header = written.interchanges().get(0).header();
            message.setHeader(
                    Exchange.FILE_NAME,
                    "ack-" + safe(header.sender()) + "-" + safe(header.receiver()) + "-" + header.control() + ".edi");
        }
    }

    private static String safe(Identity identity) {
        return identity.id().replaceAll("[^A-Za-z0-9]", "_");
    }
}
