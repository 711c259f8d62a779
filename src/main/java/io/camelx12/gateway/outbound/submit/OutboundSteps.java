package io.camelx12.gateway.outbound.submit;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.camelx12.camel.X12Headers;
import io.camelx12.gateway.outbound.translate.Refusal;
import io.camelx12.gateway.outbound.translate.Translation;
import io.camelx12.gateway.outbound.translate.Translator;
import org.apache.camel.Message;
import org.apache.camel.Processor;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The steps that routes/outbound.yaml names. */
@Configuration(proxyBeanMethods = false)
class OutboundSteps {

    /** The document that was read. It is kept on the exchange, so that each part of a split message has its own. */
    private static final String DOCUMENT = "CamelX12Submitted";

    /** Set once that document has passed its checks. */
    private static final String CHECKED = "CamelX12Checked";

    /** Only the exchange holds the parsed document, so that it is freed when the route ends. */
    private record Read(SubmittedDocument document, Translation translation) {}

    @Bean
    Processor readDocument(Translator translator) {
        return exchange -> {
            Message message = exchange.getMessage();
            String text = message.getMandatoryBody(String.class);
            byte[] json = (text.startsWith("\uFEFF") ? text.substring(1) : text).getBytes(UTF_8);
            Submission.of(exchange).read(text);
            Translation translation;
            try {
                translation = translator.read(json);
            } catch (Refusal refusal) {
                Submission.of(exchange).blame(refusal, text, null);
                throw refusal;
            }
            SubmittedDocument document = SubmittedDocument.read(json, translation);
            Submission.of(exchange).workOn(document);
            exchange.setProperty(DOCUMENT, new Read(document, translation));
            exchange.removeProperty(CHECKED);
            message.setHeader(X12Headers.PARTNER, translation.partner().name());
            message.setHeader(X12Headers.TYPE, translation.type());
            message.setHeader(X12Headers.SET, translation.set());
        };
    }

    @Bean
    Processor checkDocument() {
        return exchange -> {
            if (!(exchange.getProperty(DOCUMENT) instanceof Read read)) {
                throw new IllegalStateException("the step checkDocument must come after readDocument");
            }
            SubmittedDocument document = read.document();
            try {
                Translation.Result result = read.translation().check();
                document = document.checked(read.translation(), result);
                Submission.of(exchange).workOn(document);
                result.requireSendable();
            } catch (Refusal refusal) {
                Submission.of(exchange).blame(refusal, new String(document.json(), UTF_8), document);
                throw refusal;
            }
            exchange.setProperty(CHECKED, document);
            exchange.getMessage().setHeader(X12Headers.NUMBER, document.number());
        };
    }

    @Bean
    Processor queueDocument() {
        return exchange -> {
            if (!(exchange.getProperty(CHECKED) instanceof SubmittedDocument checked)) {
                throw new IllegalStateException("the step queueDocument must come after checkDocument");
            }
            Submission.of(exchange).queue(checked);
        };
    }
}
