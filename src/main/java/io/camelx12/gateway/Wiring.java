package io.camelx12.gateway;

import io.camelx12.gateway.broker.Broker;
import io.camelx12.gateway.config.Configuration;
import io.camelx12.gateway.config.Home;
import io.camelx12.gateway.config.mailbox.As2PortSettings;
import io.camelx12.gateway.mailbox.MailboxFactory;
import io.camelx12.gateway.mailbox.OpenMailboxes;
import io.camelx12.gateway.mailbox.api.As2Store;
import io.camelx12.gateway.mailbox.api.Intake;
import io.camelx12.gateway.runtime.Loops;
import io.camelx12.gateway.runtime.SafeText;
import io.camelx12.gateway.runtime.StallWatch;
import io.camelx12.gateway.store.Ids;
import io.camelx12.gateway.store.Leases;
import io.camelx12.gateway.store.Ledger;
import io.camelx12.gateway.store.Payloads;
import io.camelx12.syntax.Limits;
import jakarta.servlet.http.HttpServlet;
import java.lang.management.ManagementFactory;
import java.time.Clock;
import java.time.Duration;
import org.apache.camel.CamelContext;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.FullyQualifiedAnnotationBeanNameGenerator;
import org.springframework.context.annotation.Import;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.HttpRequestHandler;
import org.springframework.web.context.support.HttpRequestHandlerServlet;

/**
 * The parts that are made from the configuration. All others are components, which Spring finds. They get their full
 * class names as bean names, so that none can hide a bean that a user's route declares.
 */
@SpringBootConfiguration(proxyBeanMethods = false)
@ComponentScan(nameGenerator = FullyQualifiedAnnotationBeanNameGenerator.class)
@Import(AutoConfigurations.class)
class Wiring {
    @Bean
    Clock clock(Configuration configuration, GatewayOptions options) {
        return options.time().withZone(configuration.settings().timeZone());
    }

    @Bean
    StallWatch stallWatch(Configuration configuration) {
        return new StallWatch(configuration.settings().stallTime());
    }

    @Bean
    Ledger ledger(Storage storage) {
        return storage.takeLedger();
    }

    @Bean
    Leases leases(Configuration configuration, Ledger ledger, Ids ids, Clock clock, Loops loops) {
        Duration takeover = configuration.settings().ledger().takeoverTime();
        Leases leases = new Leases(
                ledger,
                ids,
                clock,
                takeover,
                ManagementFactory.getRuntimeMXBean().getName());
        loops.add("Writing to the ledger", takeover.dividedBy(6), () -> {
            leases.heartbeat();
            return false;
        });
        return leases;
    }

    @Bean
    Payloads payloads(Ledger ledger, Ids ids, Leases leases, Loops loops) {
        Payloads payloads = new Payloads(ledger, ids, leases);
        loops.add("Removing half-stored files", Duration.ofSeconds(10), () -> {
            payloads.sweep();
            return false;
        });
        return payloads;
    }

    @Bean
    Broker broker(Storage storage) {
        return storage.takeBroker();
    }

    @Bean
    MailboxFactory mailboxes(
            Configuration configuration,
            Home home,
            Intake intake,
            As2Store store,
            Clock clock,
            ObjectProvider<CamelContext> camel) {
        Limits limits = configuration.limits();
        return new MailboxFactory(
                        home.folder(),
                        configuration.folder(),
                        intake,
                        store,
                        clock,
                        limits.as2BodySize(),
                        limits.as2ContentSize())
                .useCamel(SingletonSupplier.of(camel::getObject));
    }

    @Bean
    OpenMailboxes openMailboxes(Configuration configuration, MailboxFactory mailboxes) {
        return new OpenMailboxes(configuration, mailboxes);
    }

    @Bean
    HttpRequestHandler as2(MailboxFactory mailboxes) {
        return mailboxes.as2Servlet()::service;
    }

    @Bean
    WebServerFactoryCustomizer<TomcatServletWebServerFactory> as2Port(Configuration configuration) {
        As2PortSettings port = configuration.settings().as2();
        try {
            return port == null ? server -> {} : MailboxFactory.as2Port(port, configuration.folder());
        } catch (IllegalArgumentException e) {
            String[] keyAndFix = SafeText.cause(e).split(": ", 2);
            throw configuration.mistake("as2." + keyAndFix[0], keyAndFix[keyAndFix.length - 1]);
        }
    }

    /** It finds {@link #as2} by name at the first request, or Tomcat's start would open the ledger and the broker. */
    @Bean
    ServletRegistrationBean<HttpServlet> as2Servlet() {
        ServletRegistrationBean<HttpServlet> servlet =
                new ServletRegistrationBean<>(new HttpRequestHandlerServlet(), "/as2", "/as2/");
        servlet.setName("as2");
        return servlet;
    }
}
