package io.camelx12.gateway.store;

import io.camelx12.syntax.Delimiters;
import io.camelx12.syntax.Finding;
import io.camelx12.syntax.Usage;
import io.camelx12.validation.internal.FindingText;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/** The engine's values as the ledger keeps them. */
public final class Columns {
    private static final int LONGEST_KEY = 200;

    private Columns() {}

    /** A partner's text, cut to what an index entry or a message header can hold. No valid value is cut. */
    public static String key(String text) {
        return text.length() <= LONGEST_KEY ? text : text.substring(0, LONGEST_KEY);
    }

    public static @Nullable String keyOrNull(String text) {
        return text.isEmpty() ? null : key(text);
    }

    public static String usage(Usage usage) {
        return usage.name().toLowerCase(Locale.ROOT);
    }

    public static Usage usage(String stored) {
        return Usage.valueOf(stored.toUpperCase(Locale.ROOT));
    }

    /** A control number as it is compared: partners add and drop leading zeros. */
    public static String control(String number) {
        return key(number.strip().replaceFirst("^0+(?=.)", ""));
    }

    /** The parameters of an {@code IN} with this many values, in their brackets. */
    public static String marks(int count) {
        return "(?" + ", ?".repeat(count - 1) + ")";
    }

    public static Instant time(ResultSet row, String column) throws SQLException {
        return Instant.ofEpochMilli(row.getLong(column));
    }

    public static @Nullable Instant timeOrNull(ResultSet row, String column) throws SQLException {
        return row.getLong(column) == 0 ? null : time(row, column);
    }

    static String delimiters(Delimiters all) {
        return new String(new char[] {all.element(), all.component(), all.repetition(), all.segment()})
                .replace(Delimiters.NONE, ' ');
    }

    public static Delimiters delimiters(String stored) {
        String all = stored.replace(' ', Delimiters.NONE);
        return new Delimiters(all.charAt(0), all.charAt(1), all.charAt(2), all.charAt(3));
    }

    /** A JSON array like that of x12.rejected; null if there are none. */
    public static @Nullable String findings(List<Finding> findings) {
        return findings.isEmpty()
                ? null
                : JsonMapper.shared()
                        .writeValueAsString(
                                findings.stream().map(FindingText::fields).toList());
    }
}
