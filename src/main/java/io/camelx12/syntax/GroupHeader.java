package io.camelx12.syntax;

import io.camelx12.syntax.internal.Releases;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;

/**
 * A GS segment.
 *
 * @param functionalId GS01, such as {@code PO}
 * @param sender GS02, the sending application
 * @param receiver GS03, the receiving application
 * @param control GS06
 * @param agency GS07, nearly always {@code X}
 * @param version GS08: the release and any industry suffix, such as {@code 004010VICS}
 */
public record GroupHeader(
        String functionalId,
        String sender,
        String receiver,
        String date,
        String time,
        String control,
        String agency,
        String version) {

    public static GroupHeader of(
            String functionalId, String sender, String receiver, String version, long control, LocalDateTime time) {
        String date = time.format(DateTimeFormatter.ofPattern(Releases.hasCenturies(version) ? "uuuuMMdd" : "uuMMdd"));
        String clock = time.format(DateTimeFormatter.ofPattern("HHmm"));
        return new GroupHeader(functionalId, sender, receiver, date, clock, Long.toString(control), "X", version);
    }

    public GroupHeader withControl(String other) {
        return new GroupHeader(functionalId, sender, receiver, date, time, other, agency, version);
    }

    /** The version without its suffix, such as {@code 004010}. */
    public String release() {
        return version.length() > 6 ? version.substring(0, 6) : version;
    }
}
