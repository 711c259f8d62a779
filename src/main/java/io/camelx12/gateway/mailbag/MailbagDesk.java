package io.camelx12.gateway.mailbag;

import io.camelx12.gateway.config.Configuration;
import io.camelx12.gateway.ledger.Columns;
import io.camelx12.gateway.ledger.Deliveries;
import io.camelx12.gateway.ledger.Events;
import io.camelx12.gateway.ledger.Ids;
import io.camelx12.gateway.ledger.Leases.Lease;
import io.camelx12.gateway.ledger.Ledger;
import io.camelx12.gateway.ledger.Payloads;
import io.camelx12.gateway.ledger.Sql;
import io.camelx12.gateway.ledger.StoredFile;
import io.camelx12.gateway.transport.support.Text;
import io.camelx12.syntax.Mailbag;
import io.camelx12.syntax.ReadOptions;
import io.camelx12.syntax.Segment;
import io.camelx12.syntax.X12Reader;
import java.time.Clock;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Checks the mailbags of a stored file before anything in them counts, answers them, and takes in their IAs. */
@Component
public final class MailbagDesk {
    private static final Logger LOG = LoggerFactory.getLogger(MailbagDesk.class);
    private static final int MOST_SENDS = 4;

    private final Configuration configuration;
    private final Ledger ledger;
    private final Payloads payloads;
    private final Deliveries deliveries;
    private final Events events;
    private final MailbagWriter writer;
    private final Ids ids;
    private final Clock clock;

    /** What the mailbags of one file mean for its interchanges. */
    public static final class Rulings {
        private final BitSet refused = new BitSet();
        private @Nullable String cause;

        /** Whether the interchange at this place in the file is inside a rejected mailbag. */
        public boolean refuses(int interchange) {
            return refused.get(interchange);
        }

        /** Why the first rejected mailbag was rejected; null if none was. */
        public @Nullable String cause() {
            return cause;
        }
    }

    private record Sent(long payload, long interchange) {}

    private record Addressee(String partner, String fileName) {}

    MailbagDesk(
            Configuration configuration,
            Ledger ledger,
            Payloads payloads,
            Deliveries deliveries,
            Events events,
            MailbagWriter writer,
            Ids ids,
            Clock clock) {
        this.configuration = configuration;
        this.ledger = ledger;
        this.payloads = payloads;
        this.deliveries = deliveries;
        this.events = events;
        this.writer = writer;
        this.ids = ids;
        this.clock = clock;
    }

    /** Reads the file to its end. It may be asked again: a mailbag is answered anew only if its ruling has changed. */
    public Rulings receive(StoredFile file, Lease lease) {
        Rulings rulings = new Rulings();
        List<Mailbag> mailbags = mailbagsIn(file);
        for (int at = 0; at < mailbags.size(); at++) {
            Mailbag mailbag = mailbags.get(at);
            Ruling ruling = Ruling.on(mailbag, writer.settingsOf(file.mailbox()));
            int position = at;
            boolean counts = ledger.writeAndGet(sql -> {
                lease.fence(sql);
                return record(sql, file, position, ruling);
            });
            if (!counts) {
                rulings.refused.set(mailbag.firstInterchange(), mailbag.firstInterchange() + mailbag.interchanges());
                rulings.cause = rulings.cause == null ? Text.line(file.source() + ": " + ruling) : rulings.cause;
            }
        }
        return rulings;
    }

    private List<Mailbag> mailbagsIn(StoredFile file) {
        ReadOptions options =
                ReadOptions.DEFAULT.withSource(Text.line(file.source())).withLimits(configuration.limits());
        try (X12Reader reader = new X12Reader(payloads.open(file.payload(), 0, file.size()), options)) {
            boolean more = true;
            while (more) {
                more = reader.next() != null;
            }
            return reader.mailbags();
        }
    }

    /** Returns whether its interchanges count. An acceptance has been promised to the VAN, so it is never taken back. */
    private boolean record(Sql sql, StoredFile file, int position, Ruling ruling) {
        String earlier = sql.first(
                        "SELECT action FROM mailbags WHERE file_id = ? AND position = ?",
                        (row, at) -> row.getString(1),
                        file.id(),
                        position)
                .orElse("");
        if (earlier.equals(Ruling.ACCEPT) || earlier.equals(ruling.action())) {
            return earlier.equals(Ruling.ACCEPT);
        }
        sql.update("DELETE FROM mailbags WHERE file_id = ? AND position = ?", file.id(), position);
        sql.update(
                "INSERT INTO mailbags VALUES (?, 'in', ?, ?, ?, ?, NULL, ?, ?, ?)",
                ids.next(),
                file.mailbox(),
                Columns.key(ruling.mailbag().control()),
                file.id(),
                position,
                ruling.action(),
                ruling.codes(),
                clock.instant());
        events.add(sql, file.id(), "mailbag", Text.line(ruling.toString()), null);
        if (ruling.needsAnswer()) {
            writer.answer(sql, file, ruling);
        }
        if (ruling.isAccepted()) {
            ruling.mailbag().acknowledgments().forEach(ia -> takeIn(sql, file, ia));
        }
        return ruling.isAccepted();
    }

    private void takeIn(Sql sql, StoredFile file, Segment ia) {
        String control = Columns.key(ia.get(1).strip().replaceFirst("^0+(?=.)", ""));
        String action = ia.get(2).strip();
        List<String> codes = IntStream.rangeClosed(3, 7)
                .mapToObj(ia::get)
                .filter(code -> !code.isEmpty())
                .toList();
        String words = "IA " + action + " for our mailbag " + control
                + codes.stream().map(code -> ", " + Flaw.explain(code)).collect(Collectors.joining());
        // An AS2 station is shared, and one partner's word on another's mailbag counts for nothing.
        Optional<Sent> sent = sql.first(
                """
                SELECT m.id, m.interchange_id FROM mailbags m LEFT JOIN interchanges i ON i.id = m.interchange_id
                WHERE m.direction = 'out' AND m.mailbox = ? AND m.control = ? AND ? IN ('', i.partner)
                ORDER BY m.id DESC LIMIT 1""",
                (row, at) -> new Sent(row.getLong(1), row.getLong(2)),
                file.mailbox(),
                control,
                file.as2Partner() == null ? "" : file.as2Partner());
        String said =
                Text.line(words + (sent.isEmpty() ? ", which we never sent" : settle(sql, sent.get(), action, codes)));
        events.add(sql, file.id(), "mailbag", said, null);
        sent.filter(it -> it.interchange() != 0).ifPresent(it -> tell(sql, it.interchange(), said));
        if (sent.isEmpty() || !action.equals(Ruling.ACCEPT)) {
            sql.afterCommit(() -> LOG.warn("{}: {}", file.mailbox(), said));
        }
    }

    private void tell(Sql sql, long interchange, String said) {
        events.add(sql, interchange, "mailbag", said, null);
        sql.list("SELECT id FROM documents WHERE interchange_id = ?", (row, at) -> row.getLong(1), interchange)
                .forEach(document -> events.add(sql, document, "IA", said, null));
    }

    /** Returns what more there is to say. */
    private String settle(Sql sql, Sent sent, String action, List<String> codes) {
        sql.update(
                "UPDATE mailbags SET action = ?, codes = ? WHERE id = ?",
                action,
                String.join(" ", codes),
                sent.payload());
        if (!action.equals(Ruling.RETRANSMIT) || sent.interchange() == 0) {
            return "";
        }
        List<Addressee> sends = sql.list(
                "SELECT partner, file_name FROM deliveries WHERE interchange_id = ? AND payload_id = ?",
                (row, at) -> new Addressee(row.getString(1), row.getString(2)),
                sent.interchange(),
                sent.payload());
        if (sends.isEmpty() || sends.size() >= MOST_SENDS) {
            return "; it is not sent again unless an operator resends it";
        }
        deliveries.add(
                sql,
                sends.get(0).partner(),
                sent.interchange(),
                sent.payload(),
                sends.get(0).fileName());
        return "; it is sent again";
    }
}
