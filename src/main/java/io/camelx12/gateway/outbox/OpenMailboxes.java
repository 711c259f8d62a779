package io.camelx12.gateway.outbox;

import io.camelx12.gateway.transport.Mailbox;
import java.util.Map;

/** The running gateway's mailboxes. */
public record OpenMailboxes(Map<String, Mailbox> byName) {}
