/**
 * What partners' TA1s, TA3s, 997s, 999s and 824s say.
 * Not supported API: it may change in any release.
 */
@NullMarked
package io.camelx12.ack.internal;

import org.jspecify.annotations.NullMarked;
