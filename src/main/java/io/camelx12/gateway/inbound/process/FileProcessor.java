package io.camelx12.gateway.inbound.process;

import io.camelx12.gateway.config.Configuration;
import io.camelx12.gateway.config.partner.Partners;
import io.camelx12.gateway.inbound.admit.EarlierRecords;
import io.camelx12.gateway.inbound.admit.IncomingInterchange;
import io.camelx12.gateway.inbound.admit.StoredFileReader;
import io.camelx12.gateway.mailbox.mailbag.MailbagReceiver;
import io.camelx12.gateway.runtime.RouteFaults;
import io.camelx12.gateway.runtime.RouteRunner;
import io.camelx12.gateway.runtime.SafeText;
import io.camelx12.gateway.store.InterchangeState;
import io.camelx12.gateway.store.Interchanges.Earlier;
import io.camelx12.gateway.store.Leases.Lease;
import io.camelx12.gateway.store.Payloads;
import io.camelx12.gateway.store.inbound.FileState;
import io.camelx12.gateway.store.inbound.FollowUpParts.Run;
import io.camelx12.gateway.store.inbound.StoredFile;
import io.camelx12.syntax.Finding;
import io.camelx12.syntax.Interchange;
import io.camelx12.syntax.X12Exception;
import io.camelx12.syntax.X12Reader;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Sends each interchange of a stored file down its route. Those that an earlier pass has committed are left out. */
@Component
final class FileProcessor {
    static final String ROUTE = "direct:interchange";

    private static final Logger LOG = LoggerFactory.getLogger(FileProcessor.class);

    private final Configuration configuration;
    private final Payloads payloads;
    private final ReceptionStores stores;
    private final RouteRunner routes;
    private final RouteFaults faults;
    private final MailbagReceiver mailbagReceiver;
    private final FollowUps followUps;
    private final GrownFiles grownFiles;

    /** The file's new state, and why any of it could not be read. */
    record Result(FileState state, @Nullable String cause) {}

    FileProcessor(
            Configuration configuration,
            Payloads payloads,
            ReceptionStores stores,
            RouteRunner routes,
            RouteFaults faults,
            MailbagReceiver mailbagReceiver,
            FollowUps followUps,
            GrownFiles grownFiles) {
        this.configuration = configuration;
        this.payloads = payloads;
        this.stores = stores;
        this.routes = routes;
        this.faults = faults;
        this.mailbagReceiver = mailbagReceiver;
        this.followUps = followUps;
        this.grownFiles = grownFiles;
    }

    Result read(StoredFile file, Turn turn) throws IOException {
        Lease lease = turn.lease();
        EarlierRecords committed = new EarlierRecords();
        for (Earlier earlier :
                turn.firstPass() ? List.<Earlier>of() : stores.interchanges().of(file.id())) {
            if (earlier.state() == InterchangeState.STAGING) {
                stores.discard(earlier.id(), lease);
            } else {
                committed.add(earlier);
            }
        }
        List<Run> unfinished = turn.firstPass() ? List.of() : followUps.recover(file.id(), lease);
        BitSet takenBefore = grownFiles.takenBefore(file);
        Partners partners = configuration.partners();
        try (StoredFileReader readers = new StoredFileReader(payloads, file, partners, configuration.limits())) {
            MailbagReceiver.Verdicts mailbags = null;
            while (true) {
                Interchange interchange;
                try {
                    interchange = readers.next();
                    if (mailbags == null && hasMailbags(readers.surroundings(), interchange)) {
                        // Its IA must not overtake the acknowledgments of earlier files.
                        turn.shared().awaitInterchanges();
                        mailbags = mailbagReceiver.receive(file, lease);
                    }
                } catch (X12Exception e) {
                    return kept(file, FileState.UNREADABLE, SafeText.cause(e));
                }
                if (interchange == null) {
                    String refusal = mailbags == null ? null : mailbags.cause();
                    return refusal == null
                            ? end(file, readers.surroundings().findings())
                            : kept(file, FileState.PROCESSED, refusal);
                }
                boolean inFaultyMailbag = mailbags != null && mailbags.refuses(interchange.index());
                Earlier earlier = inFaultyMailbag ? committed.takeIfRefused(interchange) : committed.take(interchange);
                if (earlier == null && takenBefore.get(interchange.index())) {
                    continue;
                }
                IncomingInterchange incoming =
                        new IncomingInterchange(file, interchange, partners, lease, earlier, inFaultyMailbag);
                unfinished.stream()
                        .filter(run -> earlier != null && run.interchange() == earlier.id())
                        .forEach(run -> followUps.finish(run, incoming));
                if (earlier == null || file.run() > 1) {
                    route(incoming, turn);
                }
            }
        }
    }

    /** A mailbag that holds no interchange shows only at the file's end. */
    private static boolean hasMailbags(X12Reader reader, @Nullable Interchange last) {
        return last == null ? !reader.mailbags().isEmpty() : reader.isInMailbag();
    }

    /** What is committed stays so, whatever the route does next. Anything else has the whole file tried again. */
    private void route(IncomingInterchange incoming, Turn turn) throws IOException {
        turn.shared().awaitAbout(incoming.number());
        FollowUps.Pass pass = followUps.begin();
        RouteRunner.Run run = routes.attempt(
                ROUTE,
                incoming.interchange(),
                Map.of(IncomingInterchange.PROPERTY, incoming, FollowUps.PROPERTY, pass, Turn.PROPERTY, turn));
        if (run.exchange().getProperty(Reception.PROPERTY) instanceof Reception reception && reception.end()) {
            faults.failedAfter(run, incoming + " was committed");
            pass.due().forEach(due -> followUps.finish(due, incoming));
            return;
        }
        run.rethrow();
        throw new IllegalStateException(
                "the route direct:interchange ended before its commit step; leave a transaction out with filter, not stop");
    }

    private static Result end(StoredFile file, List<Finding> around) {
        return around.stream()
                .filter(Finding::isError)
                .findFirst()
                .map(finding ->
                        kept(file, FileState.PROCESSED, SafeText.line(file.source() + ": " + finding.message())))
                .orElse(new Result(FileState.PROCESSED, null));
    }

    private static Result kept(StoredFile file, FileState state, String cause) {
        LOG.warn("{}: {}. The file is kept in the ledger as {}", file.mailbox(), cause, file.id());
        return new Result(state, cause);
    }
}
