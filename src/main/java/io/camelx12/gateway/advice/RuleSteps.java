package io.camelx12.gateway.advice;

import io.camelx12.camel.X12Headers;
import io.camelx12.camel.X12Properties;
import io.camelx12.gateway.inbound.Reception;
import io.camelx12.gateway.inbound.Steps;
import io.camelx12.gateway.ledger.Ids;
import io.camelx12.gateway.ledger.Ledger;
import io.camelx12.gateway.partner.Partner;
import io.camelx12.validation.Verdict;
import java.util.Objects;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The steps of routes/inbound.yaml that apply business rules. For a partner with none, they do nothing. */
@Configuration(proxyBeanMethods = false)
class RuleSteps {
    private static final String REVIEW = "CamelX12Review";
    private static final String NEW_MARK = "CamelX12NewNumber";

    @Bean
    Processor chooseRules(Ledger ledger, AdviceBook book, Unsendable unsendable, Ids ids) {
        return exchange -> {
            Reception reception = Reception.of(exchange);
            Partner partner = reception.admission().partner();
            if (partner != null && (!partner.settings().inbound().rules().isEmpty() || Review.isSecond(reception))) {
                exchange.setProperty(REVIEW, new Review(reception, ledger, book, unsendable, ids.next()));
            }
        };
    }

    @Bean
    Processor applyRules() {
        return exchange -> {
            if (exchange.getProperty(REVIEW) instanceof Review review) {
                Verdict before = verdict(exchange);
                Review.Judged judged = review.judge(before);
                exchange.setProperty(NEW_MARK, judged.newMark());
                if (!judged.verdict().equals(before)) {
                    exchange.getMessage().setBody(judged.verdict());
                    exchange.setProperty(X12Properties.VERDICT, judged.verdict());
                    exchange.getMessage()
                            .setHeader(
                                    X12Headers.STATUS, judged.verdict().status().id());
                }
            }
        };
    }

    @Bean
    Processor noteVerdict() {
        return exchange -> {
            if (exchange.getProperty(REVIEW) instanceof Review review) {
                if (!(exchange.getProperty(Steps.DOCUMENT) instanceof Long document)) {
                    throw new IllegalStateException("the step noteVerdict must come after identify");
                }
                review.note(document, verdict(exchange), Objects.toString(exchange.getProperty(NEW_MARK), ""));
            }
        };
    }

    @Bean
    Processor advise() {
        return exchange -> {
            if (exchange.getProperty(REVIEW) instanceof Review review) {
                review.joinCommit();
            }
        };
    }

    private static Verdict verdict(Exchange exchange) {
        if (exchange.getProperty(X12Properties.VERDICT) instanceof Verdict verdict) {
            return verdict;
        }
        throw new IllegalStateException("this step must come after x12:validate");
    }
}
