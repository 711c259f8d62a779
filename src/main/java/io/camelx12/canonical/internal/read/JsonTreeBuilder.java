package io.camelx12.canonical.internal.read;

import io.camelx12.canonical.internal.read.JsonTree.Kind;
import io.camelx12.syntax.Limits;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.TokenStreamLocation;

/** Takes JSON values from Jackson into {@link JsonTree}s. Its arrays serve one value after another, on one thread. */
@SuppressWarnings("EnumOrdinal") // The ordinal is used only in memory.
final class JsonTreeBuilder {
    private static final int BYTES_PER_VALUE = 21;
    private static final long HEAP_SHARE = Runtime.getRuntime().maxMemory() / 4;
    /** Above this, a finished tree takes the arrays over, since a copy would double the memory. */
    private static final int HANDOVER_BYTES = 1 << 20;

    private static final int FIRST_VALUES = 128;

    private final Limits limits;
    private final Set<String> oddNames = new HashSet<>(0);
    private byte[] kinds = new byte[FIRST_VALUES];
    private String[] names = new String[FIRST_VALUES];
    private int[] afters = new int[FIRST_VALUES];
    private int[] starts = new int[FIRST_VALUES + 1];
    private byte[] pool = new byte[4 * FIRST_VALUES];
    private int size;
    private long nameBytes;

    JsonTreeBuilder(Limits limits) {
        this.limits = limits;
    }

    /** Takes in the value whose first token the parser is on. */
    JsonTree read(JsonParser parser) {
        size = 0;
        nameBytes = 0;
        oddNames.clear();
        long first = offset(parser);
        // Until an object or array ends, its entry in afters holds the index of the one around it.
        int open = -1;
        String name = "";
        for (JsonToken token = parser.currentToken(); ; token = parser.nextToken()) {
            if (token == JsonToken.PROPERTY_NAME) {
                name = weighed(parser.currentName());
            } else if (token == JsonToken.END_OBJECT || token == JsonToken.END_ARRAY) {
                int ended = open;
                open = afters[ended];
                afters[ended] = size;
            } else {
                Kind kind = kind(token);
                add(kind, name);
                if (kind == Kind.STRING || kind == Kind.NUMBER) {
                    addText(parser);
                } else if (kind == Kind.OBJECT || kind == Kind.ARRAY) {
                    afters[size - 1] = open;
                    open = size - 1;
                }
            }
            if ((size & 1023) == 0 || open < 0) {
                holdToLimits(offset(parser) - first);
                if (open < 0) {
                    return build();
                }
            }
        }
    }

    private static Kind kind(JsonToken token) {
        if (token == JsonToken.VALUE_STRING) {
            return Kind.STRING;
        } else if (token == JsonToken.START_OBJECT) {
            return Kind.OBJECT;
        } else if (token == JsonToken.START_ARRAY) {
            return Kind.ARRAY;
        }
        return token.isNumeric() ? Kind.NUMBER : token == JsonToken.VALUE_NULL ? Kind.NULL : Kind.BOOLEAN;
    }

    private JsonTree build() {
        if (weight() <= HANDOVER_BYTES) {
            return new JsonTree(
                    Arrays.copyOf(kinds, size),
                    Arrays.copyOf(names, size),
                    Arrays.copyOf(afters, size),
                    Arrays.copyOf(starts, size + 1),
                    Arrays.copyOf(pool, starts[size]),
                    weight());
        }
        JsonTree tree = new JsonTree(kinds, names, afters, starts, pool, weight());
        kinds = new byte[FIRST_VALUES];
        names = new String[FIRST_VALUES];
        afters = new int[FIRST_VALUES];
        starts = new int[FIRST_VALUES + 1];
        pool = new byte[4 * FIRST_VALUES];
        return tree;
    }

    /**
     * Member names count towards the heap limit only when there are very many, since the parser shares repeated ones.
     */
    private String weighed(String name) {
        if ((size > 1 << 16 || name.length() > 100) && oddNames.add(name)) {
            nameBytes += 100 + 4L * name.length();
            requireHeap(0);
        }
        return name;
    }

    private static long offset(JsonParser parser) {
        TokenStreamLocation location = parser.currentLocation();
        return Math.max(location.getByteOffset(), location.getCharOffset());
    }

    private void holdToLimits(long bytes) {
        if (bytes > limits.jsonSize()) {
            throw new BadDocumentException(
                    "the document is over the json-size limit of " + limits.jsonSize() + " bytes");
        }
        requireHeap(0);
    }

    private long weight() {
        return starts[size] + nameBytes + (long) BYTES_PER_VALUE * size;
    }

    private void requireHeap(int more) {
        if (weight() + more > HEAP_SHARE) {
            throw new BadDocumentException("the document is too large for this Java heap: give it more with -Xmx");
        }
    }

    private void add(Kind kind, String name) {
        int at = size;
        if (at == kinds.length) {
            grow();
        }
        kinds[at] = (byte) kind.ordinal();
        names[at] = name;
        afters[at] = at + 1;
        starts[at + 1] = starts[at];
        size = at + 1;
    }

    private void grow() {
        int capacity = size + (size < 1 << 16 ? size : size >> 1);
        kinds = Arrays.copyOf(kinds, capacity);
        names = Arrays.copyOf(names, capacity);
        afters = Arrays.copyOf(afters, capacity);
        starts = Arrays.copyOf(starts, capacity + 1);
    }

    private void addText(JsonParser parser) {
        char[] text = parser.getStringCharacters();
        int offset = parser.getStringOffset();
        int length = parser.getStringLength();
        int at = reserve(length);
        byte[] target = pool;
        int seen = 0;
        for (int i = 0; i < length; i++) {
            char c = text[offset + i];
            seen |= c;
            target[at + i] = (byte) c;
        }
        starts[size] = at + (seen < 0x80 ? length : addEncoded(new String(text, offset, length)));
    }

    /** Adds text that is not all ASCII, and gives its length in UTF-8. */
    private int addEncoded(String text) {
        // Half a surrogate pair would be encoded as a question mark, and pass unnoticed.
        StringBuilder whole = new StringBuilder();
        text.codePoints().forEach(c -> whole.appendCodePoint(Character.getType(c) == Character.SURROGATE ? 0xFFFD : c));
        byte[] encoded = whole.toString().getBytes(StandardCharsets.UTF_8);
        int at = reserve(encoded.length);
        System.arraycopy(encoded, 0, pool, at, encoded.length);
        return encoded.length;
    }

    private int reserve(int bytes) {
        int at = starts[size];
        if (at + bytes > pool.length) {
            requireHeap(bytes);
            pool = Arrays.copyOf(pool, (int) Math.min(HEAP_SHARE, at + bytes + (long) (pool.length >> 1)));
        }
        return at;
    }
}
