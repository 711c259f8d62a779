package io.camelx12.camel;

import io.camelx12.syntax.ReadOptions;
import io.camelx12.syntax.Transaction;
import io.camelx12.syntax.X12Reader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import org.apache.camel.Message;

/** Passes X12 on, and keeps enough of its start to describe it by its first envelopes. */
final class FirstHeaders extends FilterOutputStream {
    private static final int KEPT_BYTES = 2048;

    private final ByteArrayOutputStream start = new ByteArrayOutputStream();

    FirstHeaders(OutputStream out) {
        super(out);
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        start.write(bytes, offset, Math.min(length, KEPT_BYTES - start.size()));
        out.write(bytes, offset, length);
    }

    void label(Message message, Charset charset) {
        if (!start.toString(charset).startsWith("ISA")) {
            return;
        }
        HeaderWriter.clear(message);
        try (X12Reader reader = new X12Reader(
                new ByteArrayInputStream(start.toByteArray()), ReadOptions.DEFAULT.withCharset(charset))) {
            Transactions written = new Transactions(reader);
            HeaderWriter.interchange(message, written.interchanges().get(0));
            if (!written.isEmpty()) {
                Transaction first = written.get(0);
                HeaderWriter.lone(message, first, HeaderWriter.digest(first.interchange()));
            }
        }
    }
}
