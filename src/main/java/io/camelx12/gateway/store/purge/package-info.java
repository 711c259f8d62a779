/** Removes from the ledger what is past its retention time, by the rule that each table gives. */
@NullMarked
package io.camelx12.gateway.store.purge;

import org.jspecify.annotations.NullMarked;
