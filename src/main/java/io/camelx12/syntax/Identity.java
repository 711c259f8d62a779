package io.camelx12.syntax;

/** A qualifier and an id, without padding, as in ISA05 and ISA06. */
public record Identity(String qualifier, String id) {

    /** Such as {@code ZZ/NORTHWIND}. */
    @Override
    public String toString() {
        return qualifier + "/" + id;
    }
}
