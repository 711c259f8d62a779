package io.camelx12.gateway.transport.as2;

/** Our HTTP response. */
sealed interface Reply {

    record Plain(int status, String text) implements Reply {}

    record Mdn(int status, Packet packet) implements Reply {}
}
