package io.camelx12.gateway.outbound;

import io.camelx12.gateway.background.Loops;
import io.camelx12.gateway.background.Routes;
import io.camelx12.gateway.broker.Broker;
import io.camelx12.gateway.transport.support.Text;
import java.io.IOException;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Sends each message on x12.out down its route. */
@Component
final class OutQueue implements AutoCloseable {
    static final String NAME = "x12.out";

    private static final Logger LOG = LoggerFactory.getLogger(OutQueue.class);

    private final Routes routes;
    private final Loops loops;
    private final QueueReader<Passage> reader;

    OutQueue(Broker broker, Routes routes, Submissions submissions, Loops loops) {
        this.routes = routes;
        this.loops = loops;
        reader = new QueueReader<>(NAME, broker, loops, this::judge, submissions::store);
    }

    private Passage judge(Submission submission) {
        Passage passage = new Passage(submission);
        try {
            passage.checkMessage();
            routes.run("direct:outbound", submission.text(), Map.of(Passage.PROPERTY, passage));
            passage.checkQueued();
        } catch (Refusal refusal) {
            passage.refuse(refusal);
        } catch (IOException | RuntimeException | StackOverflowError | OutOfMemoryError e) {
            boolean othersTookTheMemory = e instanceof OutOfMemoryError && submission.size() < QueueReader.MOST_BYTES;
            if (othersTookTheMemory || !loops.isRunning()) {
                throw new IllegalStateException("a message was given back: " + Text.cause(e), e);
            }
            LOG.debug("The route direct:outbound failed", e);
            passage.refuse(new Refusal("the route direct:outbound failed: " + Text.cause(e)));
        }
        return passage;
    }

    @Override
    public void close() {
        reader.close();
    }
}
