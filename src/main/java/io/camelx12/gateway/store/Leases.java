package io.camelx12.gateway.store;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.ConcurrencyFailureException;
import org.springframework.dao.DataAccessException;

/**
 * This node, and the jobs that only one thread of one node may do at a time. A lease lasts until it is closed or its
 * node has missed its heartbeat for the takeover time. A ledger that is not shared needs no rows for them.
 */
public final class Leases implements Table, AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(Leases.class);

    private final Ledger ledger;
    private final Ids ids;
    private final Clock clock;
    private final Duration takeover;
    private final String nodeName;
    private final long node;
    private final Map<String, Lease> held = new ConcurrentHashMap<>();
    private volatile Instant trustedUntil = Instant.MAX;
    private volatile BooleanSupplier fit = () -> true;

    public Leases(Ledger ledger, Ids ids, Clock clock, Duration takeover, String nodeName) {
        this.ledger = ledger;
        this.ids = ids;
        this.clock = clock;
        this.takeover = takeover;
        this.nodeName = nodeName;
        node = ids.next();
        if (!ledger.isShared()) {
            ledger.write(sql -> {
                sql.update("DELETE FROM nodes");
                sql.update("DELETE FROM leases");
            });
        }
        heartbeat();
    }

    public long node() {
        return node;
    }

    /** How many nodes are running. */
    public long nodes() {
        return ledger.read(sql -> sql.number("SELECT COUNT(*) FROM nodes"));
    }

    @Override
    public List<PurgeRule> purgeRules() {
        // The heartbeat removes dead nodes and their leases.
        return List.of(PurgeRule.never("nodes"), PurgeRule.never("leases"));
    }

    /** Says that this node lives, and frees what dead nodes held. Call it several times in each takeover time. */
    public void heartbeat() {
        Instant now = clock.instant();
        ledger.write(sql -> sql.update(
                "INSERT INTO nodes VALUES (?, ?, ?) ON CONFLICT (id) DO UPDATE SET seen_at = excluded.seen_at",
                node,
                nodeName,
                now));
        if (ledger.isShared()) {
            // A transaction of its own: after an outage every node is overdue, and two that each held their own row
            // would deadlock as they removed the other's.
            ledger.write(sql -> {
                sql.update("DELETE FROM nodes WHERE seen_at < ?", now.minus(takeover));
                sql.update("DELETE FROM leases WHERE node NOT IN (SELECT id FROM nodes)");
            });
            if (clock.instant().isAfter(trustedUntil)) {
                held.values().forEach(lease -> lease.lost = true);
            }
            trustedUntil = now.plus(takeover.multipliedBy(3).dividedBy(4));
            freeForgotten();
        }
    }

    /** Removes the rows of leases that this node closed while the ledger was unavailable. */
    private void freeForgotten() {
        List<Long> tokens = ledger.read(sql -> sql.numbers("SELECT token FROM leases WHERE node = ?", node));
        for (long token : tokens) {
            if (held.values().stream().noneMatch(lease -> lease.token == token)) {
                ledger.write(sql -> sql.update("DELETE FROM leases WHERE token = ?", token));
            }
        }
    }

    /** Has {@link #take} grant nothing while this node is unfit to work. */
    public void grantOnlyWhile(BooleanSupplier condition) {
        fit = condition;
    }

    /** Empty if another thread or node holds it, or if this node is unfit to work. */
    public Optional<Lease> take(String name) {
        Optional<Lease> taken = takeRegardless(name);
        boolean granted = false;
        try {
            // The lease comes first, since whoever held it before may have made this node unfit.
            granted = taken.isPresent() && fit.getAsBoolean();
            return granted ? taken : Optional.empty();
        } finally {
            if (!granted) {
                taken.ifPresent(Lease::close);
            }
        }
    }

    /** Empty if another thread or node holds it. */
    public Optional<Lease> takeRegardless(String name) {
        Lease lease = new Lease(name, ids.next());
        if (held.putIfAbsent(name, lease) != null) {
            return Optional.empty();
        }
        boolean taken = false;
        try {
            taken = !ledger.isShared() || ledger.writeAndGet(sql -> insert(sql, lease));
            return taken ? Optional.of(lease) : Optional.empty();
        } finally {
            if (!taken) {
                held.remove(name, lease);
            }
        }
    }

    private boolean insert(Sql sql, Lease lease) {
        String insert = """
                INSERT INTO leases VALUES (?, ?, ?)
                ON CONFLICT (name) DO UPDATE SET token = excluded.token WHERE leases.node = excluded.node""";
        return sql.update(insert, lease.name, node, lease.token) == 1;
    }

    /** Whether anyone holds it now. */
    public boolean isTaken(String name) {
        return held.containsKey(name)
                || ledger.read(sql -> sql.number("SELECT COUNT(*) FROM leases WHERE name = ?", name)) > 0;
    }

    /** Lets other nodes take over at once. */
    @Override
    public void close() {
        try {
            ledger.write(sql -> {
                sql.update("DELETE FROM leases WHERE node = ?", node);
                sql.update("DELETE FROM nodes WHERE id = ?", node);
            });
        } catch (DataAccessException e) {
            LOG.debug("This node's leases stay until the takeover time has passed", e);
        }
    }

    /** The right to do one job. */
    public final class Lease implements AutoCloseable {
        private final String name;
        private final long token;
        private volatile boolean lost;

        private Lease(String name, long token) {
            this.name = name;
            this.token = token;
        }

        /** False once another node may have taken over. Ask before work that the ledger cannot undo. */
        public boolean isHeld() {
            return !lost && clock.instant().isBefore(trustedUntil);
        }

        /** Fails the transaction unless the lease is held, and keeps it from being taken over until the commit. */
        public void fence(Sql sql) {
            if (ledger.isShared()
                    && sql.isFirst(this)
                    && sql.update("UPDATE leases SET node = node WHERE name = ? AND token = ?", name, token) != 1) {
                lost = true;
                throw new ConcurrencyFailureException("another node has taken over " + name);
            }
        }

        @Override
        public void close() {
            lost = true;
            try {
                if (ledger.isShared()) {
                    ledger.write(sql -> sql.update("DELETE FROM leases WHERE name = ? AND token = ?", name, token));
                }
            } catch (DataAccessException e) {
                LOG.debug("The next heartbeat frees {}", name, e);
            } finally {
                held.remove(name, this);
            }
        }
    }
}
