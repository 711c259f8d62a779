package io.camelx12.canonical;

import io.camelx12.canonical.internal.write.DocumentWriter;
import io.camelx12.canonical.internal.write.EffectiveValues;
import io.camelx12.canonical.internal.write.EnvelopeWriter;
import io.camelx12.canonical.internal.write.JsonSink;
import io.camelx12.syntax.Transaction;
import io.camelx12.validation.Verdict;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import org.jspecify.annotations.Nullable;

/**
 * Writes a validated transaction as one line of canonical JSON. A rejected one can be written too: what fits nowhere
 * goes under {@code unmapped}. Immutable, and safe to share between threads.
 *
 * <pre>{@code
 * String json = CanonicalJson.standard().toString(Validator.standard().validate(transaction));
 * }</pre>
 *
 * @see CanonicalParser
 */
public final class CanonicalJson {
    private final String partner;
    private final boolean labels;
    private final boolean findings;
    private final boolean effective;
    private final Clock clock;
    private final EnvelopeWriter envelope;

    private CanonicalJson(String partner, boolean labels, boolean findings, boolean effective, Clock clock) {
        this.partner = partner;
        this.labels = labels;
        this.findings = findings;
        this.effective = effective;
        this.clock = clock;
        this.envelope = new EnvelopeWriter(partner);
    }

    public static CanonicalJson standard() {
        return new CanonicalJson("", false, false, false, Clock.systemUTC());
    }

    /** Names the partner in {@code envelope.partner}. */
    public CanonicalJson withPartner(String other) {
        return new CanonicalJson(other, labels, findings, effective, clock);
    }

    /** Adds a label beside each common code, such as {@code unitLabel} beside {@code unit}. */
    public CanonicalJson withLabels(boolean other) {
        return new CanonicalJson(partner, other, findings, effective, clock);
    }

    /** Adds {@code status} and {@code findings} after the document. */
    public CanonicalJson withFindings(boolean other) {
        return new CanonicalJson(partner, labels, other, effective, clock);
    }

    /**
     * Gives each line an {@code effective} object with the dates, references and parties that hold for it under X12.59:
     * its own, and those of the heading that it does not override by qualifier. It is ignored on the way back.
     */
    public CanonicalJson withEffective(boolean other) {
        return new CanonicalJson(partner, labels, findings, other, clock);
    }

    /** The clock around whose year two-digit years are placed. */
    public CanonicalJson withClock(Clock other) {
        return new CanonicalJson(partner, labels, findings, effective, other);
    }

    /** Writes UTF-8 as it goes, with no line break after it. The stream is not closed. */
    public void write(Verdict verdict, OutputStream out) {
        if (effective) {
            EffectiveValues.write(verdict, fill(verdict, null).toBytes(), out);
        } else {
            JsonSink sink = fill(verdict, out);
            sink.finish();
            sink.release();
        }
    }

    /** In UTF-8. */
    public byte[] toBytes(Verdict verdict) {
        if (effective) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            write(verdict, bytes);
            return bytes.toByteArray();
        }
        JsonSink sink = fill(verdict, null);
        byte[] json = sink.toBytes();
        sink.release();
        return json;
    }

    public String toString(Verdict verdict) {
        return new String(toBytes(verdict), StandardCharsets.UTF_8);
    }

    private JsonSink fill(Verdict verdict, @Nullable OutputStream out) {
        Transaction transaction = verdict.transaction();
        int expected = (int) Math.min(transaction.table().length() * 3L + 640, 1 << 28);
        JsonSink sink =
                JsonSink.borrowing(out, transaction.interchange().header().delimiters(), expected);
        envelope.open(sink, verdict);
        DocumentWriter.write(sink, verdict, labels, clock);
        if (findings) {
            EnvelopeWriter.findings(sink, verdict);
        }
        return sink.close('}');
    }
}
