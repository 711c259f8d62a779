package io.camelx12.gateway.inbound;

import io.camelx12.gateway.config.Configuration;
import io.camelx12.gateway.ledger.Payloads;
import io.camelx12.gateway.ledger.StoredFiles;
import io.camelx12.gateway.transport.Arrival;
import io.camelx12.gateway.transport.Intake;
import io.camelx12.gateway.transport.support.Text;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Puts what a mailbox hands over in the ledger, byte for byte, before anything judges it. */
@Component
final class Storing implements Intake {
    private static final Logger LOG = LoggerFactory.getLogger(Storing.class);

    private final Payloads payloads;
    private final StoredFiles files;
    private final Handoff handoff;
    private final long largest;

    Storing(Payloads payloads, StoredFiles files, Handoff handoff, Configuration configuration) {
        this.payloads = payloads;
        this.files = files;
        this.handoff = handoff;
        this.largest = configuration.limits().fileSize();
    }

    @Override
    public Outcome take(Arrival arrival, InputStream content) throws IOException {
        if (arrival.size() > largest) {
            LOG.warn(
                    "{}: {} has {} bytes, over the file-size limit of {}",
                    arrival.mailbox(),
                    Text.line(arrival.source()),
                    arrival.size(),
                    largest);
            return Outcome.REFUSED;
        }
        MessageDigest digest = sha256();
        byte[] head = content.readNBytes(Lanes.HEAD);
        String lane = Lanes.of(arrival, head);
        InputStream whole = new SequenceInputStream(new ByteArrayInputStream(head), content);
        try {
            payloads.stream(new DigestInputStream(whole, digest), (sql, payload) -> {
                if (!files.add(sql, arrival, lane, payload, HexFormat.of().formatHex(digest.digest()))) {
                    throw new StoredBefore();
                }
                return payload;
            });
        } catch (StoredBefore e) {
            return Outcome.REPEAT;
        }
        handoff.offer(lane);
        return Outcome.STORED;
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Rolls back the second copy of an AS2 message, or of a file that a crash left in its mailbox. */
    private static final class StoredBefore extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }
}
