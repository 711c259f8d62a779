package io.camelx12.gateway.console;

import static java.util.Objects.requireNonNull;

import io.camelx12.gateway.config.Configuration;
import io.camelx12.gateway.ledger.Documents;
import io.camelx12.gateway.ledger.Ledger;
import io.camelx12.gateway.outbox.OpenMailboxes;
import io.camelx12.gateway.partner.Partner;
import io.camelx12.gateway.partner.PartnerSettings;
import io.camelx12.gateway.transport.FolderSettings;
import io.camelx12.gateway.transport.MailboxHealth;
import io.camelx12.gateway.transport.MailboxSettings;
import io.camelx12.gateway.transport.Secret;
import io.camelx12.gateway.transport.SftpSettings;
import io.camelx12.syntax.internal.Text;
import java.lang.reflect.RecordComponent;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Partners and mailboxes, without their secrets. */
@Component
final class Profiles {
    private final Configuration configuration;
    private final OpenMailboxes mailboxes;
    private final Ledger ledger;
    private final Clock clock;

    /** A partner. Its documents and rejections are those of the last days that the overview counts. */
    record Profile(
            String name,
            String identity,
            String mailbox,
            boolean mailboxUp,
            long documents,
            long rejected,
            long overdue,
            long undelivered,
            @Nullable Instant lastDocument,
            Map<String, Long> controlNumbers,
            Map<String, String> settings) {}

    /** A mailbox, as this node finds it. */
    record Box(
            String name,
            String type,
            boolean up,
            List<String> problems,
            List<String> warnings,
            Map<String, String> settings) {}

    Profiles(Configuration configuration, OpenMailboxes mailboxes, Ledger ledger, Clock clock) {
        this.configuration = configuration;
        this.mailboxes = mailboxes;
        this.ledger = ledger;
        this.clock = clock;
    }

    List<Profile> partners() {
        return profiles(configuration.partners().all());
    }

    Profile partner(String name) {
        return profiles(List.of(configuration.partners().named(name).orElseThrow(() -> Refusals.missing("partner"))))
                .get(0);
    }

    private List<Profile> profiles(Collection<Partner> partners) {
        long first = Overview.firstRecentId(clock);
        String byStatus = "SELECT partner, COUNT(*) FROM documents d WHERE status = ? AND id >= ? AND "
                + Documents.COMMITTED + " GROUP BY partner";
        return ledger.read(sql -> {
            Map<String, Long> rejected = Tally.counts(sql, byStatus, "rejected", first);
            Map<String, Long> overdue = Tally.counts(sql, byStatus, "overdue", 0);
            Map<String, Long> staged = Tally.counts(
                    sql,
                    "SELECT d.partner, COUNT(*) FROM interchanges i JOIN documents d ON d.interchange_id = i.id WHERE i.state = 'staging' GROUP BY d.partner");
            Map<String, Long> undelivered = Tally.counts(
                    sql,
                    "SELECT partner, COUNT(*) FROM deliveries WHERE state IN ('pending', 'posted', 'parked') GROUP BY partner");
            List<Profile> profiles = new ArrayList<>();
            for (Partner partner : partners) {
                String name = partner.name();
                PartnerSettings settings = partner.settings();
                long documents =
                        sql.number("SELECT COUNT(*) FROM documents WHERE partner = ? AND id >= ?", name, first);
                long last =
                        sql.number("SELECT created_at FROM documents WHERE partner = ? ORDER BY id DESC LIMIT 1", name);
                profiles.add(new Profile(
                        name,
                        settings.identity().identity().toString(),
                        settings.mailbox(),
                        mailbox(settings.mailbox()).up(),
                        Math.max(0, documents - staged.getOrDefault(name, 0L)),
                        rejected.getOrDefault(name, 0L),
                        overdue.getOrDefault(name, 0L),
                        undelivered.getOrDefault(name, 0L),
                        last == 0 ? null : Instant.ofEpochMilli(last),
                        Tally.counts(
                                sql,
                                "SELECT name, value FROM counters WHERE partner = ? AND name IN ('interchange', 'group')",
                                name),
                        flat(settings)));
            }
            profiles.sort(Comparator.comparing(Profile::name));
            return profiles;
        });
    }

    List<Box> mailboxes() {
        return configuration.mailboxes().keySet().stream().map(this::mailbox).toList();
    }

    Box mailbox(String name) {
        MailboxSettings settings = requireNonNull(configuration.mailboxes().get(name));
        MailboxHealth health = requireNonNull(mailboxes.byName().get(name)).health();
        String type = settings instanceof FolderSettings ? "folder" : settings instanceof SftpSettings ? "sftp" : "as2";
        return new Box(name, type, health.up(), health.problems(), health.warnings(), flat(settings));
    }

    /** The settings in force, under the keys of their file. */
    private static Map<String, String> flat(Object settings) {
        Map<String, String> flat = new LinkedHashMap<>();
        flatten("", settings, flat);
        return flat;
    }

    private static void flatten(String key, @Nullable Object value, Map<String, String> flat) {
        String prefix = key.isEmpty() ? "" : key + ".";
        if (value instanceof Record record) {
            for (RecordComponent component : record.getClass().getRecordComponents()) {
                String name = component.getName().replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT);
                try {
                    flatten(prefix + name, component.getAccessor().invoke(record), flat);
                } catch (ReflectiveOperationException e) {
                    throw new IllegalStateException(component + " must be public", e);
                }
            }
        } else if (value instanceof Map<?, ?> map) {
            map.forEach((name, item) -> flatten(prefix + name, item, flat));
        } else if (value instanceof List<?> list) {
            for (int at = 0; at < list.size(); at++) {
                flatten(list.get(at) instanceof Record ? key + "[" + at + "]" : key, list.get(at), flat);
            }
        } else if (value != null && !value.toString().isEmpty()) {
            flat.merge(key, text(value), (earlier, later) -> earlier + ", " + later);
        }
    }

    private static String text(Object value) {
        if (value instanceof Secret) {
            return Masks.HIDDEN.strip();
        }
        if (value instanceof URI) {
            // A login or a token may be part of an address.
            return value.toString().replaceFirst("(?<=//)[^/]*@", "").replaceFirst("\\?.*", "?(hidden)");
        }
        if (value instanceof Duration time) {
            if (time.toDays() > 1 && time.equals(Duration.ofDays(time.toDays()))) {
                return time.toDays() + "d";
            }
            return time.toMillisPart() > 0
                    ? time.toMillis() + "ms"
                    : time.toString().substring(2).toLowerCase(Locale.ROOT);
        }
        return value instanceof Enum<?> constant
                ? constant.name().toLowerCase(Locale.ROOT).replace('_', '-')
                : Text.printable(value.toString());
    }
}
