package io.camelx12.gateway.store.partner;

import io.camelx12.gateway.config.partner.Partner;
import io.camelx12.gateway.config.partner.Partners;
import io.camelx12.gateway.store.Ledger;
import io.camelx12.gateway.store.PurgeRule;
import io.camelx12.gateway.store.Sql;
import io.camelx12.gateway.store.Table;
import io.camelx12.syntax.Identity;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** The name under which the ledger keeps what belongs to each ISA identity, and the names that each partner has had. */
@Component
public final class PartnerIdentities implements Table {
    private static final long MAIN = Long.MAX_VALUE;

    private final Ledger ledger;

    /** One identity of a partner. {@code main} is true of the one that its file was last seen to give as {@code identity}. */
    public record Owned(String partner, Identity identity, boolean main) {}

    public PartnerIdentities(Ledger ledger) {
        this.ledger = ledger;
    }

    /** Fails the transaction if the partner was renamed after its settings were read, and delays a rename until the commit. */
    public void fence(Sql sql, Partner partner) {
        if (!sql.isFirst(List.of(partner.name(), partner.identities()))) {
            return;
        }
        String query = "SELECT identity FROM partner_identities WHERE partner = ?";
        List<String> known = sql.texts(query + (ledger.isShared() ? " FOR SHARE" : ""), partner.name());
        if (!partner.identities().stream().map(Identity::toString).allMatch(known::contains)) {
            throw new PartnerRenamedException(
                    "the partner " + partner.name() + " has been renamed, so this is done again under its new name");
        }
    }

    /** Waits for the transactions that have passed {@link #fence}, and keeps others out until this one ends. */
    public void lock(Sql sql) {
        if (ledger.isShared()) {
            sql.update("LOCK TABLE partner_identities IN EXCLUSIVE MODE");
        }
    }

    /** By partner, and within one the likeliest to be its main identity first. */
    public List<Owned> all(Sql sql) {
        return sql.list("SELECT * FROM partner_identities ORDER BY partner, precedence DESC, identity", (row, at) -> {
            String[] identity = row.getString("identity").split("/", 2);
            return new Owned(
                    row.getString("partner"),
                    new Identity(identity[0], identity[1]),
                    row.getLong("precedence") == MAIN);
        });
    }

    /** Adds the identities of these partners. One that no file gives any more stays with its last owner. */
    public void record(Sql sql, Partners partners) {
        List<@Nullable Object[]> names = new ArrayList<>();
        List<@Nullable Object[]> identities = new ArrayList<>();
        for (Partner partner : partners.all()) {
            names.add(new Object[] {partner.name(), partner.name()});
            Identity main = partner.settings().identity().identity();
            for (Identity identity : Set.copyOf(partner.identities())) {
                identities.add(new Object[] {partner.name(), identity.toString(), identity.equals(main) ? MAIN : 0});
            }
        }
        sql.batch("UPDATE partner_identities SET precedence = 0 WHERE partner IN (?, ?)", names);
        sql.batch("""
                INSERT INTO partner_identities VALUES (?, ?, ?)
                ON CONFLICT (partner, identity) DO UPDATE SET precedence = excluded.precedence""", identities);
        sql.batch("INSERT INTO partner_names VALUES (?, ?) ON CONFLICT DO NOTHING", names);
    }

    /** For each name, the partners that have it or have had it. */
    public Map<String, Set<String>> bearers(Sql sql) {
        Map<String, Set<String>> bearers = new HashMap<>();
        sql.list("SELECT name, partner FROM partner_names", (row, at) -> Map.entry(row.getString(1), row.getString(2)))
                .forEach(had -> bearers.computeIfAbsent(had.getKey(), any -> new HashSet<>())
                        .add(had.getValue()));
        return bearers;
    }

    /** A number that every rename raises, which tells other nodes to compare their partners with the ledger's. */
    public long generation(Sql sql) {
        return sql.number("SELECT CAST(value AS BIGINT) FROM properties WHERE name = 'partners'");
    }

    public void nextGeneration(Sql sql) {
        String upsert =
                "INSERT INTO properties VALUES ('partners', ?) ON CONFLICT (name) DO UPDATE SET value = excluded.value";
        sql.update(upsert, Long.toString(generation(sql) + 1));
    }

    @Override
    public List<PurgeRule> purgeRules() {
        // They lead to the control numbers, which must never start again.
        return List.of(PurgeRule.never("partner_identities"), PurgeRule.never("partner_names"));
    }
}
