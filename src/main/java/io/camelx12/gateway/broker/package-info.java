/**
 * The ActiveMQ broker, embedded or external, and the connections to it.
 * No connection made here deserializes a Java object.
 */
@NullMarked
package io.camelx12.gateway.broker;

import org.jspecify.annotations.NullMarked;
