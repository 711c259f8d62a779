package io.camelx12.gateway.outbound;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.camelx12.camel.X12Headers;
import org.apache.camel.Message;
import org.apache.camel.Processor;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The steps that routes/outbound.yaml names. */
@Configuration(proxyBeanMethods = false)
class OutboundSteps {

    @Bean
    Processor readDocument(Translator translator) {
        return exchange -> {
            Message message = exchange.getMessage();
            String text = message.getMandatoryBody(String.class);
            byte[] json = (text.startsWith("\uFEFF") ? text.substring(1) : text).getBytes(UTF_8);
            Translation translation = translator.read(json);
            Passage.of(exchange).read(json, translation);
            message.setHeader(X12Headers.PARTNER, translation.partner().name());
            message.setHeader(X12Headers.TYPE, translation.type());
            message.setHeader(X12Headers.SET, translation.set());
        };
    }

    @Bean
    Processor checkDocument() {
        return exchange -> exchange.getMessage()
                .setHeader(X12Headers.NUMBER, Passage.of(exchange).check().number());
    }

    @Bean
    Processor queueDocument() {
        return exchange -> Passage.of(exchange).queue();
    }
}
