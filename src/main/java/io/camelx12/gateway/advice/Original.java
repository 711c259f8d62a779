package io.camelx12.gateway.advice;

import static java.util.Objects.requireNonNullElse;

import io.camelx12.ack.Advice;
import io.camelx12.gateway.ledger.Columns;
import io.camelx12.gateway.ledger.Sql;
import io.camelx12.syntax.Credentials;
import io.camelx12.syntax.GroupHeader;
import io.camelx12.syntax.Identity;
import io.camelx12.syntax.InterchangeHeader;
import io.camelx12.syntax.Usage;
import io.camelx12.syntax.X12Exception;
import io.camelx12.syntax.internal.Text;
import java.nio.charset.Charset;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;

/** A received document, as the ledger's rows have it. An 824 needs no more, so it can be sent after a purge. */
record Original(long document, long interchange, String partner, Charset charset, Advice.Original names) {
    private static final String QUERY = """
            SELECT d.id, d.interchange_id, d.partner, d.set_id, d.control, d.number, d.order_number,
                i.sender, i.receiver, i.version, i.control AS isa13, i.usage, i.delimiters, i.charset,
                g.functional_id, g.sender AS gs02, g.receiver AS gs03, g.sent_date, g.sent_time,
                g.control AS gs06, g.version AS gs08
            FROM interchanges i CROSS JOIN documents d CROSS JOIN functional_groups g
            WHERE i.control = ? AND i.direction = 'in' AND i.state || '' = 'accepted'
            AND d.interchange_id = i.id AND d.group_control = ? AND d.control = ?
            AND g.interchange_id = i.id AND g.position = d.group_position ORDER BY d.id DESC""";

    /**
     * The one document with the message's envelope.
     *
     * @param named the document that the message's X12MessageId names, which settles a doubt
     * @throws X12Exception if there is none, or there are several that an 824 would name differently
     */
    static Original find(Sql sql, AdviceMessage message, OptionalLong named) {
        for (String path : List.of("control.interchange", "control.group", "control.transaction")) {
            if (message.at(path).isEmpty()) {
                throw new X12Exception("envelope." + path + ": is missing; give the envelope as it was received");
            }
        }
        if (message.at("partner").isEmpty() && message.at("sender.id").isEmpty()) {
            throw new X12Exception("envelope.partner: is missing; give the envelope as it was received");
        }
        List<Original> found = sql
                .list(
                        QUERY,
                        (row, at) -> of(row),
                        Text.padLeft(message.at("control.interchange"), 9),
                        message.at("control.group"),
                        message.at("control.transaction"))
                .stream()
                .filter(original -> original.fits(message))
                .toList();
        if (found.isEmpty()) {
            throw new X12Exception("no received document has this envelope: " + describe(message));
        }
        return found.stream()
                .filter(original -> named.equals(OptionalLong.of(original.document)))
                .findFirst()
                .orElseGet(() -> latestOfAlike(found, message));
    }

    private static Original latestOfAlike(List<Original> found, AdviceMessage message) {
        if (found.stream()
                        .map(it ->
                                List.of(it.partner, it.names.interchange().usage(), it.names.set(), it.names.number()))
                        .distinct()
                        .count()
                > 1) {
            throw new X12Exception(found.size() + " received documents have this envelope (" + describe(message)
                    + "); add the header X12MessageId of the one that is meant");
        }
        return found.get(0);
    }

    private static String describe(AdviceMessage message) {
        String sender = message.at("partner").isEmpty() ? message.at("sender.id") : message.at("partner");
        return "from " + Text.quote(sender) + ", interchange " + Text.quote(message.at("control.interchange"))
                + ", group " + Text.quote(message.at("control.group")) + ", transaction "
                + Text.quote(message.at("control.transaction"));
    }

    private boolean fits(AdviceMessage message) {
        InterchangeHeader header = names.interchange();
        Map<String, String> stored = Map.of(
                "partner", partner,
                "set", names.set(),
                "usage", Columns.usage(header.usage()),
                "sender.qualifier", header.sender().qualifier(),
                "sender.id", header.sender().id(),
                "sender.application", names.group().sender(),
                "receiver.qualifier", header.receiver().qualifier(),
                "receiver.id", header.receiver().id(),
                "receiver.application", names.group().receiver());
        return stored.entrySet().stream().allMatch(field -> {
            String given = message.at(field.getKey());
            return given.isEmpty() || given.equals(field.getValue().strip());
        });
    }

    private static Original of(ResultSet row) throws SQLException {
        InterchangeHeader interchange = new InterchangeHeader(
                Credentials.NONE,
                identity(row.getString("sender")),
                identity(row.getString("receiver")),
                "",
                "",
                row.getString("version"),
                row.getString("isa13"),
                false,
                Usage.valueOf(row.getString("usage").toUpperCase(Locale.ROOT)),
                Columns.delimiters(row.getString("delimiters")));
        GroupHeader group = new GroupHeader(
                row.getString("functional_id"),
                row.getString("gs02"),
                row.getString("gs03"),
                row.getString("sent_date"),
                row.getString("sent_time"),
                row.getString("gs06"),
                "X",
                row.getString("gs08"));
        return new Original(
                row.getLong("id"),
                row.getLong("interchange_id"),
                row.getString("partner"),
                Charset.forName(row.getString("charset")),
                new Advice.Original(
                        interchange,
                        group,
                        row.getString("set_id"),
                        row.getString("control"),
                        requireNonNullElse(row.getString("number"), ""),
                        requireNonNullElse(row.getString("order_number"), "")));
    }

    private static Identity identity(String stored) {
        int slash = stored.indexOf('/');
        return new Identity(stored.substring(0, slash), stored.substring(slash + 1));
    }
}
