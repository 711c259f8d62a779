package io.camelx12.gateway.inbound.collect;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(value = OS.LINUX, disabledReason = "folders are polled elsewhere")
class FolderWatchTest {
    private final Semaphore reports = new Semaphore(0);

    @TempDir
    Path home;

    private Path in;
    private FolderWatch folders;
    private FolderWatch.Watcher watcher;

    @BeforeEach
    void open() throws IOException {
        in = Files.createDirectory(home.resolve("in"));
        folders = new FolderWatch(Set.of(Files.getFileStore(in).type()));
        watcher = folders.watcher(reports::release);
    }

    @AfterEach
    void close() throws IOException {
        folders.close();
    }

    private void expectReport() throws InterruptedException {
        assertThat(reports.tryAcquire(20, TimeUnit.SECONDS)).isTrue();
    }

    private void beginWatching(Path folder) throws InterruptedException {
        assertThat(watcher.watch(folder)).isTrue();
        expectReport();
    }

    @Test
    void reportsEachFileThatIsMadeOrMovedIn() throws Exception {
        beginWatching(in);
        assertThat(watcher.watch(in)).isTrue();
        assertThat(reports.availablePermits()).isZero();

        Files.createFile(in.resolve("made.edi"));
        expectReport();
        Files.move(Files.createFile(home.resolve("moved.edi")), in.resolve("moved.edi"));
        expectReport();
    }

    @Test
    void followsThePathWhenAnotherFolderTakesIt() throws Exception {
        beginWatching(in);
        Files.move(in, home.resolve("old"));
        assertThat(watcher.watch(in)).isFalse();
        Files.createDirectory(in);
        beginWatching(in);

        Files.createFile(in.resolve("order.edi"));
        expectReport();
    }

    @Test
    void followsALinkThatIsChanged() throws Exception {
        Path link = Files.createSymbolicLink(home.resolve("link"), in);
        beginWatching(link);
        Files.delete(link);
        Files.createSymbolicLink(link, Files.createDirectory(home.resolve("other")));
        beginWatching(link);

        Files.createFile(home.resolve("other/order.edi"));
        expectReport();
    }

    @Test
    void reportsThatItsFolderIsDeletedAndWatchesTheNext() throws Exception {
        beginWatching(in);
        Files.delete(in);
        Files.createDirectory(in);
        expectReport();
        beginWatching(in);

        Files.createFile(in.resolve("order.edi"));
        expectReport();
    }

    @Test
    void oneMailboxGoesOnWhenAnotherLeavesTheirFolder() throws Exception {
        FolderWatch.Watcher other = folders.watcher(() -> {});
        assertThat(other.watch(in)).isTrue();
        beginWatching(in);
        other.stop();

        Files.createFile(in.resolve("order.edi"));
        expectReport();
    }

    @Test
    void leavesAnyOtherFileSystemToThePoll() throws IOException {
        try (FolderWatch choosy = new FolderWatch(Set.of("another"))) {
            assertThat(choosy.watcher(reports::release).watch(in)).isFalse();
        }
    }
}
