package io.camelx12.gateway;

import io.camelx12.gateway.broker.Broker;
import io.camelx12.gateway.config.Configuration;
import io.camelx12.gateway.config.ConfigurationException;
import io.camelx12.gateway.config.Home;
import io.camelx12.gateway.config.Settings;
import io.camelx12.gateway.config.values.Secret;
import io.camelx12.gateway.runtime.SafeText;
import io.camelx12.gateway.store.Ledger;
import java.net.BindException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;

/**
 * Opens the ledger and the broker, each on a thread of its own, while Spring is still reading its classes. Whoever takes
 * one waits for it, gets its failure, and has to close it. Closing this closes those that nobody took.
 */
final class Storage implements AutoCloseable {
    private final Opening<Ledger> ledger;
    private final Opening<Broker> broker;

    Storage(Configuration configuration, GatewayOptions options, Home home) {
        ledger = new Opening<>("ledger", () -> ledger(configuration, home));
        broker = new Opening<>("broker", () -> broker(configuration, options, home));
    }

    /** To be called once logging is set up. */
    void open() {
        ledger.begin();
        broker.begin();
    }

    Ledger takeLedger() {
        return ledger.take();
    }

    Broker takeBroker() {
        return broker.take();
    }

    private static Ledger ledger(Configuration configuration, Home home) {
        Settings.Ledger settings = configuration.settings().ledger();
        Secret password = settings.password();
        Path file = home.data().resolve("ledger.db");
        try {
            return settings.url() == null
                    ? Ledger.sqlite(file)
                    : Ledger.postgres(
                            settings.url(),
                            settings.username(),
                            password == null ? null : password.reveal(),
                            settings.takeoverTime());
        } catch (RuntimeException e) {
            String cause = SafeText.cause(NestedExceptionUtils.getMostSpecificCause(e));
            throw settings.url() == null
                    ? new ConfigurationException(file + ": the ledger cannot be opened: " + cause, e)
                    : configuration.mistake(
                            "ledger.url", "the ledger cannot be opened (" + cause + "); check the address and login");
        }
    }

    private static Broker broker(Configuration configuration, GatewayOptions options, Home home) throws Exception {
        Settings.Broker settings = configuration.settings().broker();
        if (settings.url() != null) {
            return Broker.external(settings, settings.url());
        }
        int port = Objects.requireNonNullElse(options.brokerPort(), settings.port());
        try {
            return Broker.embedded(settings, port, home.data().resolve("broker"));
        } catch (Exception e) {
            if (NestedExceptionUtils.getMostSpecificCause(e) instanceof BindException taken) {
                settings.otherPorts().forEach((protocol, other) -> {
                    if (String.valueOf(e.getMessage()).contains(protocol + "://")) {
                        throw configuration.mistake(
                                "broker." + protocol + "-port",
                                "the broker cannot listen on port " + other + " (" + taken.getMessage()
                                        + "); choose another");
                    }
                });
                throw new ConfigurationException(
                        "the broker cannot listen on " + settings.host() + " port " + port + " (" + taken.getMessage()
                                + "); choose another with --broker-port or broker.port",
                        e);
            }
            throw e;
        }
    }

    /** Waits for what is still being opened, so that a failed start leaves no port or file in use. */
    @Override
    public void close() {
        broker.closeUnlessTaken();
        ledger.closeUnlessTaken();
    }

    private static final class Opening<T extends AutoCloseable> {
        private final String name;
        private final Callable<T> opener;
        private final CompletableFuture<T> result = new CompletableFuture<>();
        private boolean owned;

        Opening(String name, Callable<T> opener) {
            this.name = name;
            this.opener = opener;
        }

        void begin() {
            new Thread(this::open, "x12 Opening the " + name).start();
            owned = true;
        }

        private void open() {
            try {
                result.complete(opener.call());
            } catch (Throwable e) {
                result.completeExceptionally(e);
            }
        }

        T take() {
            owned = false;
            return result.join();
        }

        void closeUnlessTaken() {
            try {
                if (owned) {
                    take().close();
                }
            } catch (Exception e) {
                LoggerFactory.getLogger(Storage.class).debug("The {} was not opened, or not closed cleanly", name, e);
            }
        }
    }
}
