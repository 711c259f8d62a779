package io.camelx12.gateway.advice;

import io.camelx12.gateway.background.Loops;
import io.camelx12.gateway.background.Routes;
import io.camelx12.gateway.broker.Broker;
import io.camelx12.gateway.outbound.QueueReader;
import io.camelx12.gateway.outbound.Submission;
import io.camelx12.gateway.transport.support.Text;
import io.camelx12.syntax.X12Exception;
import java.io.IOException;
import java.util.Map;
import org.apache.camel.Processor;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Component;

/** Sends each message on x12.advice down its route. The ledger has no part in that, so its outage can't fail one. */
@Component
class AdviceQueue implements AutoCloseable {
    static final String NAME = "x12.advice";

    private static final String ADVICE = "CamelX12Advice";

    private final Routes routes;
    private final Loops loops;
    private final QueueReader<Taken> reader;

    /** A message with what it says, or else with why it says nothing. */
    record Taken(Submission submission, @Nullable AdviceMessage message, String fault) {}

    AdviceQueue(Broker broker, Routes routes, Loops loops, AdviceDesk desk) {
        this.routes = routes;
        this.loops = loops;
        reader = new QueueReader<>(NAME, broker, loops, this::read, all -> all.forEach(desk::settle));
    }

    @Bean
    static Processor readAdvice() {
        return exchange -> exchange.setProperty(
                ADVICE, AdviceMessage.parse(exchange.getMessage().getMandatoryBody(String.class)));
    }

    private Taken read(Submission submission) {
        String unreadable = submission.unreadable();
        if (unreadable != null) {
            return new Taken(submission, null, unreadable);
        }
        try {
            Object read =
                    routes.run("direct:advice", submission.text(), Map.of()).getProperty(ADVICE);
            return read instanceof AdviceMessage message
                    ? new Taken(submission, message, "")
                    : new Taken(submission, null, "the route direct:advice ended before its step readAdvice");
        } catch (X12Exception e) {
            return new Taken(submission, null, Text.cause(e));
        } catch (IOException | RuntimeException | StackOverflowError e) {
            if (!loops.isRunning()) {
                throw new IllegalStateException("a message was given back: " + Text.cause(e), e);
            }
            return new Taken(submission, null, "the route direct:advice failed: " + Text.cause(e));
        }
    }

    @Override
    public void close() {
        reader.close();
    }
}
