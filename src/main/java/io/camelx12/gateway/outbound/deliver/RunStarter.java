package io.camelx12.gateway.outbound.deliver;

import io.camelx12.gateway.mailbox.api.Delivery;
import io.camelx12.gateway.mailbox.api.DeliveryRuns;
import io.camelx12.gateway.mailbox.api.Mailbox;
import io.camelx12.gateway.mailbox.api.Receipt;
import io.camelx12.gateway.runtime.RouteOutlines;
import io.camelx12.gateway.store.Ids;
import io.camelx12.gateway.store.Payloads;
import io.camelx12.gateway.store.outbound.Deliveries;
import io.camelx12.gateway.store.outbound.DeliveryState;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.springframework.stereotype.Component;

/** Begins a turn at a partner's deliveries as a {@link DeliveryRuns run}, where its mailbox and the route allow one. */
@Component
record RunStarter(
        PartnerMailboxes mailboxes, Payloads payloads, DeliveryRecorder recorder, RouteOutlines routes, Ids ids) {
    private static final int MOST_BYTES = 4 << 20;

    /** A run writes hidden files ahead, so no step that might hold one back may come before the send. */
    private static final Set<String> HARMLESS_BEFORE_SENDING = Set.of("nameFile", "setHeader", "log");

    /**
     * The deliveries of a turn.
     *
     * @param contents the bytes of those that have been read, by id
     */
    record Turn(List<Deliveries.Entry> due, Map<Long, byte[]> contents, RunRecorder recorder) {}

    /** First records what has left unrecorded. The turn has the rest, or those of them that are in its run. */
    Turn begin(List<Deliveries.Entry> due) {
        List<Deliveries.Entry> rest = new ArrayList<>(due);
        Optional<DeliveryRuns> runs = due.stream()
                .findFirst()
                .filter(first -> first.state() == DeliveryState.PENDING)
                .flatMap(first -> mailboxes.of(first.partner()))
                .flatMap(Mailbox::runs);
        runs.ifPresent(it -> recover(it, rest));
        rest.removeIf(recorder::catchUp);
        Map<Long, byte[]> contents = new HashMap<>();
        // While one is being retried, the others would be written again at each attempt.
        boolean worthwhile = rest.size() > 1 && rest.get(0).attempts() == 0;
        List<Delivery> ready = runs.isPresent() && worthwhile && routeAllowsRuns() ? read(rest, contents) : List.of();
        DeliveryRuns.Run run =
                ready.size() > 1 ? runs.flatMap(it -> it.prepare(ready)).orElse(null) : null;
        return new Turn(
                run == null ? rest : rest.subList(0, ready.size()), contents, new RunRecorder(recorder, ids, run));
    }

    private void recover(DeliveryRuns runs, List<Deliveries.Entry> due) {
        runs.recover(due.stream().map(entry -> delivery(entry, new byte[0])).toList(), receipts -> {
            Map<Deliveries.Entry, Receipt> left = new LinkedHashMap<>();
            for (Deliveries.Entry entry : due) {
                Optional.ofNullable(receipts.get(ids.external(entry.id()))).ifPresent(it -> left.put(entry, it));
            }
            recorder.placed(left);
            due.removeIf(left::containsKey);
        });
    }

    private boolean routeAllowsRuns() {
        List<String> steps = routes.stepsOf(DeliveryWorkers.ROUTE);
        int send = steps.indexOf("sendToMailbox");
        return send >= 0 && HARMLESS_BEFORE_SENDING.containsAll(steps.subList(0, send));
    }

    /** The first ones, up to any that is too large or has been purged. */
    private List<Delivery> read(List<Deliveries.Entry> due, Map<Long, byte[]> contents) {
        List<Delivery> read = new ArrayList<>();
        long room = MOST_BYTES;
        for (Deliveries.Entry entry : due) {
            long size = payloads.size(entry.payload()).orElse(Long.MAX_VALUE);
            if (size > room) {
                break;
            }
            room -= size;
            try (InputStream stored = payloads.open(entry.payload(), 0, size)) {
                byte[] x12 = stored.readNBytes((int) size);
                contents.put(entry.id(), x12);
                read.add(delivery(entry, x12));
            } catch (IOException reportedWhenItsTurnComes) {
                break;
            }
        }
        return read;
    }

    private Delivery delivery(Deliveries.Entry entry, byte[] x12) {
        return new Delivery(
                ids.external(entry.id()), entry.partner(), entry.fileName(), () -> new ByteArrayInputStream(x12));
    }
}
