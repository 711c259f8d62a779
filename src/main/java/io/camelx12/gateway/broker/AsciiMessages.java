package io.camelx12.gateway.broker;

import io.camelx12.gateway.store.outbox.OutboxMessage;
import java.nio.ByteBuffer;
import java.util.Map;
import org.apache.activemq.command.ActiveMQTextMessage;
import org.apache.activemq.util.ByteSequence;
import org.apache.activemq.util.MarshallingSupport;
import org.jspecify.annotations.Nullable;

/**
 * Gives a text message its body and headers in OpenWire's encoding, as they are in a message that came over a socket.
 * That spares the embedded broker's one thread from encoding them a character at a time. It is done only for ASCII
 * without NUL, whose bytes are the same in UTF-8 and in the modified UTF-8 of OpenWire.
 */
final class AsciiMessages {
    /** OpenWire has another encoding for strings of some thousands of characters. */
    private static final int LONGEST_HEADER = 1_000;

    private AsciiMessages() {}

    /** Returns false, and leaves the new message as it is, if it has to be filled in the usual way. */
    static boolean fill(ActiveMQTextMessage empty, OutboxMessage message) {
        byte[] body = message.body();
        ByteSequence headers = isAscii(body) ? encode(message.headers()) : null;
        if (headers == null) {
            return false;
        }
        empty.setMarshalledProperties(headers);
        empty.setContent(new ByteSequence(ByteBuffer.allocate(Integer.BYTES + body.length)
                .putInt(body.length)
                .put(body)
                .array()));
        return true;
    }

    private static boolean isAscii(byte[] body) {
        for (byte each : body) {
            if (each <= 0) {
                return false;
            }
        }
        return true;
    }

    /** Their number, and for each its name, its type and its value. */
    private static @Nullable ByteSequence encode(Map<String, String> headers) {
        int size = Integer.BYTES;
        for (Map.Entry<String, String> header : headers.entrySet()) {
            // ActiveMQ checks or acts on some other names as they are set, such as JMSXGroupID.
            if (!header.getKey().startsWith("X12")) {
                return null;
            }
            size += 2 * Short.BYTES
                    + 1
                    + header.getKey().length()
                    + header.getValue().length();
        }
        ByteBuffer out = ByteBuffer.allocate(size).putInt(headers.size());
        for (Map.Entry<String, String> header : headers.entrySet()) {
            if (!put(out, header.getKey()) || !put(out.put(MarshallingSupport.STRING_TYPE), header.getValue())) {
                return null;
            }
        }
        return new ByteSequence(out.array());
    }

    private static boolean put(ByteBuffer out, String text) {
        if (text.length() > LONGEST_HEADER) {
            return false;
        }
        out.putShort((short) text.length());
        for (int at = 0; at < text.length(); at++) {
            char each = text.charAt(at);
            if (each == 0 || each > Byte.MAX_VALUE) {
                return false;
            }
            out.put((byte) each);
        }
        return true;
    }
}
