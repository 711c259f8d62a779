/**
 * From a mailbox to the ledger: files are stored, admitted, validated and acknowledged.
 * routes/inbound.yaml puts these steps in order.
 */
@NullMarked
package io.camelx12.gateway.inbound;

import org.jspecify.annotations.NullMarked;
