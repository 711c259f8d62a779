package io.camelx12.gateway.store.outbound;

import static java.util.Objects.requireNonNullElse;

import io.camelx12.gateway.mailbox.api.As2Store;
import io.camelx12.gateway.mailbox.api.Receipt;
import io.camelx12.gateway.store.Columns;
import io.camelx12.gateway.store.Ids;
import io.camelx12.gateway.store.Ledger;
import io.camelx12.gateway.store.PurgeRule;
import io.camelx12.gateway.store.Sql;
import io.camelx12.gateway.store.Table;
import java.net.URI;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** The AS2 messages that came and went, with their MDNs. An MDN for one of our messages ends its delivery in the same commit. */
@Component
public final class As2Messages implements As2Store, Table {
    private static final String KEY = " WHERE mailbox = ? AND partner = ? AND message_id = ?";

    private final Ledger ledger;
    private final Deliveries deliveries;
    private final Ids ids;
    private final Clock clock;

    public As2Messages(Ledger ledger, Deliveries deliveries, Ids ids, Clock clock) {
        this.ledger = ledger;
        this.deliveries = deliveries;
        this.ids = ids;
        this.clock = clock;
    }

    @Override
    public Optional<Received> received(Key key) {
        return ledger.read(sql -> sql.first(
                "SELECT * FROM as2_received" + KEY,
                (row, at) -> toReceived(row),
                key.mailbox(),
                key.partner(),
                key.messageId()));
    }

    @Override
    public List<String> sendersOf(String mailbox, String messageId, List<String> partners) {
        String query = "SELECT partner FROM as2_received WHERE mailbox = ? AND message_id = ? AND partner IN ("
                + String.join(", ", Collections.nCopies(partners.size(), "?")) + ") ORDER BY received_at";
        Object[] values =
                Stream.concat(Stream.of(mailbox, messageId), partners.stream()).toArray();
        return ledger.read(sql -> sql.texts(query, values));
    }

    @Override
    public void save(Received received) {
        String insert = """
                INSERT INTO as2_received VALUES (?, ?, ?, ?, ?, ?, ?) ON CONFLICT (mailbox, partner, message_id) DO UPDATE
                SET mic = excluded.mic, mdn = excluded.mdn, owed_to = excluded.owed_to, received_at = excluded.received_at""";
        Key key = received.key();
        URI owedTo = received.owedTo();
        ledger.write(sql -> sql.update(
                insert,
                key.mailbox(),
                key.partner(),
                key.messageId(),
                received.mic(),
                received.mdn(),
                owedTo == null ? null : owedTo.toString(),
                received.at()));
    }

    @Override
    public List<Received> owed(String mailbox) {
        String query = "SELECT * FROM as2_received WHERE owed_to IS NOT NULL AND mailbox = ? ORDER BY received_at";
        return ledger.read(sql -> sql.list(query, (row, at) -> toReceived(row), mailbox));
    }

    @Override
    public Optional<Sent> sent(Key key) {
        return ledger.read(sql -> sql.first(
                "SELECT * FROM as2_sent" + KEY,
                (row, at) -> toSent(key, row),
                key.mailbox(),
                key.partner(),
                key.messageId()));
    }

    @Override
    public void expect(Key key, String deliveryId, String mic) {
        String insert = """
                INSERT INTO as2_sent (mailbox, partner, message_id, delivery_key, mic, created_at) VALUES (?, ?, ?, ?, ?, ?)
                ON CONFLICT (mailbox, partner, message_id) DO UPDATE SET mic = excluded.mic""";
        ledger.write(sql ->
                sql.update(insert, key.mailbox(), key.partner(), key.messageId(), deliveryId, mic, clock.instant()));
    }

    @Override
    public void settle(Key key, Receipt.Mdn mdn) {
        String update =
                "UPDATE as2_sent SET mdn_accepted = ?, mdn_disposition = ?, mdn_mic = ?, mdn_detail = ?, mdn = ?";
        ledger.write(sql -> sql.first(
                        update + KEY + " RETURNING delivery_key",
                        (row, at) -> ids.internal(row.getString(1)),
                        mdn.accepted(),
                        mdn.disposition(),
                        mdn.mic(),
                        mdn.detail(),
                        mdn.mime(),
                        key.mailbox(),
                        key.partner(),
                        key.messageId())
                .ifPresent(delivery -> delivery.ifPresent(id -> end(sql, id, mdn))));
    }

    /** An MDN that proves nothing has no value in mdn_accepted. */
    @Override
    public void keepUnproven(Key key, Receipt.Mdn mdn) {
        String update = "UPDATE as2_sent SET mdn_disposition = ?, mdn_mic = ?, mdn_detail = ?, mdn = ?" + KEY
                + " AND mdn_accepted IS NULL RETURNING delivery_key";
        ledger.write(sql -> sql.first(
                        update,
                        (row, at) -> row.getString(1),
                        mdn.disposition().isEmpty() ? null : mdn.disposition(),
                        mdn.mic(),
                        mdn.detail(),
                        mdn.mime(),
                        key.mailbox(),
                        key.partner(),
                        key.messageId())
                .map(ids::internal)
                .orElse(OptionalLong.empty())
                .ifPresent(delivery -> {
                    if (mdn.accepted()) {
                        deliveries.leaveUnconfirmed(sql, delivery, mdn.detail());
                    } else {
                        deliveries.park(sql, delivery, mdn.detail());
                    }
                }));
    }

    @Override
    public Optional<byte[]> unprovenMdn(Key key) {
        return ledger.read(sql -> sql.first(
                "SELECT mdn FROM as2_sent" + KEY + " AND mdn_accepted IS NULL AND mdn IS NOT NULL",
                (row, at) -> row.getBytes(1),
                key.mailbox(),
                key.partner(),
                key.messageId()));
    }

    @Override
    public List<Key> unconfirmed(String mailbox) {
        String query = "SELECT mailbox, partner, message_id FROM as2_sent WHERE delivery_key = ?";
        return ledger.read(sql ->
                sql.numbers("SELECT id FROM deliveries WHERE state = ? ORDER BY id", DeliveryState.UNCONFIRMED).stream()
                        .flatMap(id -> sql
                                .list(
                                        query,
                                        (row, at) -> new Key(row.getString(1), row.getString(2), row.getString(3)),
                                        ids.external(id))
                                .stream())
                        .filter(key -> key.mailbox().equals(mailbox))
                        .toList());
    }

    /** The MDN of a delivery as it came, headers first, whether or not it proves anything. */
    public Optional<byte[]> mdnOf(long delivery) {
        String query = "SELECT mdn FROM as2_sent WHERE delivery_key = ? AND mdn IS NOT NULL ORDER BY created_at DESC";
        return ledger.read(sql -> sql.first(query, (row, at) -> row.getBytes(1), ids.external(delivery)));
    }

    /** What the MDN of each delivery says, in plain words, for those that have one which proves them. */
    public Map<Long, String> mdnDetails(Sql sql, List<Long> deliveries) {
        String query =
                "SELECT delivery_key, mdn_detail FROM as2_sent WHERE mdn_accepted IS NOT NULL AND delivery_key IN "
                        + Columns.marks(deliveries.size());
        Map<Long, String> details = new HashMap<>();
        sql.list(
                        query,
                        (row, at) -> Map.entry(ids.internal(row.getString(1)).orElseThrow(), row.getString(2)),
                        deliveries.stream().map(ids::external).toArray())
                .forEach(found -> details.putIfAbsent(found.getKey(), found.getValue()));
        return details;
    }

    @Override
    public List<PurgeRule> purgeRules() {
        List<String> key = List.of("mailbox", "partner", "message_id");
        // A late MDN may still end a delivery that is posted, unconfirmed or parked. That delivery is older than its
        // message.
        String awaited = "mdn_accepted IS NULL AND EXISTS (SELECT 1 FROM deliveries v WHERE v.state IN "
                + DeliveryState.UNDELIVERED + " AND v.created_at <= t.created_at)";
        return List.of(
                new PurgeRule("as2_received", PurgeRule.Age.RECORD_TIME, key, "received_at < ? AND owed_to IS NULL"),
                new PurgeRule("as2_sent", PurgeRule.Age.RECORD_TIME, key, "created_at < ? AND NOT (" + awaited + ")"));
    }

    private void end(Sql sql, long delivery, Receipt.Mdn mdn) {
        if (mdn.accepted()) {
            deliveries.delivered(sql, delivery, mdn.detail());
        } else {
            deliveries.refused(sql, delivery, mdn.detail());
        }
    }

    private static Received toReceived(ResultSet row) throws SQLException {
        String owedTo = row.getString("owed_to");
        return new Received(
                new Key(row.getString("mailbox"), row.getString("partner"), row.getString("message_id")),
                row.getString("mic"),
                requireNonNullElse(row.getBytes("mdn"), new byte[0]),
                owedTo == null ? null : URI.create(owedTo),
                Instant.ofEpochMilli(row.getLong("received_at")));
    }

    private static Sent toSent(Key key, ResultSet row) throws SQLException {
        String disposition = row.getString("mdn_disposition");
        Receipt.Mdn mdn = row.getObject("mdn_accepted") == null
                ? null
                : new Receipt.Mdn(
                        key.messageId(),
                        row.getInt("mdn_accepted") == 1,
                        disposition,
                        row.getString("mdn_mic"),
                        row.getString("mdn_detail"),
                        requireNonNullElse(row.getBytes("mdn"), new byte[0]));
        return new Sent(key, row.getString("delivery_key"), row.getString("mic"), mdn);
    }
}
