package io.camelx12.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.camelx12.gateway.config.ConfigurationException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A start that fails takes no file, and leaves nothing open, though parts of it run side by side. */
class StartTest {
    @TempDir
    Path home;

    private Path order;

    @BeforeEach
    void leaveAnOrderWaiting() throws IOException {
        order = Files.createDirectories(home.resolve("mailboxes/local/in")).resolve("order.edi");
        Files.writeString(order, Orders.from("NORTHWIND", 1, Orders.good("PO-1")));
    }

    private static ServerSocket listen(int port) throws IOException {
        return new ServerSocket(port, 1, InetAddress.getLoopbackAddress());
    }

    private void expectFailure(int httpPort, int brokerPort, Map<String, Object> properties, String message) {
        GatewayOptions options = new GatewayOptions(home, null, httpPort, brokerPort, Map.of(), properties);

        assertThatThrownBy(() -> Gateway.start(options).close())
                .isInstanceOf(ConfigurationException.class)
                .hasMessageStartingWith(message);
        assertThat(order).exists();
        // SQLite removes its log when the last connection closes.
        assertThat(home.resolve("data/ledger.db")).exists();
        assertThat(home.resolve("data/ledger.db-wal")).doesNotExist();
    }

    @Test
    void aTakenHttpPortStopsIt() throws IOException {
        try (ServerSocket taken = listen(0)) {
            expectFailure(taken.getLocalPort(), 0, Map.of(), "HTTP port " + taken.getLocalPort() + " is in use");
        }
    }

    @Test
    void aTakenBrokerPortStopsIt() throws IOException {
        try (ServerSocket taken = listen(0)) {
            expectFailure(0, taken.getLocalPort(), Map.of(), "the broker cannot listen on 127.0.0.1 port");
        }
    }

    @Test
    void aFailureBeforeAnythingUsesTheBrokerClosesItToo() throws IOException {
        int port;
        try (ServerSocket free = listen(0)) {
            port = free.getLocalPort();
        }
        expectFailure(0, port, Map.of("server.tomcat.accept-count", "many"), "the gateway could not start");

        listen(port).close();
    }

    @Test
    void autoConfigurationsAreLeftOutOnlyIfTheyAreKnownAndNobodyConfiguresThem() {
        String file = "org.apache.camel.component.file.springboot.FileComponentAutoConfiguration";
        String added = "org.apache.camel.component.servlet.springboot.ServletMappingAutoConfiguration";
        List<String> all = List.of(file, added);

        assertThat(AutoConfigurations.chosen(all, List.of("PATH", "java.home"))).containsExactly(added);
        assertThat(AutoConfigurations.chosen(all, List.of("camel.component.file.lazy-start-producer")))
                .isEqualTo(all);
        assertThat(AutoConfigurations.chosen(all, List.of("MANAGEMENT_ENDPOINTS_WEB_EXPOSURE_INCLUDE")))
                .isEqualTo(all);
    }
}
