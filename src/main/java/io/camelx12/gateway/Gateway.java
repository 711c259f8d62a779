package io.camelx12.gateway;

import io.camelx12.gateway.broker.Broker;
import io.camelx12.gateway.config.Configuration;
import io.camelx12.gateway.config.ConfigurationException;
import io.camelx12.gateway.config.Home;
import io.camelx12.gateway.config.LastStart;
import io.camelx12.gateway.config.PrivateFiles;
import io.camelx12.gateway.config.Settings;
import io.camelx12.gateway.config.mailbox.As2PortSettings;
import io.camelx12.gateway.runtime.Loops;
import io.camelx12.gateway.runtime.RouteFaults;
import io.camelx12.gateway.runtime.SafeText;
import java.net.URI;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.camel.CamelContext;
import org.apache.catalina.connector.Connector;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.tomcat.TomcatWebServer;
import org.springframework.boot.web.server.PortInUseException;
import org.springframework.boot.web.server.WebServer;
import org.springframework.boot.web.server.context.WebServerApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.web.context.support.StandardServletEnvironment;

/** A running gateway. */
public final class Gateway implements AutoCloseable {
    private final Home home;
    private final ConfigurableApplicationContext context;

    private Gateway(Home home, ConfigurableApplicationContext context) {
        this.home = home;
        this.context = context;
    }

    /**
     * Returns once files are being collected.
     *
     * @throws ConfigurationException saying what to change
     */
    public static Gateway start(GatewayOptions options) {
        Home home = Home.open(options.home());
        try {
            Path folder = home.config(options.config());
            Configuration configuration = new Configuration(folder, options.environment());
            PrivateFiles.restrict(home, configuration.settings());
            ConfigurableApplicationContext context = run(options, home, configuration);
            context.getBean(Loops.class).start();
            Gateway gateway = new Gateway(home, context);
            gateway.lastStart(options).keepIn(home);
            return gateway;
        } catch (RuntimeException e) {
            home.close();
            throw explained(e);
        }
    }

    private LastStart lastStart(GatewayOptions options) {
        return new LastStart(
                options.config() == null
                        ? null
                        : options.config().toAbsolutePath().toString(),
                options.httpPort(),
                options.brokerPort(),
                httpAddress().toString(),
                broker().isEmbedded() ? broker().url() : null);
    }

    private static ConfigurableApplicationContext run(GatewayOptions options, Home home, Configuration configuration) {
        RouteFiles routes = new RouteFiles(home.routes(configuration.folder()));
        StandardEnvironment environment = new StandardServletEnvironment();
        environment
                .getPropertySources()
                .addFirst(new MapPropertySource("x12", properties(options, home, configuration.settings())));
        SpringApplication application = new SpringApplication(Wiring.class);
        application.setEnvironment(environment);
        application.setRegisterShutdownHook(false);
        Storage storage = new Storage(configuration, options, home);
        application.addInitializers(context -> {
            storage.open();
            context.getBeanFactory().registerSingleton(Storage.class.getName(), storage);
            context.getBeanFactory().registerSingleton("gatewayOptions", options);
            context.getBeanFactory().registerSingleton("home", home);
            context.getBeanFactory().registerSingleton("configuration", configuration);
        });
        ConfigurableApplicationContext context;
        try (storage) {
            context = application.run();
        }
        try {
            CamelContext camel = context.getBean(CamelContext.class);
            camel.getClassResolver().addClassLoader(configuration.extensions().classes());
            camel.setApplicationContextClassLoader(configuration.extensions().classes());
            routes.loadInto(camel);
            routes.omissionsIn(camel).forEach(context.getBean(RouteFaults.class)::omitted);
            configuration.extensions().findBeansWith(camel.getRegistry()::lookupByName);
            return context;
        } catch (RuntimeException e) {
            context.close();
            throw e;
        }
    }

    private static Map<String, Object> properties(GatewayOptions options, Home home, Settings settings) {
        Map<String, Object> properties = new HashMap<>();
        // Spring would otherwise take config/application.yaml, in the current folder, for its own.
        properties.put("spring.config.location", "classpath:/io/camelx12/gateway/spring.properties");
        properties.put("logging.register-shutdown-hook", false);
        properties.put("x12.workers", settings.workers());
        properties.put("server.tomcat.basedir", home.data().resolve("http").toString());
        properties.put("server.address", settings.http().host());
        properties.put(
                "server.port",
                Objects.requireNonNullElse(options.httpPort(), settings.http().port()));
        settings.logging().forEach((logger, level) -> properties.put("logging.level." + logger, level.name()));
        // At DEBUG these print payloads and passwords.
        for (String logger : new String[] {"", ".wire", ".headers"}) {
            properties.put("logging.level.org.apache.hc.client5.http" + logger, "WARN");
        }
        // At DEBUG this prints the webhook's address, whose path may be its secret.
        properties.put("logging.level.jdk.internal.httpclient.debug", "WARN");
        properties.putAll(options.properties());
        return properties;
    }

    private static ConfigurationException explained(RuntimeException failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof ConfigurationException mistake) {
                return mistake;
            }
            if (cause instanceof PortInUseException taken) {
                return new ConfigurationException(
                        "HTTP port " + taken.getPort() + " is in use; choose another with --http-port or http.port",
                        failure);
            }
        }
        return new ConfigurationException(
                "the gateway could not start: " + SafeText.cause(NestedExceptionUtils.getMostSpecificCause(failure)),
                failure);
    }

    public Path home() {
        return home.folder();
    }

    /** Where a browser on this machine reaches it. */
    public URI httpAddress() {
        return address(
                "http",
                bean(Configuration.class).settings().http().host(),
                context.getEnvironment().getRequiredProperty("local.server.port", Integer.class));
    }

    /** Where a program on this machine posts AS2 messages. */
    public URI as2Address() {
        As2PortSettings own = bean(Configuration.class).settings().as2();
        if (own == null) {
            return httpAddress().resolve("/as2");
        }
        WebServer server = Objects.requireNonNull(((WebServerApplicationContext) context).getWebServer());
        // The first connector is the console's.
        Connector connector =
                ((TomcatWebServer) server).getTomcat().getService().findConnectors()[1];
        return address(connector.getScheme(), own.host(), connector.getLocalPort())
                .resolve("/as2");
    }

    private static URI address(String scheme, String host, int port) {
        String reachable = host.equals("0.0.0.0") || host.equals("::")
                ? "127.0.0.1"
                : host.contains(":") ? "[" + host + "]" : host;
        return URI.create(scheme + "://" + reachable + ":" + port);
    }

    public Broker broker() {
        return bean(Broker.class);
    }

    /** One of its components. */
    public <T> T bean(Class<T> type) {
        return context.getBean(type);
    }

    /** Finishes or rolls back what is under way, then stops. */
    @Override
    public synchronized void close() {
        if (context.isActive()) {
            bean(Loops.class).stop();
            context.close();
            home.close();
        }
    }
}
