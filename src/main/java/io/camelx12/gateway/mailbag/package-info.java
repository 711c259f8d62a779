/**
 * X12.56 mailbags, in which a VAN wraps interchanges: checked and answered on the way in,
 * and written on the way out for a mailbox that is set to use them.
 */
@NullMarked
package io.camelx12.gateway.mailbag;

import org.jspecify.annotations.NullMarked;
