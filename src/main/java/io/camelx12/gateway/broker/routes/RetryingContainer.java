package io.camelx12.gateway.broker.routes;

import io.camelx12.gateway.broker.Queues;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.MessageConsumer;
import jakarta.jms.Session;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.camel.component.jms.DefaultJmsMessageListenerContainer;
import org.apache.camel.component.jms.JmsEndpoint;
import org.jspecify.annotations.Nullable;
import org.springframework.jms.support.JmsUtils;

/**
 * Runs a route's JMS consumers, and pauses one whose message has failed. ActiveMQ's own redelivery delay would not do:
 * it can't be cut short for a shutdown, and meanwhile the consumer takes the next message from its fellows.
 */
final class RetryingContainer extends DefaultJmsMessageListenerContainer {
    private static final long WAIT_FOR_A_HINT_MILLIS = 30_000;

    private final Set<MessageConsumer> waitingForHints = ConcurrentHashMap.newKeySet();
    private final JmsEndpoint endpoint;
    private final RouteRetries retries;

    RetryingContainer(JmsEndpoint endpoint, RouteRetries retries) {
        super(endpoint);
        this.endpoint = endpoint;
        this.retries = retries;
    }

    private boolean redelivers() {
        return isSessionTransacted() || getSessionAcknowledgeMode() == Session.CLIENT_ACKNOWLEDGE;
    }

    /**
     * Each wait that ends costs a round trip to the broker, so an idle worker waits long, and a shutdown closes its
     * consumer. A hint that is lost that way does no harm. Other routes' consumers wait briefly, and are let finish.
     */
    @Override
    protected @Nullable Message receiveMessage(MessageConsumer consumer) throws JMSException {
        if (!Queues.WORK.equals(endpoint.getDestinationName())) {
            return super.receiveMessage(consumer);
        }
        waitingForHints.add(consumer);
        try {
            return isActive() ? consumer.receive(WAIT_FOR_A_HINT_MILLIS) : null;
        } finally {
            waitingForHints.remove(consumer);
        }
    }

    @Override
    protected void doShutdown() throws JMSException {
        waitingForHints.forEach(JmsUtils::closeMessageConsumer);
        super.doShutdown();
    }

    @Override
    protected void doExecuteListener(Session session, Message message) throws JMSException {
        if (redelivers()) {
            retries.attempt(
                    endpoint,
                    message,
                    () -> super.doExecuteListener(session, message),
                    () -> isRunning() && runningAllowed());
        } else {
            super.doExecuteListener(session, message);
        }
    }

    /** Camel's handler would log a stack trace at each attempt. */
    @Override
    protected void invokeErrorHandler(Throwable failure) {
        if (!redelivers() || endpoint.getConfiguration().getErrorHandler() != null) {
            super.invokeErrorHandler(failure);
        }
    }
}
