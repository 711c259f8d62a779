package io.camelx12.syntax;

/** The characters that data may hold, whatever their encoding. */
public enum CharacterSet {
    /** X12.6's basic set: capitals, digits, space and {@code !"&'()*+,-./:;?=}. */
    BASIC,
    /** X12.6's extended set: all printable ASCII and the accented letters of Western European languages. */
    EXTENDED,
    /** Tab and every character that is not a control character. */
    ANY;

    private static final String BASIC_SPECIALS = " !\"&'()*+,-./:;?=";
    private static final String LANGUAGE_CHARACTERS = "ÀÁÂÃÄàáâãäÈÉÊËèéêëÌÍÎÏìíîïÒÓÔÖòóôöÙÚÛÜùúûüÇçÑñ¿¡";

    /** Whether this set holds the character. */
    public boolean allows(int codePoint) {
        return switch (this) {
            case BASIC ->
                (codePoint >= 'A' && codePoint <= 'Z')
                        || (codePoint >= '0' && codePoint <= '9')
                        || BASIC_SPECIALS.indexOf(codePoint) >= 0;
            case EXTENDED -> (codePoint >= ' ' && codePoint <= '~') || LANGUAGE_CHARACTERS.indexOf(codePoint) >= 0;
            // U+FFFD stands where the bytes did not fit their encoding.
            case ANY -> codePoint == '\t' || !(Character.isISOControl(codePoint) || codePoint == 0xFFFD);
        };
    }
}
