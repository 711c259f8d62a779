package io.camelx12.gateway.config;

import io.camelx12.syntax.X12Exception;
import org.jspecify.annotations.Nullable;

/** The gateway cannot start, or reload, until someone changes something. The message says where and what. */
public final class ConfigurationException extends X12Exception {
    private static final long serialVersionUID = 1L;

    public ConfigurationException(String message) {
        super(message);
    }

    public ConfigurationException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
