/**
 * A partner's TA1, TA3, 997, 999 and 824, matched to what we sent.
 * One that matches nothing is kept and flagged.
 */
@NullMarked
package io.camelx12.gateway.receipts;

import org.jspecify.annotations.NullMarked;
