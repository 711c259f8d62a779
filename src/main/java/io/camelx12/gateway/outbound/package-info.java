/**
 * From x12.out to a partner's mailbox: documents are checked, stored, batched and numbered.
 * What becomes of each is told on x12.status, and what can never be sent on x12.dead.
 */
@NullMarked
package io.camelx12.gateway.outbound;

import org.jspecify.annotations.NullMarked;
