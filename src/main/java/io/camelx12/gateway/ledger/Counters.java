package io.camelx12.gateway.ledger;

import io.camelx12.gateway.partner.Numbering;
import io.camelx12.syntax.ControlNumbers;
import java.util.Locale;

/** Durable control numbers. They are taken in the transaction that stores their interchange, so none is skipped. */
public final class Counters {
    private static final String NEXT = """
            INSERT INTO counters VALUES (?, ?, ?, ?) ON CONFLICT (partner, name) DO UPDATE SET
                start = excluded.start,
                value = CASE
                    WHEN excluded.start <> counters.start AND excluded.start > counters.value THEN excluded.start
                    WHEN counters.value >= ? THEN 1
                    ELSE counters.value + 1 END
            RETURNING value""";

    private Counters() {}

    /** A partner's ISA13 and GS06 numbers, for use inside this transaction. */
    public static ControlNumbers of(Sql sql, String partner, Numbering numbering) {
        return (sender, receiver, sequence) -> next(
                sql,
                partner,
                sequence.name().toLowerCase(Locale.ROOT),
                sequence == ControlNumbers.Sequence.INTERCHANGE ? numbering.interchange() : numbering.group(),
                numbering.limit());
    }

    /** A changed start can move a counter forward, but never back over numbers that were used. */
    public static long next(Sql sql, String partner, String name, long start, long limit) {
        return sql.number(NEXT, partner, name, start, start, limit);
    }
}
