package io.camelx12.syntax;

import io.camelx12.syntax.internal.Releases;
import io.camelx12.syntax.internal.SegmentTable;
import io.camelx12.syntax.internal.SpareSeparators;
import io.camelx12.syntax.internal.TableBuilder;
import io.camelx12.syntax.internal.Text;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes interchanges, and computes their trailers. Beginning an envelope ends the one before it.
 *
 * <p>X12 has no escape, so data that holds a delimiter is refused with an {@link X12Exception}, unless the options name
 * a replacement or an escape character. A refused transaction leaves no bytes behind. The stream is not closed.
 */
public final class X12Writer {
    private final OutputStream out;
    private final WriteOptions options;
    private final TableBuilder scratch = new TableBuilder();
    private @Nullable SegmentEncoder encoder;
    private String interchangeControl = "";
    private @Nullable String groupControl;
    private int groups;
    private int transactions;

    public X12Writer(OutputStream out) {
        this(out, WriteOptions.DEFAULT);
    }

    public X12Writer(OutputStream out, WriteOptions options) {
        this.out = out;
        this.options = options;
    }

    /** One transaction as an interchange of its own, with the headers, numbers and delimiters that it came with. */
    public static byte[] toBytes(Transaction transaction, WriteOptions options) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        WriteOptions escaping = transaction.interchange().escaping(options);
        X12Writer writer = new X12Writer(bytes, escaping);
        InterchangeHeader header = transaction.interchange().header();
        if (header.sender().id().isEmpty() && transaction.interchange().isBare()) {
            writer.encoder = new SegmentEncoder(header.delimiters(), escaping);
            writer.groupControl = "";
            writer.write(transaction, transaction.control());
        } else {
            writer.beginInterchange(header);
            writer.beginGroup(transaction.group().header());
            writer.write(transaction, transaction.control());
            writer.endInterchange();
        }
        return bytes.toByteArray();
    }

    /** What would stop a transaction from being written with these delimiters and options. */
    public static List<Finding> check(Transaction transaction, Delimiters delimiters, WriteOptions options) {
        SegmentEncoder encoder = new SegmentEncoder(delimiters, options);
        encoder.add(transaction.tableAsSent(), 0, 1);
        addBody(encoder, transaction);
        return encoder.discard();
    }

    /** Writes an ISA of exactly 106 characters. */
    public void beginInterchange(InterchangeHeader header) {
        endInterchange();
        Delimiters delimiters = complete(header);
        SegmentEncoder next = new SegmentEncoder(delimiters, options);
        Credentials credentials = header.credentials();
        String date = header.date();
        String time = header.time();
        List<String> fields = List.of(
                credentials.authorizationQualifier(),
                credentials.authorization(),
                credentials.passwordQualifier(),
                credentials.password(),
                header.sender().qualifier(),
                header.sender().id(),
                header.receiver().qualifier(),
                header.receiver().id(),
                date.length() == 8 ? date.substring(2) : date,
                time.length() > 4 ? time.substring(0, 4) : time,
                delimiters.repetition() == Delimiters.NONE ? "U" : String.valueOf(delimiters.repetition()),
                header.version(),
                Text.padLeft(header.control(), 9),
                header.acknowledgmentRequested() ? "1" : "0",
                header.usage().code());
        StringBuilder isa = new StringBuilder("ISA");
        for (int i = 0; i < fields.size(); i++) {
            int width = HeaderScanner.WIDTHS.get(i);
            if (fields.get(i).length() > width || (i != 10 && !next.canSend(fields.get(i)))) {
                throw new X12Exception(Place.ofElement(0, "ISA", i + 1) + " cannot be written: it takes up to "
                        + Text.plural(width, "character") + ", and no delimiter");
            }
            isa.append(delimiters.element()).append(Text.padRight(fields.get(i), width));
        }
        next.addHeader(
                isa.append(delimiters.element()).append(delimiters.component()).toString());
        encoder = next;
        interchangeControl = Text.padLeft(header.control(), 9);
        groups = 0;
        send();
    }

    /** An ISA must name a component separator, and from 00402 a repetition separator, even if the source had none. */
    private static Delimiters complete(InterchangeHeader header) {
        Delimiters given = header.delimiters();
        char component = given.component() != Delimiters.NONE ? given.component() : SpareSeparators.component(given);
        char repetition = given.repetition();
        if (repetition == Delimiters.NONE && Releases.hasRepeats(header.version())) {
            repetition = SpareSeparators.repetition(given);
        }
        return new Delimiters(given.element(), component, repetition, given.segment());
    }

    /** Writes a segment that stands outside the groups, such as a TA1. */
    public void write(Segment segment) {
        endGroup();
        scratch.truncate(0);
        segment.addTo(scratch);
        encoder().add(scratch.view(), 0, 0);
        send();
    }

    public void beginGroup(GroupHeader header) {
        endGroup();
        add(
                "GS",
                header.functionalId(),
                header.sender(),
                header.receiver(),
                header.date(),
                header.time(),
                header.control(),
                header.agency(),
                header.version());
        send();
        groupControl = header.control();
        groups++;
        transactions = 0;
    }

    /** Writes a transaction under the next number of its group, from 0001. */
    public void write(Transaction transaction) {
        write(transaction, "");
    }

    /** Writes a transaction under this control number, padded to four characters. */
    public void write(Transaction transaction, String control) {
        List<Finding> obstacles = offer(transaction, control);
        if (!obstacles.isEmpty()) {
            throw new X12Exception(obstacles.get(0).toString());
        }
    }

    /**
     * Writes a transaction if it can be written, and otherwise gives what stands in the way.
     *
     * @param control ST02, or empty for the next number of the group
     */
    public List<Finding> offer(Transaction transaction, String control) {
        if (groupControl == null) {
            throw new IllegalStateException("begin a group before writing a transaction");
        }
        String padded = Text.padLeft(control.isEmpty() ? Integer.toString(transactions + 1) : control, 4);
        add("ST", transaction.set(), padded, transaction.convention());
        int body = addBody(encoder(), transaction);
        add("SE", Integer.toString(body + 2), padded);
        if (encoder().hasProblems()) {
            return encoder().discard();
        }
        send();
        transactions++;
        return List.of();
    }

    private static int addBody(SegmentEncoder encoder, Transaction transaction) {
        SegmentTable table = transaction.tableAsSent();
        int end = table.size() - (transaction.hasTrailer() ? 1 : 0);
        encoder.addAll(table, 1, end);
        return end - 1;
    }

    private void endGroup() {
        if (groupControl != null) {
            add("GE", Integer.toString(transactions), groupControl);
            send();
            groupControl = null;
        }
    }

    /** Ends the open group and interchange, if there are any. */
    public void endInterchange() {
        if (encoder != null) {
            endGroup();
            add("IEA", Integer.toString(groups), interchangeControl);
            encoder().endLine();
            send();
            encoder = null;
        }
    }

    private void add(String tag, String... elements) {
        scratch.truncate(0);
        encoder().add(scratch.add(tag, elements).view(), 0, tag.equals("ST") ? 1 : 0);
    }

    private void send() {
        try {
            encoder().send(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private SegmentEncoder encoder() {
        if (encoder == null) {
            throw new IllegalStateException("begin an interchange first");
        }
        return encoder;
    }
}
