package io.camelx12.benchmark;

import io.camelx12.canonical.Addressing;
import io.camelx12.canonical.CanonicalJson;
import io.camelx12.canonical.CanonicalParser;
import io.camelx12.canonical.Enveloper;
import io.camelx12.canonical.JsonDocument;
import io.camelx12.canonical.JsonDocuments;
import io.camelx12.syntax.ControlNumbers;
import io.camelx12.syntax.Transaction;
import io.camelx12.syntax.WriteOptions;
import io.camelx12.syntax.X12Reader;
import io.camelx12.validation.Validator;
import io.camelx12.validation.Verdict;
import io.xlate.edi.stream.EDIOutputFactory;
import io.xlate.edi.stream.EDIStreamConstants;
import io.xlate.edi.stream.EDIStreamException;
import io.xlate.edi.stream.EDIStreamWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.xml.sax.SAXException;

/** One pass over a workload in memory, by us and by the peers. Each pass checks its own result. */
@State(Scope.Thread)
public class EngineBenchmark {
    static final int TRANSACTIONS = Scale.of(6000);

    /** The time in the workload's headers, so that what is written back is the same byte for byte. */
    private static final Clock CLOCK = Clock.fixed(Instant.parse("2026-12-01T09:30:00Z"), ZoneOffset.UTC);

    private static final Logger PEER_LOG = Logger.getLogger("io.xlate");

    @Param
    public Workload workload;

    private final Validator validator = Validator.standard();
    private final CanonicalJson canonical = CanonicalJson.standard();
    private final CanonicalParser parser = new CanonicalParser();
    private final Buffer output = new Buffer();
    private final int[] offsets = new int[1 << 12];
    private byte[] x12;
    private byte[] unbroken;
    private byte[] json;
    private List<String[]> segments;

    /** A reused buffer that takes no lock, so that no writer pays for its sink. */
    private static final class Buffer extends OutputStream {
        private final byte[] bytes = new byte[32 << 20];
        private int length;

        @Override
        public void write(int b) {
            bytes[length++] = (byte) b;
        }

        @Override
        public void write(byte[] source, int offset, int count) {
            System.arraycopy(source, offset, bytes, length, count);
            length += count;
        }

        int verify(byte[] expected) {
            if (!Arrays.equals(bytes, 0, length, expected, 0, expected.length)) {
                throw new IllegalStateException("the output differs from what was expected");
            }
            return length;
        }
    }

    @Setup
    public void prepare() throws IOException {
        PEER_LOG.setLevel(Level.OFF);
        x12 = workload.bytes(TRANSACTIONS);
        String text = new String(x12, StandardCharsets.US_ASCII).replace("\r\n", "");
        unbroken = text.getBytes(StandardCharsets.US_ASCII);
        segments = Arrays.stream(text.split("~")).map(each -> each.split("\\*")).toList();
        ByteArrayOutputStream lines = new ByteArrayOutputStream();
        convert(lines);
        json = lines.toByteArray();
    }

    static int verify(int transactions) {
        if (transactions != TRANSACTIONS) {
            throw new IllegalStateException(transactions + " good transactions instead of " + TRANSACTIONS);
        }
        return transactions;
    }

    @Benchmark
    public int split() {
        return verify(soundTransactions(new ByteArrayInputStream(x12)));
    }

    static int soundTransactions(InputStream in) {
        int good = 0;
        try (X12Reader reader = new X12Reader(in)) {
            for (Transaction transaction : reader.transactions()) {
                boolean sound = transaction.findings().isEmpty()
                        && transaction.group().findings().isEmpty()
                        && transaction.interchange().findings().isEmpty();
                good += sound ? 1 : 0;
            }
        }
        return good;
    }

    @Benchmark
    public int toJson() throws IOException {
        output.length = 0;
        convert(output);
        return output.verify(json);
    }

    private void convert(OutputStream out) throws IOException {
        int good = 0;
        try (X12Reader reader = new X12Reader(new ByteArrayInputStream(x12))) {
            for (Transaction transaction : reader.transactions()) {
                Verdict verdict = validator.validate(transaction);
                good += verdict.findings().isEmpty() ? 1 : 0;
                canonical.write(verdict, out);
                out.write('\n');
            }
        }
        verify(good);
    }

    @Benchmark
    public int toX12() {
        output.length = 0;
        Enveloper enveloper = new Enveloper(
                output, WriteOptions.DEFAULT, validator, Addressing.DEFAULT, ControlNumbers.inMemory(1), CLOCK);
        try (JsonDocuments documents = parser.parseAll(new ByteArrayInputStream(json))) {
            for (JsonDocument document = documents.next(); document != null; document = documents.next()) {
                enveloper.write(document);
            }
        }
        enveloper.finish();
        return output.verify(unbroken);
    }

    @Benchmark
    public int staediParse() throws EDIStreamException {
        return verify(Staedi.parse(new ByteArrayInputStream(x12)));
    }

    /** The peer starts from segments that are already split into Strings. */
    @Benchmark
    public int staediWrite() throws EDIStreamException {
        output.length = 0;
        EDIOutputFactory factory = EDIOutputFactory.newFactory();
        factory.setProperty(EDIStreamConstants.Delimiters.COMPONENT_ELEMENT, '>');
        EDIStreamWriter writer = null;
        for (String[] segment : segments) {
            if (segment[0].equals("ISA")) {
                writer = factory.createEDIStreamWriter(output).startInterchange();
            }
            writer.writeStartSegment(segment[0]);
            for (int element = 1; element < segment.length; element++) {
                writer.writeElement(segment[element]);
            }
            writer.writeEndSegment();
            if (segment[0].equals("IEA")) {
                writer.endInterchange().flush();
            }
        }
        return output.verify(unbroken);
    }

    @Benchmark
    public int ediReaderParse() throws IOException, SAXException {
        return verify(EdiReader.count(new ByteArrayInputStream(x12)));
    }

    /** Only notes where the delimiters are. It shows what the machine can do. */
    @Benchmark
    public int plainLoop() {
        int count = 0;
        int transactions = 0;
        for (int i = 0; i < x12.length; i++) {
            byte b = x12[i];
            if (b == '*' || b == '~') {
                offsets[count++ & (offsets.length - 1)] = i;
                boolean trailer = b == '*' && x12[i - 1] == 'E' && x12[i - 2] == 'S';
                transactions += trailer && (x12[i - 3] == '~' || x12[i - 3] == '\n') ? 1 : 0;
            }
        }
        return verify(transactions) + offsets[0];
    }
}
