package example;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.apache.camel.main.Main;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ApplicationTest {
    @Test
    void theGoodOrderIsDeliveredAndBothAreAcknowledged(@TempDir Path folder) throws Exception {
        Files.copy(Path.of("orders.edi"), Files.createDirectory(folder.resolve("in")).resolve("orders.edi"));
        Main main = new Main(Application.class);
        main.addOverrideProperty("edi.folder", folder.toString());

        main.start();
        try {
            await().atMost(Duration.ofSeconds(30)).until(() -> Files.exists(folder.resolve("in/.done/orders.edi")));
        } finally {
            main.stop();
        }

        try (Stream<Path> orders = Files.list(folder.resolve("orders"))) {
            List<Path> all = orders.toList();
            assertEquals(1, all.size());
            assertTrue(Files.readString(all.get(0)).contains("\"orderNumber\":\"PO-GOOD\""));
        }
        String acknowledgment = Files.readString(folder.resolve("out/ack-GATEWAY-NORTHWIND-000000001.edi"));
        assertTrue(acknowledgment.contains("AK9*P*2*2*1~\n"), acknowledgment);
    }
}
