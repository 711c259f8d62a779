package io.camelx12.gateway.outbound;

import io.camelx12.gateway.ledger.Columns;
import io.camelx12.gateway.partner.Partner;
import io.camelx12.validation.Verdict;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;

/** One message on its way down the route, and what the steps have learned of it. */
final class Passage {
    static final String PROPERTY = "CamelX12Passage";

    private final Submission submission;
    private @Nullable Translation translation;
    private byte[] json = new byte[0];
    private @Nullable Verdict verdict;
    private boolean queued;
    private @Nullable Refusal refusal;

    Passage(Submission submission) {
        this.submission = submission;
    }

    static Passage of(Exchange exchange) {
        if (exchange.getProperty(PROPERTY) instanceof Passage passage) {
            return passage;
        }
        throw new IllegalStateException("this step belongs in the route direct:outbound");
    }

    void checkMessage() {
        if (submission.unreadable() != null) {
            throw new Refusal(submission.unreadable());
        }
        String id = submission.messageId();
        if (submission.givenId() != null && !Columns.key(id).equals(id)) {
            throw new Refusal("its X12MessageId has " + id.length() + " characters, but may have "
                    + Columns.key(id).length() + " at most");
        }
    }

    void read(byte[] canonical, Translation addressed) {
        json = canonical;
        translation = addressed;
        verdict = null;
    }

    Verdict check() {
        if (translation == null) {
            throw new IllegalStateException("the step checkDocument must come after readDocument");
        }
        Translation.Result result = translation.check();
        verdict = result.verdict();
        result.requireSendable();
        return result.verdict();
    }

    void queue() {
        if (verdict == null) {
            throw new IllegalStateException("the step queueDocument must come after checkDocument");
        }
        queued = true;
    }

    void checkQueued() {
        if (!queued) {
            throw new Refusal("the route direct:outbound ended before its step queueDocument");
        }
    }

    void refuse(Refusal cause) {
        refusal = cause;
    }

    Submission submission() {
        return submission;
    }

    /** Null if it could not be read as a document for a partner. */
    @Nullable
    Translation translation() {
        return translation;
    }

    @Nullable
    Partner partner() {
        return translation == null ? null : translation.partner();
    }

    byte[] json() {
        return json;
    }

    @Nullable
    Verdict verdict() {
        return verdict;
    }

    @Nullable
    Refusal refusal() {
        return refusal;
    }
}
