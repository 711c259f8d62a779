package io.camelx12.gateway.mailbox.folder;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.camelx12.gateway.TestClock;
import io.camelx12.gateway.mailbox.MailboxFactory;
import io.camelx12.gateway.mailbox.MemoryLedger;
import io.camelx12.gateway.mailbox.Yaml;
import io.camelx12.gateway.mailbox.api.Arrival;
import io.camelx12.gateway.mailbox.api.Intake;
import io.camelx12.gateway.mailbox.api.Mailbox;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SmallFilesTest implements Intake {
    private static final String ORDER = MemoryLedger.interchange(1);

    private final TestClock clock = new TestClock();
    /** The names in each commit, with a question mark after one that may have been stored before. */
    private final List<String> commits = new ArrayList<>();

    @TempDir
    Path home;

    private Mailbox mailbox;
    private Callable<?> whileCommitting = () -> null;

    @Override
    public Outcome take(Arrival arrival, InputStream content) throws IOException {
        content.readAllBytes();
        commits.add(name(arrival));
        return Outcome.STORED;
    }

    @Override
    public List<Outcome> takeTogether(List<WholeFile> files) {
        commits.add(String.join(
                " ", files.stream().map(file -> name(file.arrival())).toList()));
        try {
            whileCommitting.call();
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
        return files.stream().map(file -> Outcome.STORED).toList();
    }

    private static String name(Arrival arrival) {
        return arrival.source() + (arrival.leftOver() ? "?" : "") + (arrival.earlier() == null ? "" : "+");
    }

    @BeforeEach
    void open() {
        mailbox = new MailboxFactory(home, home, this, new MemoryLedger(), clock, 1, 1)
                .open("van", Yaml.mailbox("type: folder, in: in, poll-interval: PT0.1S"), Map.of());
        mailbox.poll(() -> true);
    }

    private void drop(String name, String text) throws IOException {
        Path file = Files.writeString(home.resolve("in").resolve(name), text, ISO_8859_1);
        Files.setLastModifiedTime(file, FileTime.fromMillis(1_000_000));
    }

    private int pollTwice() {
        int taken = mailbox.poll(() -> true);
        clock.advance(Duration.ofMillis(100));
        return taken + mailbox.poll(() -> true);
    }

    @Test
    void aLargeFileKeepsItsPlaceAndAnUnfinishedOneIsPassed() throws IOException {
        for (String name : List.of("a", "b", "d", "f")) {
            drop(name, ORDER);
        }
        drop("c", MemoryLedger.interchange(20_000));
        drop("e", ORDER.substring(0, 200));

        assertThat(pollTwice()).isEqualTo(5);
        assertThat(commits).containsExactly("a b", "c", "d f");
        assertThat(home.resolve("in").toFile().list()).containsExactlyInAnyOrder(".done", "e");
    }

    @Test
    void aFileDoesNotPassAnOlderOneThatItsListingMissed() throws IOException {
        drop("b", ORDER);
        mailbox.poll(() -> true);
        drop("a", ORDER);
        clock.advance(Duration.ofMillis(60));

        assertThat(pollTwice()).isEqualTo(2);
        assertThat(commits).containsExactly("a b");
    }

    @Test
    void afterACommitThatMayHaveBeenMadeEachFileIsOfferedAsALeftOver() throws IOException {
        drop("a", ORDER);
        drop("b", ORDER);
        whileCommitting = () -> {
            throw new IOException("its answer was lost");
        };

        assertThat(pollTwice()).isEqualTo(2);
        assertThat(commits).containsExactly("a b", "a?", "b?");
        assertThat(mailbox.health().problems()).isEmpty();
    }

    @Test
    void aFileThatGrowsDuringTheCommitStaysAndIsTakenAsItsContinuation() throws IOException {
        drop("a", ORDER);
        drop("b", ORDER);
        whileCommitting = () -> Files.writeString(home.resolve("in/b"), ORDER, ISO_8859_1, StandardOpenOption.APPEND);

        pollTwice();
        assertThat(home.resolve("in/b")).exists();
        pollTwice();

        assertThat(commits).containsExactly("a b", "b+");
    }

    @Test
    void whatWasStoredIsRemovedEvenIfTheGatewayIsStopping() throws IOException {
        drop("a", ORDER);
        drop("b", ORDER);
        mailbox.poll(() -> true);
        clock.advance(Duration.ofMillis(100));

        assertThat(mailbox.poll(commits::isEmpty)).isEqualTo(2);
        assertThat(home.resolve("in").toFile().list()).containsExactly(".done");
    }
}
