package io.camelx12.gateway.store.outbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Messages packed into one payload, so that the outbox costs a row for hundreds of them. It stays after they are
 * published, as the record of each document's JSON.
 *
 * <p>The stored form is a format byte, then for each message its queue, the number of its headers, each header's name
 * and value, and its body. A number is four bytes, and a text is its length and its UTF-8.
 */
public final class Bundle {
    private static final byte FORMAT = 1;
    private static final int FULL_COUNT = 500;
    private static final int FULL_BYTES = 2 << 20;

    private final long id;
    private ByteBuffer bytes = ByteBuffer.allocate(4096).put(FORMAT);
    private int count;
    private int queued;

    /** Where a body is in the ledger. */
    public record Range(long payload, long start, int size) {}

    public Bundle(long id) {
        this.id = id;
    }

    public Range add(OutboxMessage message) {
        put(message.queue().getBytes(UTF_8));
        room(Integer.BYTES).putInt(message.headers().size());
        message.headers().forEach((name, value) -> {
            put(name.getBytes(UTF_8));
            put(value.getBytes(UTF_8));
        });
        put(message.body());
        count++;
        queued += message.queue().isEmpty() ? 0 : 1;
        return new Range(id, bytes.position() - (long) message.body().length, message.body().length);
    }

    private void put(byte[] value) {
        room(Integer.BYTES + value.length).putInt(value.length).put(value);
    }

    private ByteBuffer room(int needed) {
        if (bytes.remaining() < needed) {
            int capacity = Math.max(bytes.position() + needed, Math.min(4 * bytes.capacity(), FULL_BYTES + (1 << 16)));
            bytes = ByteBuffer.allocate(capacity).put(bytes.flip());
        }
        return bytes;
    }

    public boolean isEmpty() {
        return count == 0;
    }

    /** Whether it holds as much as one commit should. */
    public boolean isFull() {
        return count >= FULL_COUNT || bytes.position() >= FULL_BYTES;
    }

    long id() {
        return id;
    }

    int queued() {
        return queued;
    }

    byte[] toBytes() {
        return Arrays.copyOf(bytes.array(), bytes.position());
    }

    static List<OutboxMessage> read(byte[] stored) {
        ByteBuffer bytes = ByteBuffer.wrap(stored);
        if (bytes.get() != FORMAT) {
            throw new IllegalStateException("these messages were stored by a later release");
        }
        List<OutboxMessage> messages = new ArrayList<>();
        while (bytes.hasRemaining()) {
            String queue = text(bytes);
            Map<String, String> headers = new LinkedHashMap<>();
            for (int left = bytes.getInt(); left > 0; left--) {
                headers.put(text(bytes), text(bytes));
            }
            messages.add(new OutboxMessage(queue, headers, field(bytes)));
        }
        return messages;
    }

    private static String text(ByteBuffer bytes) {
        return new String(field(bytes), UTF_8);
    }

    private static byte[] field(ByteBuffer bytes) {
        int length = bytes.getInt();
        if (length < 0 || length > bytes.remaining()) {
            throw new IllegalStateException("its bytes in the ledger are damaged");
        }
        byte[] field = new byte[length];
        bytes.get(field);
        return field;
    }
}
