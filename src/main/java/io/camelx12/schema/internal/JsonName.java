package io.camelx12.schema.internal;

import io.camelx12.syntax.internal.Words;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** A JSON name, with the bytes that introduce it ready to copy. */
public final class JsonName {
    /** The bytes that {@link #copyShort} writes. */
    public static final int SHORT = 2 * Long.BYTES;

    private final long first;
    private final long second;
    private final String text;
    private final byte[] key;

    public JsonName(String text) {
        this.text = text;
        this.key = "\"".concat(text).concat("\":").getBytes(StandardCharsets.UTF_8);
        byte[] padded = Arrays.copyOf(key, SHORT);
        this.first = Words.get(padded, 0);
        this.second = Words.get(padded, Long.BYTES);
    }

    public void copyShort(byte[] target, int at) {
        Words.set(target, at, first);
        Words.set(target, at + Long.BYTES, second);
    }

    /** The quoted name and its colon. */
    public byte[] key() {
        return key;
    }

    /** The companion name that holds a code's label. */
    public JsonName label() {
        return new JsonName(text.concat("Label"));
    }

    /** The companion name that holds a plain list's positions, when it has gaps. */
    public JsonName positions() {
        return new JsonName(text.concat("Positions"));
    }

    /** The companion name that holds a bounded loop's LS01, when it is not the usual one. */
    public JsonName loopId() {
        return new JsonName(text.concat("LoopId"));
    }

    @Override
    public String toString() {
        return text;
    }
}
