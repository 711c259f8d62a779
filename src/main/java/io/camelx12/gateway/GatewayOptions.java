package io.camelx12.gateway;

import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How to start a gateway.
 *
 * @param config if null, the home's own config/, or without one the shipped configuration
 * @param httpPort outranks the configuration; 0 is any free port
 * @param environment what {@code ${NAME}} in a configuration file reads
 * @param properties Spring properties that outrank all others
 */
public record GatewayOptions(
        Path home,
        @Nullable Path config,
        @Nullable Integer httpPort,
        @Nullable Integer brokerPort,
        Map<String, String> environment,
        Map<String, Object> properties) {}
