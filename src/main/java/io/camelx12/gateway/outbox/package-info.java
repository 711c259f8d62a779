/**
 * From the ledger outwards: messages to queues, and interchanges to mailboxes.
 * Each partner is retried on its own, so none holds up another.
 */
@NullMarked
package io.camelx12.gateway.outbox;

import org.jspecify.annotations.NullMarked;
