package io.camelx12.gateway.inbound.extract;

import io.camelx12.gateway.config.Configuration;
import io.camelx12.gateway.inbound.admit.StoredFileReader;
import io.camelx12.gateway.runtime.Loops;
import io.camelx12.gateway.runtime.SafeText;
import io.camelx12.gateway.store.Leases;
import io.camelx12.gateway.store.Leases.Lease;
import io.camelx12.gateway.store.Ledger;
import io.camelx12.gateway.store.Payloads;
import io.camelx12.gateway.store.PurgedException;
import io.camelx12.gateway.store.inbound.Extracts;
import io.camelx12.gateway.store.inbound.Extracts.Extract;
import io.camelx12.gateway.store.inbound.Extracts.Place;
import io.camelx12.gateway.store.inbound.FileState;
import io.camelx12.gateway.store.inbound.StoredFile;
import io.camelx12.syntax.Group;
import io.camelx12.syntax.Interchange;
import io.camelx12.syntax.Transaction;
import io.camelx12.syntax.TransactionPack;
import io.camelx12.syntax.X12Exception;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/**
 * Reads each large file once more after it has been processed, and stores its transactions in small packs. Offsets into
 * the file would not do: what its bytes mean depends on its encoding, on line wrapping and on the damage before them.
 */
@Component
final class LargeFiles {
    private static final Logger LOG = LoggerFactory.getLogger(LargeFiles.class);
    private static final int PACK_BYTES = 128 << 10;
    private static final int BYTES_A_COMMIT = 4 << 20;

    /** For this long a file's extracts wait for the gateway to be idle. */
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    private final Configuration configuration;
    private final Ledger ledger;
    private final Payloads payloads;
    private final Extracts extracts;
    private final Leases leases;
    private final Loops loops;
    private final Clock clock;

    LargeFiles(
            Configuration configuration,
            Ledger ledger,
            Payloads payloads,
            Extracts extracts,
            Leases leases,
            Loops loops,
            Clock clock) {
        this.configuration = configuration;
        this.ledger = ledger;
        this.payloads = payloads;
        this.extracts = extracts;
        this.leases = leases;
        this.loops = loops;
        this.clock = clock;
        loops.add("Indexing large files", Loops.IDLE_PAUSE, this::round);
    }

    /** Empty if the file is small, its turn has not come, or the pack is damaged. */
    Optional<Transaction> find(long payload, Place place) {
        return extracts.around(payload, place)
                .flatMap(PackBytes::expand)
                .flatMap(pack -> TransactionPack.find(
                        pack, place.interchange(), place.group(), place.position(), configuration.limits()));
    }

    private Optional<StoredFile> due() {
        return extracts.nextDue(clock.instant().minus(PATIENCE));
    }

    private boolean round() {
        Optional<Lease> taken = due().flatMap(any -> leases.take("extracts"));
        if (taken.isEmpty()) {
            return false;
        }
        try (Lease lease = taken.get()) {
            // Another node may have done that file before the lease was ours.
            due().filter(file -> extract(file, lease))
                    .ifPresent(file -> ledger.write(sql -> extracts.markDone(sql, file)));
        }
        return true;
    }

    /** False if it was interrupted. What cannot be read is left out, so that one file holds up no other. */
    private boolean extract(StoredFile file, Lease lease) {
        // A failed file may be one that kills whoever reads it.
        if (file.state() == FileState.FAILED || payloads.size(file.payload()).isEmpty()) {
            return true;
        }
        payloads.deleteExtracts(file.payload());
        Packer packer = new Packer(file, lease);
        try (StoredFileReader reader =
                new StoredFileReader(payloads, file, configuration.partners(), configuration.limits())) {
            for (Interchange next = nextOf(reader); next != null; next = nextOf(reader)) {
                if (!packer.add(next)) {
                    return false;
                }
            }
            packer.endPack();
            packer.store();
        } catch (PurgedException | UncheckedIOException | OutOfMemoryError e) {
            LOG.warn("File {} was not indexed, so its documents are slow to open: {}", file.id(), SafeText.cause(e));
        }
        return true;
    }

    /** Null also where the file stops being readable, which its record already says. */
    private static @Nullable Interchange nextOf(StoredFileReader reader) {
        try {
            return reader.next();
        } catch (X12Exception unreadable) {
            return null;
        }
    }

    /** One pass over a file. */
    private final class Packer {
        private final StoredFile file;
        private final Lease lease;
        private final List<Extract> finished = new ArrayList<>();
        private TransactionPack pack = new TransactionPack();
        private @Nullable Place first;
        private long unstored;

        Packer(StoredFile file, Lease lease) {
            this.file = file;
            this.lease = lease;
        }

        /** False if the work is to stop. */
        boolean add(Interchange interchange) {
            for (Group group : interchange.groups()) {
                for (Transaction transaction : group.transactions()) {
                    // A long transaction begins a pack, so that its neighbours are not read with it.
                    if (pack.size() + transaction.table().length() > PACK_BYTES) {
                        endPack();
                        if (!lease.isHeld() || !loops.proceed()) {
                            return false;
                        }
                    }
                    first = first != null ? first : new Place(interchange.index(), group.index(), transaction.index());
                    pack.add(transaction);
                }
            }
            return true;
        }

        void endPack() {
            if (first != null) {
                finished.add(new Extract(first, PackBytes.compress(pack.toBytes())));
                unstored += pack.size();
                pack = new TransactionPack();
                first = null;
            }
            if (unstored >= BYTES_A_COMMIT) {
                store();
            }
        }

        void store() {
            ledger.write(sql -> {
                lease.fence(sql);
                extracts.add(sql, file, finished);
            });
            finished.clear();
            unstored = 0;
        }
    }
}
