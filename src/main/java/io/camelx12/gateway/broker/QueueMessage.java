package io.camelx12.gateway.broker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.camelx12.gateway.runtime.SafeText;
import io.camelx12.gateway.store.Columns;
import io.camelx12.gateway.store.Sha256;
import io.camelx12.gateway.store.Sql;
import io.camelx12.gateway.store.partner.DuplicateMarks;
import io.camelx12.schema.internal.TextFiles;
import jakarta.jms.BytesMessage;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.TextMessage;
import java.security.MessageDigest;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.apache.activemq.command.ActiveMQMessage;
import org.apache.activemq.command.MessageId;
import org.apache.activemq.util.ByteSequence;
import org.jspecify.annotations.Nullable;

/**
 * A message as it came off x12.out or x12.advice.
 *
 * @param bytes its body, if that was not text
 * @param unreadable why it has no text
 */
@SuppressWarnings("ArrayRecordComponent")
public record QueueMessage(
        String jmsId,
        @Nullable String jmsCorrelationId,
        Map<String, String> headers,
        String text,
        byte @Nullable [] bytes,
        @Nullable String unreadable) {

    static final String MESSAGE_ID = "X12MessageId";
    static final String CORRELATION_ID = "X12CorrelationId";

    /** Whatever is wrong with the body, it is kept, and never deserialized. */
    static QueueMessage of(Message message) throws JMSException {
        String id = idOf(message);
        String correlation = message.getJMSCorrelationID();
        Map<String, String> headers = new TreeMap<>();
        String problem = "it is neither a text nor a bytes message; send the JSON as one of those";
        try {
            for (Enumeration<?> names = message.getPropertyNames(); names.hasMoreElements(); ) {
                String name = names.nextElement().toString();
                Object value = message.getObjectProperty(name);
                if (value != null) {
                    headers.put(name, value.toString());
                }
            }
            if (message instanceof TextMessage text) {
                return new QueueMessage(id, correlation, headers, requireNonNullElse(text.getText(), ""), null, null);
            }
            if (message instanceof BytesMessage stream) {
                byte[] body = new byte[Math.toIntExact(stream.getBodyLength())];
                stream.readBytes(body);
                return new QueueMessage(id, correlation, headers, TextFiles.decode(body), null, null);
            }
        } catch (JMSException | RuntimeException | OutOfMemoryError e) {
            problem = "it cannot be read: " + SafeText.cause(e);
        }
        return new QueueMessage(id, correlation, headers, "", content(message), problem);
    }

    /** A message for x12.out that came by HTTP. */
    public static QueueMessage posted(byte[] body, @Nullable String messageId, @Nullable String correlationId) {
        return new QueueMessage(
                "ID:" + UUID.randomUUID(),
                correlationId,
                messageId == null ? Map.of() : Map.of(MESSAGE_ID, messageId),
                TextFiles.decode(body),
                null,
                null);
    }

    /** A JMSMessageID is optional. The broker's key for the message then stands in, which a redelivery has too. */
    private static String idOf(Message message) throws JMSException {
        String id = requireNonNullElse(message.getJMSMessageID(), "");
        if (!id.isBlank() && !id.equals("ID:")) {
            return id;
        }
        MessageId key = message instanceof ActiveMQMessage own ? own.getMessageId() : null;
        return key == null ? "ID:" + UUID.randomUUID() : key.getProducerId() + ":" + key.getProducerSequenceId();
    }

    private static byte @Nullable [] content(Message message) {
        ByteSequence content = message instanceof ActiveMQMessage own ? own.getContent() : null;
        return content == null ? null : content.toArray();
    }

    /** Marks it as taken, in this transaction. False if it was, and the broker has delivered it again. */
    public boolean claim(Sql sql, DuplicateMarks marks, String queue) {
        return marks.claim(sql, DuplicateMarks.GATEWAY, mark(queue), 0, DuplicateMarks.REDELIVERY_WINDOW);
    }

    /** What {@link #claim} marks it with. */
    public String mark(String queue) {
        // The start of the id keeps one producer's marks together in the index.
        return "jms " + jmsId.substring(0, Math.min(jmsId.length(), 80)) + " " + fingerprint(queue);
    }

    /**
     * Whether a gateway that marked messages by their id alone has taken one with this id. Such a mark does not say what
     * the message held, so the caller must look for other evidence.
     */
    public boolean hasMarkWithoutContent(Sql sql, DuplicateMarks marks) {
        return marks.holder(sql, DuplicateMarks.GATEWAY, markWithoutContent(), DuplicateMarks.REDELIVERY_WINDOW)
                .isPresent();
    }

    public String markWithoutContent() {
        return "jms " + Columns.key(jmsId);
    }

    /** A digest of the ids and the body. Other headers have no effect, and a broker may change them as it redelivers. */
    String fingerprint(String queue) {
        MessageDigest digest = Sha256.digest();
        for (String part :
                List.of(queue, jmsId, requireNonNullElse(givenId(), ""), requireNonNullElse(correlationId(), ""))) {
            digest.update((part.length() + ":" + part).getBytes(UTF_8));
        }
        digest.update(body());
        return Sha256.of(digest);
    }

    /** Its text in UTF-8, or else its bytes. */
    public byte[] body() {
        return bytes == null ? text.getBytes(UTF_8) : bytes;
    }

    /** The id by which the caller has a repeat recognised, if it gave one. */
    @Nullable
    public String givenId() {
        String given = headers.get(MESSAGE_ID);
        return given == null || given.isBlank() ? null : given;
    }

    public String messageId() {
        return requireNonNullElse(givenId(), jmsId);
    }

    @Nullable
    public String correlationId() {
        return jmsCorrelationId == null || jmsCorrelationId.isEmpty() ? headers.get(CORRELATION_ID) : jmsCorrelationId;
    }

    public int size() {
        return bytes == null ? text.length() : bytes.length;
    }
}
