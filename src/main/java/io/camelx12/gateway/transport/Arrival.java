package io.camelx12.gateway.transport;

import org.jspecify.annotations.Nullable;

/**
 * Where some content came from.
 *
 * @param source the name its sender gave it: untrusted text, never a path
 * @param size in bytes
 * @param partner AS2 only: the gateway's name for the partner that sent it
 * @param messageId AS2 only: its Message-ID, at most 255 characters
 */
public record Arrival(
        String mailbox,
        String source,
        long size,
        @Nullable String partner,
        @Nullable String messageId) {}
