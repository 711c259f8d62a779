package io.camelx12.syntax;

import org.jspecify.annotations.Nullable;

/**
 * Input or configuration that cannot be used at all. The message names the place and the cause. A fault inside a
 * readable interchange is a finding instead.
 */
public class X12Exception extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public X12Exception(String message) {
        super(message);
    }

    public X12Exception(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
