package io.camelx12.gateway.inbound.collect;

import io.camelx12.gateway.config.Configuration;
import io.camelx12.gateway.mailbox.api.Arrival;
import io.camelx12.gateway.mailbox.api.Intake;
import io.camelx12.gateway.runtime.SafeText;
import io.camelx12.gateway.runtime.StallWatch;
import io.camelx12.gateway.store.Ids;
import io.camelx12.gateway.store.Ledger;
import io.camelx12.gateway.store.Payloads;
import io.camelx12.gateway.store.Sha256;
import io.camelx12.gateway.store.Sql;
import io.camelx12.gateway.store.inbound.StoredFiles;
import io.camelx12.gateway.store.partner.PartnerRenames;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Puts what a mailbox hands over in the ledger, byte for byte, before anything judges it. */
@Component
final class FileIntake implements Intake {
    private static final Logger LOG = LoggerFactory.getLogger(FileIntake.class);

    private final Ledger ledger;
    private final Ids ids;
    private final Payloads payloads;
    private final StoredFiles files;
    private final WorkQueue workQueue;
    private final StallWatch stalls;
    private final PartnerRenames renames;
    private final long largest;

    FileIntake(
            Ledger ledger,
            Ids ids,
            Payloads payloads,
            StoredFiles files,
            WorkQueue workQueue,
            StallWatch stalls,
            PartnerRenames renames,
            Configuration configuration) {
        this.ledger = ledger;
        this.ids = ids;
        this.payloads = payloads;
        this.files = files;
        this.workQueue = workQueue;
        this.stalls = stalls;
        this.renames = renames;
        this.largest = configuration.limits().fileSize();
    }

    @Override
    public boolean refuses(String mailbox, String source, long size) {
        if (size > largest) {
            LOG.warn(
                    "{}: {} has {} bytes, over the file-size limit of {}",
                    mailbox,
                    SafeText.line(source),
                    size,
                    largest);
        }
        return size > largest;
    }

    @Override
    public List<Taken> lately(String mailbox, Duration span) {
        return files.lately(mailbox, span);
    }

    @Override
    public InputStream counting(InputStream download) {
        return stalls.counting(download);
    }

    @Override
    public Outcome take(Arrival arrival, InputStream content) throws IOException {
        if (refuses(arrival.mailbox(), arrival.source(), arrival.size())) {
            return Outcome.REFUSED;
        }
        MessageDigest digest = Sha256.digest();
        byte[] head = content.readNBytes(Lanes.HEAD);
        String lane = Lanes.of(arrival, head);
        InputStream whole = new SequenceInputStream(new ByteArrayInputStream(head), stalls.counting(content));
        Taken earlier = arrival.earlier();
        DigestOfStart start = new DigestOfStart(whole, earlier == null ? 0 : earlier.size());
        try {
            payloads.stream(new DigestInputStream(start, digest), (sql, payload) -> {
                if (arrival.partner() != null) {
                    renames.requireCurrent(sql, arrival.partner());
                }
                if (!files.add(sql, arrival, lane, payload, Sha256.of(digest))) {
                    throw new StoredBefore();
                }
                if (earlier != null) {
                    files.linkToBeginning(sql, payload.id(), arrival.mailbox(), earlier, Sha256.of(start.digest));
                }
                return payload;
            });
        } catch (StoredBefore e) {
            return Outcome.REPEAT;
        }
        workQueue.offer(lane);
        return Outcome.STORED;
    }

    @Override
    public List<Outcome> takeTogether(List<WholeFile> whole) {
        if (whole.stream()
                .anyMatch(file ->
                        file.content().length > largest || file.arrival().partner() != null)) {
            return List.of();
        }
        List<String> lanes = new ArrayList<>();
        List<Function<Sql, Outcome>> stores = new ArrayList<>();
        for (WholeFile file : whole) {
            String lane = Lanes.of(
                    file.arrival(), Arrays.copyOf(file.content(), Math.min(file.content().length, Lanes.HEAD)));
            lanes.add(lane);
            stores.add(storing(file.arrival(), lane, file.content()));
        }
        List<Outcome> outcomes = ledger.writeAndGet(
                sql -> stores.stream().map(store -> store.apply(sql)).toList());
        lanes.stream().distinct().forEach(workQueue::offer);
        return outcomes;
    }

    private Function<Sql, Outcome> storing(Arrival arrival, String lane, byte[] content) {
        Payloads.Stored payload = new Payloads.Stored(ids.next(), content.length);
        String sha256 = Sha256.of(content);
        Taken earlier = arrival.earlier();
        return sql -> {
            if (!files.add(sql, arrival, lane, payload, sha256)) {
                return Outcome.REPEAT;
            }
            payloads.add(sql, payload.id(), content);
            if (earlier != null) {
                String start = Sha256.of(Arrays.copyOf(content, (int) earlier.size()));
                files.linkToBeginning(sql, payload.id(), arrival.mailbox(), earlier, start);
            }
            return Outcome.STORED;
        };
    }

    /** Passes bytes on, and digests the first so many. */
    private static final class DigestOfStart extends FilterInputStream {
        private final MessageDigest digest = Sha256.digest();
        private long left;

        DigestOfStart(InputStream content, long length) {
            super(content);
            left = length;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return readNBytes(one, 0, 1) == 0 ? -1 : Byte.toUnsignedInt(one[0]);
        }

        @Override
        public int read(byte[] buffer, int at, int length) throws IOException {
            int read = super.read(buffer, at, length);
            int counted = (int) Math.min(left, Math.max(read, 0));
            digest.update(buffer, at, counted);
            left -= counted;
            return read;
        }
    }

    /** Rolls back the second copy of an AS2 message, or of a file that a crash left in its mailbox. */
    private static final class StoredBefore extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }
}
