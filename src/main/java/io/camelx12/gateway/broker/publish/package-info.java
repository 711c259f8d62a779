/** Moves the outbox to the broker, so that each message is published once. */
@NullMarked
package io.camelx12.gateway.broker.publish;

import org.jspecify.annotations.NullMarked;
