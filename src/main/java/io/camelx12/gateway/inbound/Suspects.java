package io.camelx12.gateway.inbound;

import io.camelx12.gateway.ledger.Leases;
import io.camelx12.gateway.ledger.Ledger;
import io.camelx12.gateway.ledger.Sql;
import io.camelx12.gateway.ledger.StoredFile;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.springframework.stereotype.Component;

/**
 * Keeps a file that kills the process from doing so for ever. A dead process records nothing, so the start of the work
 * is recorded instead. Only a file that is older than this process costs that commit: any killer soon is.
 */
@Component
final class Suspects {
    /** Fewer may be chance, and leave the file its place in the lane. */
    private static final int DEATHS_TO_STEP_ASIDE = 3;

    private static final String DEATHS = "SELECT COUNT(*) FROM unfinished WHERE file_id = ? AND node <> ?";

    private final Ledger ledger;
    private final long node;
    private final Object oneAtATime = new Object();

    Suspects(Ledger ledger, Leases leases) {
        this.ledger = ledger;
        this.node = leases.node();
    }

    /**
     * Does the work, or has the file fail if it has been under way at too many deaths. After that it gets one more try
     * for each attempt that it has left. Both ways give what to record of the file.
     */
    Consumer<Sql> watch(StoredFile file, Supplier<Consumer<Sql>> work, Supplier<Consumer<Sql>> fail) {
        if (file.id() > node) {
            return work.get();
        }
        long deaths = ledger.read(sql -> sql.number(DEATHS, file.id(), node));
        if (deaths >= DEATHS_TO_STEP_ASIDE) {
            String forgive = """
                    DELETE FROM unfinished WHERE file_id = ?
                    AND node = (SELECT MIN(node) FROM unfinished WHERE file_id = ?)""";
            return fail.get().andThen(sql -> sql.update(forgive, file.id(), file.id()));
        }
        if (deaths == 0) {
            return begin(file, work);
        }
        // Or the files that ran beside a killer would share its blame each time.
        synchronized (oneAtATime) {
            return begin(file, work);
        }
    }

    private Consumer<Sql> begin(StoredFile file, Supplier<Consumer<Sql>> work) {
        ledger.write(sql -> sql.update("INSERT INTO unfinished VALUES (?, ?) ON CONFLICT DO NOTHING", file.id(), node));
        return work.get().andThen(sql -> sql.update("DELETE FROM unfinished WHERE file_id = ?", file.id()));
    }
}
