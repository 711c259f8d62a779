package io.camelx12.syntax.internal;

/** What a release, such as {@code 004010}, implies for the syntax. */
public final class Releases {
    private Releases() {}

    /** Whether the text starts with the six digits of a release. */
    public static boolean isVersion(String version) {
        boolean digits = version.length() >= 6;
        for (int i = 0; digits && i < 6; i++) {
            digits = Text.isDigit(version.charAt(i));
        }
        return digits;
    }

    /** ISA12 for a release. */
    public static String controlVersion(String release) {
        return isVersion(release) ? release.substring(0, 5) : "00401";
    }

    /** Whether ISA11 is a separator under this ISA12. */
    public static boolean hasRepeats(String controlVersion) {
        return controlVersion.compareTo("00402") >= 0;
    }

    /** Whether a version names a guide, as 005010X220A1 does, and so is repeated in ST03. */
    public static boolean isConvention(String version) {
        return version.length() >= 10
                && version.charAt(6) == 'X'
                && Text.isDigits(version.substring(7, 10))
                && version.compareTo("005010") > 0;
    }

    /** Whether GS06 must be unique in its interchange. Before 005010 no code says so, and senders repeat it freely. */
    public static boolean hasUniqueGroups(String release) {
        return release.compareTo("005010") >= 0;
    }

    /** Whether dates have eight digits. */
    public static boolean hasCenturies(String release) {
        return release.compareTo("004010") >= 0;
    }
}
