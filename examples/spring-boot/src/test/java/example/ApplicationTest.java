package example;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.Route;
import org.apache.camel.builder.RouteBuilder;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;

class ApplicationTest {
    @TempDir
    static Path folder;

    private static ConfigurableApplicationContext application;
    private static List<String> routesAtStart;

    @BeforeAll
    static void start() throws Exception {
        Files.copy(Path.of("orders.edi"), Files.createDirectory(folder.resolve("in")).resolve("orders.edi"));
        application = SpringApplication.run(
                Application.class,
                "--edi.folder=" + folder,
                "--camel.main.run-controller=false",
                "--camel.dataformat.x12.format=json",
                "--camel.dataformat.x12.findings=true");
        routesAtStart = application.getBean(CamelContext.class).getRoutes().stream().map(Route::getId).toList();
    }

    @AfterAll
    static void stop() {
        application.close();
    }

    @Test
    void theGoodOrderIsDeliveredAndBothAreAcknowledged() throws Exception {
        await().atMost(Duration.ofSeconds(30)).until(() -> Files.exists(folder.resolve("in/.done/orders.edi")));

        try (Stream<Path> orders = Files.list(folder.resolve("orders"))) {
            List<Path> all = orders.toList();
            assertEquals(1, all.size());
            assertTrue(Files.readString(all.get(0)).contains("\"orderNumber\":\"PO-GOOD\""));
        }
        String acknowledgment = Files.readString(folder.resolve("out/ack-GATEWAY-NORTHWIND-000000001.edi"));
        assertTrue(acknowledgment.contains("AK9*P*2*2*1~\n"), acknowledgment);
    }

    @Test
    void theDataFormatTakesItsProperties() throws Exception {
        RouteBuilder.addRoutes(application.getBean(CamelContext.class), route -> route.from("direct:json").unmarshal("x12"));

        String json = application.getBean(ProducerTemplate.class).requestBody("direct:json", Path.of("orders.edi"), String.class);

        assertTrue(json.contains("\"fault\":\"date-invalid\""), json);
    }

    @Test
    void noGatewayStarts() {
        assertEquals(List.of("orders"), routesAtStart);
        List<String> ours = Stream.of(application.getBeanDefinitionNames())
                .map(name -> String.valueOf(application.getType(name)))
                .filter(type -> type.contains("io.camelx12"))
                .toList();
        assertEquals(List.of(), ours);
    }
}
