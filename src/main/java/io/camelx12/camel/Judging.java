package io.camelx12.camel;

import io.camelx12.canonical.CanonicalJson;
import io.camelx12.syntax.Transaction;
import io.camelx12.validation.Status;
import io.camelx12.validation.Validator;
import io.camelx12.validation.Verdict;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;

/** Validates the transactions of one message, and converts them to canonical documents. */
final class Judging {
    private final Settings settings;
    private final Exchange exchange;

    Judging(Settings settings, Exchange exchange) {
        this.settings = settings;
        this.exchange = exchange;
    }

    void validate(@Nullable Object body) {
        verdicts(body, true, settings.throwsOnRejection());
    }

    /** A line for each transaction. */
    String json(@Nullable Object body) {
        List<Verdict> verdicts = verdicts(body, false, !settings.convertsRejected());
        CanonicalJson json = settings.json(exchange);
        return verdicts.size() == 1
                ? json.toString(verdicts.get(0))
                : verdicts.stream().map(json::toString).collect(Collectors.joining("\n"));
    }

    /** One transaction as its own element, and any other number inside an {@code x12} element. */
    String xml(@Nullable Object body) {
        List<Verdict> verdicts = verdicts(body, false, !settings.convertsRejected());
        CanonicalXml xml = CanonicalXml.of(settings.json(exchange));
        return verdicts.size() == 1 ? xml.toString(verdicts.get(0)) : verdicts.stream().map(xml::toString).collect(Collectors.joining("", CanonicalXml.OPENING, CanonicalXml.CLOSING));
    }

    Transactions model(@Nullable Object body) {
        return read(body).transactions();
    }

    private Reading read(@Nullable Object body) {
        Reading reading = Reading.of(exchange, body, settings);
        HeaderWriter.common(exchange.getMessage(), reading.transactions());
        HeaderWriter.set(exchange.getMessage(), X12Headers.PARTNER, settings.partner(exchange));
        PassedOver.refuse(
                settings.reading(exchange).source(),
                reading.transactions(),
                settings.validator(exchange).policy());
        return reading;
    }

    private List<Verdict> verdicts(@Nullable Object body, boolean afresh, boolean mustPass) {
        Part part = Part.of(exchange);
        List<Verdict> verdicts = part != null && part.holds(body) ? List.of(judge(part, afresh)) : judge(body, afresh);
        Verdict worst =
                verdicts.stream().max(Comparator.comparing(Verdict::status)).orElse(null);
        exchange.setProperty(X12Properties.VERDICT, worst);
        if (worst != null && verdicts.size() == 1) {
            HeaderWriter.verdict(exchange.getMessage(), worst);
        } else {
            exchange.getMessage().setHeader(X12Headers.STATUS, (worst == null ? Status.ACCEPTED : worst.status()).id());
        }
        if (worst != null && !worst.isAccepted() && mustPass) {
            throw X12ValidationException.rejected(worst);
        }
        return verdicts;
    }

    private Verdict judge(Part part, boolean afresh) {
        String partner = settings.partner(exchange);
        if (!partner.isEmpty()) {
            exchange.getMessage().setHeader(X12Headers.PARTNER, partner);
        }
        Verdict verdict = afresh ? null : part.verdict();
        if (verdict == null) {
            verdict = settings.judge(exchange, part.transaction());
part.record(verdict, settings.validator(exchange).policy());
        }
        return verdict;
    }

    private List<Verdict> judge(@Nullable Object body, boolean afresh) {
        // After a plain split of the model, the whole message's acknowledgment must still learn each verdict.
        Reading whole = Reading.of(exchange);
        Reading reading = read(body);
        Validator validator = settings.validator(exchange);
        boolean sameReading = Bodies.isModel(body);
List<Verdict> verdicts = new ArrayList<>();
        for (Transaction transaction : reading.transactions()) {
            Verdict verdict = body instanceof Verdict given ? given : whole == null ? null : whole.verdict(transaction);
            if (afresh || verdict == null) {
                verdict = settings.judge(exchange, transaction);
                if (whole != null && sameReading) {
                    whole.record(verdict, validator.policy());
                }
                }
reading.record(verdict, validator.policy());
            verdicts.add(verdict);
        }
        return verdicts;
    }
}
