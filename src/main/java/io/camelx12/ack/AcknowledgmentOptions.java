package io.camelx12.ack;

import io.camelx12.syntax.Credentials;
import io.camelx12.syntax.Delimiters;
import io.camelx12.syntax.Identity;
import io.camelx12.syntax.WriteOptions;
import io.camelx12.syntax.X12Exception;
import io.camelx12.syntax.internal.Text;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What to send back for an interchange, and how.
 *
 * @param writing if null, the acknowledgment has the encoding of what it answers, and no line breaks
 */
public record AcknowledgmentOptions(
        Type type,
        Detail detail,
        Ta1 ta1,
        Overrides overrides,
        @Nullable WriteOptions writing) {

    public static final AcknowledgmentOptions DEFAULT =
            new AcknowledgmentOptions(Type.AUTO, Detail.TRANSACTION, Ta1.REQUESTED, Overrides.NONE, null);

    /** Which set acknowledges a group. */
    public enum Type {
        /** A 999 for health care from 005010 on, and a 997 for the rest. */
        AUTO,
        /** The 997. */
        FUNCTIONAL,
        /** The 999. It is written in 005010 for an earlier release, which has none. */
        IMPLEMENTATION,
        NONE;

        /** From {@code auto}, {@code 997}, {@code 999} or {@code none}. Anything else is an {@link X12Exception}. */
        public static Type named(String name) {
            return switch (name.toLowerCase(Locale.ROOT)) {
                case "auto" -> AUTO;
                case "997" -> FUNCTIONAL;
                case "999" -> IMPLEMENTATION;
                case "none" -> NONE;
                default ->
                    throw new X12Exception(
                            Text.quote(name) + " is no type of acknowledgment: use one of auto, 997, 999, none");
            };
        }
    }

    /** Which transactions get an AK2 loop. */
    public enum Detail {
        TRANSACTION,
        /** Only those with errors. */
        ERRORS,
        /** None: the group's counts alone. */
        GROUP
    }

    /** When a TA1 is sent. */
    public enum Ta1 {
        /** When ISA14 asks for one. */
        REQUESTED,
        /** When ISA14 asks for one, or the interchange has an error. */
        ERRORS,
        ALWAYS,
        NEVER
    }

    /**
     * Envelope values to use instead of those of the answered interchange. Each may be null.
     *
     * @param sender ISA05 and ISA06 of the acknowledgment
     * @param senderApplication its GS02
     * @param version its GS08
     */
    public record Overrides(
            @Nullable Identity sender,
            @Nullable Identity receiver,
            @Nullable String senderApplication,
            @Nullable String receiverApplication,
            @Nullable String version,
            @Nullable Credentials credentials,
            @Nullable Delimiters delimiters) {
        public static final Overrides NONE = new Overrides(null, null, null, null, null, null, null);
    }

    public AcknowledgmentOptions withType(Type other) {
        return new AcknowledgmentOptions(other, detail, ta1, overrides, writing);
    }

    public AcknowledgmentOptions withDetail(Detail other) {
        return new AcknowledgmentOptions(type, other, ta1, overrides, writing);
    }

    public AcknowledgmentOptions withTa1(Ta1 other) {
        return new AcknowledgmentOptions(type, detail, other, overrides, writing);
    }

    public AcknowledgmentOptions withOverrides(Overrides other) {
        return new AcknowledgmentOptions(type, detail, ta1, other, writing);
    }

    public AcknowledgmentOptions withWriting(@Nullable WriteOptions other) {
        return new AcknowledgmentOptions(type, detail, ta1, overrides, other);
    }
}
