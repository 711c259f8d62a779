package io.camelx12.schema.internal;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Decodes a file that a person edited, however the editor saved it. */
public final class TextFiles {
    private TextFiles() {}

    /** UTF-8 or UTF-16, with or without a byte-order mark; failing those, Windows-1252. */
    public static String decode(byte[] bytes) {
        String text;
        if (bytes.length >= 2 && ((bytes[0] == -1 && bytes[1] == -2) || (bytes[0] == -2 && bytes[1] == -1))) {
            text = new String(bytes, StandardCharsets.UTF_16);
        } else if (bytes.length >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) {
            text = new String(bytes, bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
        } else {
            try {
                text = StandardCharsets.UTF_8
                        .newDecoder()
                        .decode(ByteBuffer.wrap(bytes))
                        .toString();
            } catch (CharacterCodingException notUtf8) {
                text = new String(bytes, Charset.forName("windows-1252"));
            }
        }
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }
}
