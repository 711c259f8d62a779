/**
 * Each partner's ISA identities, control numbers and duplicate marks. Tables name a partner as its file does, and their
 * rows are moved from here when the same identities appear under another name.
 */
@NullMarked
package io.camelx12.gateway.store.partner;

import org.jspecify.annotations.NullMarked;
