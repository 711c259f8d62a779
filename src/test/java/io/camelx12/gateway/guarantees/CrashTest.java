package io.camelx12.gateway.guarantees;

import static org.assertj.core.api.Assertions.assertThat;

import io.camelx12.gateway.Orders;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** One gateway with its own ledger and broker, which is stopped and killed under load in both directions. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "it has no signals")
class CrashTest {
    private static final long SEED = Long.getLong("seed", 850);

    @TempDir
    private Path folder;

    @Test
    void aStopRepeatsNothingAndKillsLoseNothing() throws Exception {
        stopThenKill(1, 2, 1_200);
    }

    @Test
    @Tag("soak")
    void fiftyKillsLoseNothing() throws Exception {
        stopThenKill(3, 50, 9_000);
    }

    private void stopThenKill(int stops, int kills, int largestInterchange) throws Exception {
        Random moments = new Random(SEED);
        try (Site site = new Site(folder);
                Node node = site.node("home");
                Traffic traffic = new Traffic(site, SEED, largestInterchange)) {
            // With no window to fall back on, a file that is stored twice is published twice.
            site.append("partners/acme.yaml", "inbound: {duplicate-window: 0s}\n");
            node.start();
            refusesASecondGateway(site);
            for (int stop = 0; stop < stops; stop++) {
                traffic.awaitProgress(Site.PARTNERS);
                node.terminate();
                node.start();
            }
            Audit.Totals stopped = traffic.settle();
            assertThat(stopped.repeatedMessages() + stopped.repeatedFiles()).isZero();

            traffic.flow();
            traffic.awaitProgress(Site.PARTNERS);
            for (int kill = 1; kill <= kills; kill++) {
                Thread.sleep(moments.nextInt(4_000));
                node.kill();
                node.launch();
                // Every tenth kill falls in the start instead.
                if (kill % 10 != 5) {
                    node.awaitRunning();
                }
            }
            Audit.Totals killed = traffic.settle();
            node.awaitHealthy();
            System.out.printf("RESULT seed %d, %d stops: %s%n", SEED, stops, stopped);
            System.out.printf("RESULT and %d kills: %s%n", kills, killed);
        }
    }

    private static void refusesASecondGateway(Site site) throws Exception {
        try (Node second = site.node("home").launch()) {
            assertThat(second.awaitExit()).isEqualTo(2);
            assertThat(second.log()).contains("another gateway is running in this home");
        }
    }

    @Test
    @Tag("soak")
    void aFileThatKillsTheGatewayStepsAside() throws Exception {
        try (Site site = new Site(folder);
                Node node = site.node("home", "-XX:+ExitOnOutOfMemoryError");
                Traffic traffic = new Traffic(site, SEED, 100)) {
            Glutton.addTo(site);
            node.start();
            site.drop("acme", "killer.edi", Orders.from("NORTHWIND", 1, Orders.good(Glutton.NUMBER)));
            int deaths = 0;
            // After its fourth failed attempt a file waits for a minute, and after its sixth for good.
            while (node.log().split("died several times while it was processing this file", -1).length <= 4) {
                if (node.isAlive()) {
                    Thread.sleep(200);
                } else {
                    assertThat(++deaths).isLessThan(12);
                    node.launch();
                }
            }
            node.awaitRunning();
            traffic.awaitProgress(Site.PARTNERS);

            System.out.printf("RESULT %d deaths: %s%n", deaths, traffic.settle());
        }
    }
}
