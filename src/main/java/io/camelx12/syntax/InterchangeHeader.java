package io.camelx12.syntax;

import io.camelx12.syntax.internal.Releases;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;

/**
 * An ISA segment, without padding.
 *
 * @param date ISA09, as YYMMDD
 * @param time ISA10, as HHMM
 * @param version ISA12, such as {@code 00401}
 * @param control ISA13
 * @param acknowledgmentRequested ISA14: whether the sender wants a TA1
 */
public record InterchangeHeader(
        Credentials credentials,
        Identity sender,
        Identity receiver,
        String date,
        String time,
        String version,
        String control,
        boolean acknowledgmentRequested,
        Usage usage,
        Delimiters delimiters) {

    public InterchangeHeader {
        if (!Releases.hasRepeats(version)) {
            delimiters = delimiters.withoutRepetition();
        }
    }

    /** A production header with the default delimiters, for groups of a release such as {@code 004010}. */
    public static InterchangeHeader of(
            Identity sender, Identity receiver, String release, long control, LocalDateTime time) {
        return new InterchangeHeader(
                Credentials.NONE,
                sender,
                receiver,
                time.format(DateTimeFormatter.ofPattern("uuMMdd")),
                time.format(DateTimeFormatter.ofPattern("HHmm")),
                Releases.controlVersion(release),
                Long.toString(control),
                false,
                Usage.PRODUCTION,
                Delimiters.DEFAULT);
    }

    public InterchangeHeader withCredentials(Credentials other) {
        return new InterchangeHeader(
                other, sender, receiver, date, time, version, control, acknowledgmentRequested, usage, delimiters);
    }

    public InterchangeHeader withAcknowledgmentRequested(boolean other) {
        return new InterchangeHeader(
                credentials, sender, receiver, date, time, version, control, other, usage, delimiters);
    }

    public InterchangeHeader withUsage(Usage other) {
        return new InterchangeHeader(
                credentials,
                sender,
                receiver,
                date,
                time,
                version,
                control,
                acknowledgmentRequested,
                other,
                delimiters);
    }

    public InterchangeHeader withDelimiters(Delimiters other) {
        return new InterchangeHeader(
                credentials, sender, receiver, date, time, version, control, acknowledgmentRequested, usage, other);
    }
}
