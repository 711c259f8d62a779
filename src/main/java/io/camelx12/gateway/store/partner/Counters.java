package io.camelx12.gateway.store.partner;

import io.camelx12.gateway.config.partner.Numbering;
import io.camelx12.gateway.config.partner.Partner;
import io.camelx12.gateway.store.Ledger;
import io.camelx12.gateway.store.PurgeRule;
import io.camelx12.gateway.store.Sql;
import io.camelx12.gateway.store.Table;
import io.camelx12.syntax.ControlNumbers;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.springframework.stereotype.Component;

/** Durable control numbers. They are taken in the transaction that stores their interchange, so none is skipped. */
@Component
public final class Counters implements Table {

    private static final String NEXT = """
            INSERT INTO counters VALUES (?, ?, ?, ?)
            ON CONFLICT (partner, name) DO UPDATE SET start = excluded.start, value = CASE
                WHEN excluded.start <> counters.start AND excluded.start > counters.value THEN excluded.start
                WHEN counters.value >= ? THEN 1
                ELSE counters.value + 1 END
            RETURNING value""";

    private final Ledger ledger;
    private final PartnerIdentities identities;

    public Counters(Ledger ledger) {
        this.ledger = ledger;
        identities = new PartnerIdentities(ledger);
    }

    /** A partner's ISA13 and GS06 numbers, for use inside this transaction. */
    public ControlNumbers of(Sql sql, Partner partner) {
        identities.fence(sql, partner);
        return (sender, receiver, sequence) -> take(sql, partner, sequence, 1)[0];
    }

    /** A partner's next numbers of one sequence, for this many interchanges that are stored in this transaction. */
    public long[] take(Sql sql, Partner partner, ControlNumbers.Sequence sequence, int count) {
        identities.fence(sql, partner);
        Numbering numbering = partner.settings().controlNumbers();
        String name = sequence.name().toLowerCase(Locale.ROOT);
        long start = sequence == ControlNumbers.Sequence.INTERCHANGE ? numbering.interchange() : numbering.group();
        long[] numbers = new long[count];
        // Taking the first locks the counter until the commit.
        numbers[0] = next(sql, partner.name(), name, start, numbering.limit());
        for (int at = 1; at < count; at++) {
            numbers[at] = numbers[at - 1] >= numbering.limit() ? 1 : numbers[at - 1] + 1;
        }
        if (count > 1) {
            String update = "UPDATE counters SET value = ? WHERE partner = ? AND name = ? AND value = ?";
            sql.updateOne("a counter", update, numbers[count - 1], partner.name(), name, numbers[0]);
        }
        return numbers;
    }

    /** A changed start can move a counter forward, but never back over numbers that were used. */
    public long next(Sql sql, String partner, String name, long start, long limit) {
        return sql.number(NEXT, partner, name, start, start, limit);
    }

    /** The ISA13 and GS06 that a partner was last sent, as {@code interchange} and {@code group}. */
    public Map<String, Long> lastUsed(String partner) {
        String query = "SELECT name, value FROM counters WHERE partner = ? AND name IN ('interchange', 'group')";
        return ledger.read(sql -> sql.counts(query, partner));
    }

    @Override
    public List<PurgeRule> purgeRules() {
        // A control number must never start again.
        return List.of(PurgeRule.never("counters"));
    }
}
