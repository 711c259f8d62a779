package io.camelx12.syntax;

/** Matches the X12.58 headers of one group or transaction with their trailers. */
final class SecurityPairs {
    private final boolean group;
    private int openSecurity;
    private int openAssurances;
    private String unopened = "";
    private boolean encrypted;

    SecurityPairs(Fault.Level level) {
        this.group = level == Fault.Level.GROUP;
    }

    void add(Segment segment) {
        switch (segment.tag()) {
            case "S3S", "S4S" -> {
                openSecurity++;
                // Elements 09 to 11 are the encryption service, the length of the ciphertext, and the ciphertext.
                encrypted |= !(segment.get(9) + segment.get(10) + segment.get(11)).isEmpty();
            }
            case "S3A", "S4A" -> openAssurances++;
            case "SVA" -> openAssurances--;
            default -> openSecurity--;
        }
        if (unopened.isEmpty() && (openSecurity < 0 || openAssurances < 0)) {
            unopened = segment.tag();
        }
    }

    boolean isEncrypted() {
        return encrypted;
    }

    Finding finding() {
        String level = group ? "S3" : "S4";
        String subject = group ? "the group" : "the transaction";
        if (encrypted) {
            return Finding.error(
                    group ? Fault.GROUP_ENCRYPTED : Fault.TRANSACTION_ENCRYPTED,
                    Place.NONE,
                    "",
                    subject
                            + " is encrypted under X12.58, which is not supported: send it in the clear over AS2 or SFTP");
        }
        if (!unopened.isEmpty()) {
            return Finding.error(
                    group ? Fault.GROUP_SECURITY_HEADER_MISSING : Fault.TRANSACTION_SECURITY_HEADER_MISSING,
                    Place.NONE,
                    "",
                    subject + " has an " + unopened + " without its " + level + (unopened.equals("SVA") ? "A" : "S"));
        }
        if (openSecurity > 0 || openAssurances > 0) {
            String unclosed = openSecurity > 0 ? level + "S without its " + level + "E" : level + "A without its SVA";
            return Finding.error(
                    group ? Fault.GROUP_SECURITY_TRAILER_MISSING : Fault.TRANSACTION_SECURITY_TRAILER_MISSING,
                    Place.NONE,
                    "",
                    subject + " has an " + unclosed);
        }
        return Finding.warning(
                group ? Fault.GROUP_UNVERIFIED : Fault.TRANSACTION_UNVERIFIED,
                Place.NONE,
                "",
                subject + " carries X12.58 security segments, which were not verified");
    }
}
