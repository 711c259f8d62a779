package io.camelx12.syntax;

/** ISA15: whether an interchange is meant to be acted on. */
public enum Usage {
    PRODUCTION,
    TEST,
    INFORMATION;

    /** The letter in ISA15. */
    public String code() {
        return name().substring(0, 1);
    }
}
