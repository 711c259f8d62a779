package io.camelx12.gateway.inbound.process;

import io.camelx12.gateway.store.Leases.Lease;

/**
 * A worker's turn at a lane, as one file sees it.
 *
 * @param mayShare whether the file's small interchanges may join the shared commit
 * @param firstPass whether the ledger has nothing of an earlier pass over the file
 */
record Turn(Lease lease, SharedCommit shared, boolean mayShare, boolean firstPass) {
    static final String PROPERTY = "CamelX12Turn";
}
