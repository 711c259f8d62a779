package io.camelx12.gateway.outbound.envelope;

import io.camelx12.gateway.outbound.translate.Refusal;
import io.camelx12.gateway.outbound.translate.Translation;
import io.camelx12.gateway.outbound.translate.Translator;
import io.camelx12.gateway.runtime.SafeText;
import io.camelx12.gateway.runtime.StallWatch;
import io.camelx12.gateway.store.outbound.SentDocument;
import io.camelx12.syntax.Transaction;
import io.camelx12.validation.internal.DecimalMarks;
import java.util.Map;
import java.util.Optional;
import org.apache.camel.Processor;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The steps that routes/envelope.yaml names. */
@Configuration(proxyBeanMethods = false)
class EnvelopeSteps {

    @Bean
    Processor translateBatch(Translator translator, InterchangeWriter writer, StallWatch stalls) {
        return exchange -> {
            Batch batch = Batch.of(exchange);
            Map<Long, byte[]> read = writer.jsonOfSmall(batch.documents());
            batch.translate(document -> {
                stalls.progress();
                byte[] json = read.remove(document.id());
                return translate(document, json == null ? writer.json(document) : json, translator, writer);
            });
        };
    }

    /** A document was checked when it was queued, but the partner's settings may have changed while it waited. */
    private static Optional<InterchangeWriter.Translated> translate(
            SentDocument document, byte[] json, Translator translator, InterchangeWriter writer) {
        Refusal refusal;
        try {
            Translation translation = translator.reread(json, document);
            Translation.Result result = translation.check();
            result.requireSendable();
            Transaction written = DecimalMarks.forWriting(
                    result.verdict().transaction(),
                    result.verdict().layout(),
                    translation.template().writing().decimalMark());
            return Optional.of(new InterchangeWriter.Translated(document, translation.template(), written));
        } catch (Refusal unfit) {
            refusal = unfit;
        } catch (RuntimeException | LinkageError | StackOverflowError e) {
            refusal = new Refusal("it could not be converted: " + SafeText.cause(e));
        }
        writer.fail(document, refusal);
        return Optional.empty();
    }

    @Bean
    Processor numberAndEnvelope(InterchangeWriter writer) {
        return exchange -> Batch.of(exchange).envelope(writer);
    }
}
