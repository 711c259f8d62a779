package io.camelx12.syntax;

/** ISA01 to ISA04, without padding. */
public record Credentials(
        String authorizationQualifier, String authorization, String passwordQualifier, String password) {
    /** No authorization and no password. */
    public static final Credentials NONE = new Credentials("00", "", "00", "");

    /** Leaves out the secrets. */
    @Override
    public String toString() {
        return "Credentials[" + authorizationQualifier + ", " + passwordQualifier + "]";
    }
}
