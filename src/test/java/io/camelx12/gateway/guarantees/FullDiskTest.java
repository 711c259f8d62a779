package io.camelx12.gateway.guarantees;

import static io.camelx12.gateway.guarantees.Node.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** One gateway process under load, whose ledger and embedded broker each have a real disk that fills. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "needs tmpfs")
@Tag("thorough")
class FullDiskTest {

    @Test
    void aFullDiskLosesNothingShowsInHealthAndHealsWhenSpaceReturns(@TempDir Path folder) throws Exception {
        try (Site site = new Site(folder);
                SmallDisk ledger = new SmallDisk(site.home("home").resolve("data"));
                SmallDisk broker = new SmallDisk(site.home("home").resolve("data/broker"));
                Node node = site.node("home").start();
                Traffic traffic = new Traffic(site, 28, 600)) {
            traffic.awaitProgress(Site.PARTNERS);
            awaitProblem(node, ledger, "mailboxes", "disk is full");
            ledger.free();
            traffic.awaitProgress(Site.PARTNERS);
            node.awaitHealthy();
            // What is read here must not come back when the broker's index is rebuilt.
            traffic.settle();

            traffic.flow();
            traffic.awaitProgress(Site.PARTNERS);
            awaitProblem(node, broker, "broker", "No space left on device");
            broker.free();
            traffic.awaitProgress(Site.PARTNERS);
            node.awaitHealthy();

            // As when both are on one disk, and the gateway is killed before anyone makes room.
            awaitProblem(node, broker, "broker", "No space left on device");
            ledger.fill();
            node.kill();
            ledger.free();
            broker.free();
            node.start();
            traffic.awaitProgress(Site.PARTNERS);

            System.out.println("RESULT full disks: " + traffic.settle());
            node.awaitHealthy();
        }
    }

    /** The ledger's log may have room long after the disk has none, and then only the downloads fail. */
    @Test
    void aDiskTooFullForDownloadsShowsInHealth(@TempDir Path folder) throws Exception {
        try (Site site = new Site(folder);
                SmallDisk downloads = new SmallDisk(site.home("home").resolve("data/downloads"));
                Node node = site.node("home").start();
                Traffic traffic = new Traffic(site, 29, 600)) {
            awaitProblem(node, downloads, "mailboxes", "disk is full");
            downloads.free();

            assertThat(traffic.settle().repeatedMessages()).isZero();
            node.awaitHealthy();
        }
    }

    /** Keeps the disk full, since the gateway may give some space back, until this part of health is down for it. */
    private static void awaitProblem(Node node, SmallDisk disk, String part, String words) {
        eventually(() -> {
            disk.fill();
            node.assertProblem(part, words);
        });
        assertThat(node.isAlive()).isTrue();
    }
}
