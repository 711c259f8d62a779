package io.camelx12.gateway.outbound;

import io.camelx12.gateway.ledger.Columns;
import io.camelx12.gateway.ledger.Counters;
import io.camelx12.gateway.ledger.Leases.Lease;
import io.camelx12.gateway.ledger.Ledger;
import io.camelx12.gateway.ledger.Outbox;
import io.camelx12.gateway.ledger.Sql;
import io.camelx12.gateway.outbox.Dispatch;
import io.camelx12.gateway.partner.Partner;
import io.camelx12.syntax.ControlNumbers;
import io.camelx12.syntax.ControlNumbers.Sequence;
import io.camelx12.syntax.Identity;
import io.camelx12.syntax.Transaction;
import io.camelx12.syntax.X12Writer;
import io.camelx12.syntax.internal.Text;
import java.io.ByteArrayOutputStream;
import java.time.Clock;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.ConcurrencyFailureException;
import org.springframework.stereotype.Component;

/** Ends a document's wait. Its numbers, its bytes and its delivery commit together, so no number is ever skipped. */
@Component
record Posting(Ledger ledger, Dispatch dispatch, Tracking tracking, Outbox outbox, Reports reports, Clock clock) {
    private static final Logger LOG = LoggerFactory.getLogger(Posting.class);

    /** A document that has passed its checks. */
    record Letter(SentDocument document, Address address, Transaction transaction) {}

    void post(List<List<Letter>> interchanges, Lease lease) {
        ledger.write(sql -> {
            lease.fence(sql);
            interchanges.forEach(letters -> post(sql, letters));
        });
    }

    private void post(Sql sql, List<Letter> letters) {
        Address address = letters.get(0).address();
        Partner partner = address.partner();
        Identity us = partner.us().identity();
        Identity them = partner.settings().identity().identity();
        ControlNumbers numbers =
                Counters.of(sql, partner.name(), partner.settings().controlNumbers());
        long interchange = numbers.next(us, them, Sequence.INTERCHANGE);
        long group = numbers.next(us, them, Sequence.GROUP);

        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        X12Writer writer = address.begin(bytes, address.writing(), interchange, group, LocalDateTime.now(clock));
        letters.forEach(letter -> writer.write(letter.transaction()));
        writer.endInterchange();
        long id = dispatch.send(sql, partner, "documents", bytes.toByteArray(), null);

        String update = """
                UPDATE documents SET interchange_id = ?, group_position = 0, position = ?, group_control = ?,
                    control = ?, version = ?, usage = ? WHERE id = ?""";
        for (int at = 0; at < letters.size(); at++) {
            long document = letters.get(at).document().id();
            claim(sql, document);
            sql.update(
                    update,
                    id,
                    at,
                    Long.toString(group),
                    Text.padLeft(Integer.toString(at + 1), 4),
                    address.release(),
                    Columns.usage(address.usage()),
                    document);
        }
    }

    /** Its message id is free again, for the corrected document. */
    void fail(SentDocument document, Refusal refusal, String json) {
        ledger.write(sql -> {
            claim(sql, document.id());
            sql.update(
                    "DELETE FROM seen WHERE partner = ? AND mark = ? AND holder = ?",
                    document.partner(),
                    Submissions.mark(document),
                    document.id());
            outbox.add(sql, document.partner(), List.of(reports.dead(document, refusal, json)));
            tracking.change(sql, Map.of(document, List.of(Change.of(refusal))));
        });
        LOG.warn("{}: document {} cannot be sent; x12.dead has it, with the reason", document.partner(), document.id());
    }

    private static void claim(Sql sql, long document) {
        if (sql.update("DELETE FROM unsent WHERE id = ?", document) != 1) {
            throw new ConcurrencyFailureException("another node has sent document " + document);
        }
    }
}
