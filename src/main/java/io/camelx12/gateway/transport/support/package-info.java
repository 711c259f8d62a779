/**
 * What every kind of mailbox needs: backoff, a record of faults, and safe text.
 * Not for use outside the transport packages.
 */
@NullMarked
package io.camelx12.gateway.transport.support;

import org.jspecify.annotations.NullMarked;
