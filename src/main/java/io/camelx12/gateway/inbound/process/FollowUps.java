package io.camelx12.gateway.inbound.process;

import static java.util.Objects.requireNonNull;

import io.camelx12.gateway.inbound.admit.IncomingInterchange;
import io.camelx12.gateway.runtime.Loops;
import io.camelx12.gateway.store.Ids;
import io.camelx12.gateway.store.Leases.Lease;
import io.camelx12.gateway.store.Ledger;
import io.camelx12.gateway.store.Sql;
import io.camelx12.gateway.store.inbound.FollowUpParts;
import io.camelx12.gateway.store.inbound.FollowUpParts.Run;
import java.io.ByteArrayOutputStream;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.apache.camel.Exchange;
import org.springframework.stereotype.Component;
import tools.jackson.databind.MappingIterator;
import tools.jackson.databind.json.JsonMapper;

/**
 * Makes work count with an interchange's commit, without holding all of it in memory or in that commit. Work that fits
 * one part is simply done in the commit. More is stored a part at a time, and the commit adds the last part, which
 * makes all of them due. Each is then done and removed in a commit of its own, before the file counts as processed, so
 * after a crash the next pass over the file does the rest.
 */
@Component
public final class FollowUps {
    static final String PROPERTY = "CamelX12FollowUps";

    private static final int ITEMS_A_PART = 1_000;
    private static final int BYTES_A_PART = 512 << 10;

    private final Ledger ledger;
    private final Ids ids;
    private final Loops loops;
    private final FollowUpParts parts;
    private final Map<String, FollowUp<?>> kinds = new HashMap<>();

    FollowUps(Ledger ledger, Ids ids, Loops loops, FollowUpParts parts, List<FollowUp<?>> kinds) {
        this.ledger = ledger;
        this.ids = ids;
        this.loops = loops;
        this.parts = parts;
        kinds.forEach(kind -> this.kinds.put(kind.kind(), kind));
    }

    /** The work of one kind that an interchange's exchange, and those split from it, have gathered. */
    public static <T> Backlog<T> backlog(Exchange exchange, FollowUp<T> kind) {
        return requireNonNull(exchange.getProperty(PROPERTY, Pass.class)).backlog(Reception.of(exchange), kind);
    }

    Pass begin() {
        return new Pass();
    }

    /** Removes what failed passes over a file left, and returns the work that committed ones have still to do. */
    List<Run> recover(long file, Lease lane) {
        if (parts.runs(file).isEmpty()) {
            return List.of();
        }
        // Once this has passed, whoever stored the parts can no longer make them due.
        ledger.write(lane::fence);
        parts.discardUnfinished(file);
        return parts.runs(file);
    }

    /** Does a run whose last part has been committed. */
    void finish(Run run, IncomingInterchange incoming) {
        FollowUp<?> kind = requireNonNull(kinds.get(run.kind()), "a later release stored this work");
        for (long part : parts.of(run)) {
            if (!loops.proceed()) {
                throw new CancellationException("the gateway is stopping");
            }
            ledger.write(sql -> {
                incoming.lease().fence(sql);
                apply(sql, kind, incoming, run.interchange(), parts.take(sql, run, part));
            });
        }
    }

    private static <T> void apply(
            Sql sql, FollowUp<T> kind, IncomingInterchange incoming, long interchange, byte[] json) {
        if (json.length > 0) {
            try (MappingIterator<T> items =
                    JsonMapper.shared().readerFor(kind.type()).readValues(json)) {
                kind.apply(sql, incoming, interchange, items.readAll());
            }
        }
    }

    /** One pass of an interchange down its route. */
    final class Pass {
        private final Map<String, Backlog<?>> backlogs = new LinkedHashMap<>();

        @SuppressWarnings("unchecked")
        private synchronized <T> Backlog<T> backlog(Reception reception, FollowUp<T> kind) {
            return (Backlog<T>)
                    backlogs.computeIfAbsent(kind.kind(), any -> new Backlog<>(FollowUps.this, reception, kind));
        }

        /** The runs that were too large for the interchange's commit. */
        synchronized List<Run> due() {
            return backlogs.values().stream()
                    .filter(Backlog::isDue)
                    .map(backlog -> backlog.run)
                    .toList();
        }
    }

    /**
     * The items of one kind from one pass. None counts unless {@link #joinCommit} is called. The reception's lock guards
     * them: the route holds it while the ledger's writer runs the commit, so the writer needs no lock of its own.
     */
    public static final class Backlog<T> {
        private final FollowUps owner;
        private final Reception reception;
        private final FollowUp<T> kind;
        private final Run run;
        private final ByteArrayOutputStream unstored = new ByteArrayOutputStream();
        private int items;
        private int stored;
        private boolean joined;
        private boolean withEachBundle;

        private Backlog(FollowUps owner, Reception reception, FollowUp<T> kind) {
            this.owner = owner;
            this.reception = reception;
            this.kind = kind;
            run = new Run(
                    owner.ids.next(), kind.kind(), reception.incoming().file().id(), reception.id());
        }

        /** Throws if the interchange has been committed, since the item would be lost. */
        public void add(T item) {
            synchronized (reception) {
                reception.requireOpen();
                // Later interchanges read what this work changes, and it locks documents in an order of its own.
                reception.commitAlone();
                if (!withEachBundle && (items == ITEMS_A_PART || unstored.size() >= BYTES_A_PART)) {
                    storePart();
                }
                unstored.writeBytes(JsonMapper.shared().writeValueAsBytes(item));
                items++;
            }
        }

        private void storePart() {
            int part = stored;
            byte[] json = unstored.toByteArray();
            owner.ledger.write(sql -> {
                reception.incoming().lease().fence(sql);
                owner.parts.add(sql, run, part, false, json);
            });
            stored++;
            unstored.reset();
            items = 0;
        }

        /**
         * Reprocessing lets documents count a bundle at a time. This has the items that were added for them count in the
         * same commit, so that no crash comes between the two.
         */
        public void joinEachBundle() {
            if (reception instanceof Reprocessing reprocessing) {
                withEachBundle = true;
                reprocessing.withEachBundle(() -> {
                    byte[] json = unstored.toByteArray();
                    unstored.reset();
                    return sql -> apply(sql, kind, reception.incoming(), reception.id(), json);
                });
            }
        }

        /** Has the items count with the commit, those that are added later too. Calling it again changes nothing. */
        public void joinCommit() {
            synchronized (reception) {
                if (!joined) {
                    reception.inCommit(this::commit);
                    joined = true;
                }
            }
        }

        private void commit(Sql sql) {
            if (stored == 0) {
                apply(sql, kind, reception.incoming(), reception.id(), unstored.toByteArray());
            } else {
                owner.parts.add(sql, run, stored, true, unstored.toByteArray());
            }
        }

        private boolean isDue() {
            synchronized (reception) {
                return joined && stored > 0;
            }
        }
    }
}
