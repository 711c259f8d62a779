package io.camelx12.gateway.inbound;

import io.camelx12.gateway.background.Routes;
import io.camelx12.gateway.config.Configuration;
import io.camelx12.gateway.ledger.Interchanges;
import io.camelx12.gateway.ledger.Interchanges.Earlier;
import io.camelx12.gateway.ledger.Leases.Lease;
import io.camelx12.gateway.ledger.Payloads;
import io.camelx12.gateway.ledger.StoredFile;
import io.camelx12.gateway.mailbag.MailbagDesk;
import io.camelx12.gateway.partner.Partners;
import io.camelx12.gateway.transport.support.Text;
import io.camelx12.syntax.Finding;
import io.camelx12.syntax.Interchange;
import io.camelx12.syntax.X12Exception;
import io.camelx12.syntax.X12Reader;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Sends each interchange of a stored file down its route. Those that an earlier pass has committed are left out. */
@Component
final class FileReading {
    private static final Logger LOG = LoggerFactory.getLogger(FileReading.class);

    private final Configuration configuration;
    private final Payloads payloads;
    private final Interchanges interchanges;
    private final Routes routes;
    private final MailbagDesk desk;

    /** The file's new state, and why any of it could not be read. */
    record Result(String state, @Nullable String cause) {}

    FileReading(
            Configuration configuration,
            Payloads payloads,
            Interchanges interchanges,
            Routes routes,
            MailbagDesk desk) {
        this.desk = desk;
        this.configuration = configuration;
        this.payloads = payloads;
        this.interchanges = interchanges;
        this.routes = routes;
    }

    Result read(StoredFile file, Lease lease) throws IOException {
        Map<Integer, Earlier> committed = new HashMap<>();
        for (Earlier earlier : interchanges.of(file.id())) {
            if (earlier.state().equals("staging")) {
                interchanges.discard(earlier.id(), lease);
            } else {
                committed.put(earlier.position(), earlier);
            }
        }
        Partners partners = configuration.partners();
        try (Readers readers = new Readers(payloads, file, partners, configuration.limits())) {
            MailbagDesk.Rulings mailbags = null;
            while (true) {
                Interchange interchange;
                try {
                    interchange = readers.next();
                    if (mailbags == null && hasMailbags(readers.surroundings(), interchange)) {
                        mailbags = desk.receive(file, lease);
                    }
                } catch (X12Exception e) {
                    return kept(file, "unreadable", Text.cause(e));
                }
                if (interchange == null) {
                    String refusal = mailbags == null ? null : mailbags.cause();
                    return refusal == null
                            ? end(file, readers.surroundings().findings())
                            : kept(file, "processed", refusal);
                }
                if (mailbags != null && mailbags.refuses(interchange.index())) {
                    continue;
                }
                Earlier earlier = committed.get(interchange.index());
                if (earlier == null || (file.run() > 1 && !earlier.state().equals("duplicate"))) {
                    route(new Incoming(file, interchange, partners, lease, earlier));
                }
            }
        }
    }

    /** A mailbag that holds no interchange shows only at the file's end. */
    private static boolean hasMailbags(X12Reader reader, @Nullable Interchange last) {
        return last == null ? !reader.mailbags().isEmpty() : reader.isInMailbag();
    }

    private void route(Incoming incoming) throws IOException {
        Object reception = routes.run("direct:interchange", incoming.interchange(), Map.of(Incoming.PROPERTY, incoming))
                .getProperty(Reception.PROPERTY);
        if (!(reception instanceof Reception done && done.isCommitted())) {
            throw new IllegalStateException(
                    "the route direct:interchange ended before its commit step; leave a transaction out with filter, not stop");
        }
    }

    private static Result end(StoredFile file, List<Finding> around) {
        return around.stream()
                .filter(Finding::isError)
                .findFirst()
                .map(finding -> kept(file, "processed", Text.line(file.source() + ": " + finding.message())))
                .orElse(new Result("processed", null));
    }

    private static Result kept(StoredFile file, String state, String cause) {
        LOG.warn("{}: {}. The file is kept in the ledger as {}", file.mailbox(), cause, file.id());
        return new Result(state, cause);
    }
}
