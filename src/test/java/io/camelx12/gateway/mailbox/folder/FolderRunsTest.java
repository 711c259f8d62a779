package io.camelx12.gateway.mailbox.folder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.camelx12.gateway.RunningGateway;
import io.camelx12.gateway.TestClock;
import io.camelx12.gateway.mailbox.MailboxFactory;
import io.camelx12.gateway.mailbox.MemoryLedger;
import io.camelx12.gateway.mailbox.Yaml;
import io.camelx12.gateway.mailbox.api.Delivery;
import io.camelx12.gateway.mailbox.api.DeliveryRuns;
import io.camelx12.gateway.mailbox.api.Mailbox;
import io.camelx12.gateway.mailbox.api.SendException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A crash is a run that is never closed, and a mailbox that is opened anew. */
class FolderRunsTest {
    private final List<Delivery> waiting = IntStream.range(0, 4)
            .mapToObj(at -> MemoryLedger.delivery("acme", at + " of 4.edi", "text " + at))
            .toList();

    @TempDir
    Path home;

    private Path out;
    private Mailbox mailbox;

    @BeforeEach
    void open() throws IOException {
        MemoryLedger ledger = new MemoryLedger();
        out = Files.createDirectories(home.resolve("out"));
        mailbox = new MailboxFactory(home, home, ledger, ledger, new TestClock(), 1, 1)
                .open("van", Yaml.mailbox("type: folder, out: out"), Map.of());
    }

    private DeliveryRuns.Run sendInARun(int count) throws SendException {
        DeliveryRuns.Run run = mailbox.runs().orElseThrow().prepare(waiting).orElseThrow();
        for (Delivery delivery : waiting.subList(0, count)) {
            mailbox.send(delivery);
        }
        return run;
    }

    /** Starts again, sends what has not left, and returns all that the partner then collects. */
    private List<String> restart() throws IOException, SendException {
        open();
        List<Delivery> rest = new ArrayList<>(waiting);
        mailbox.runs().orElseThrow().recover(waiting, left -> rest.removeIf(it -> left.containsKey(it.id())));
        for (Delivery delivery : rest) {
            mailbox.send(delivery);
        }
        return RunningGateway.collect(out);
    }

    private List<Path> hidden(String pattern) throws IOException {
        try (Stream<Path> files = Files.list(out)) {
            return files.filter(file -> file.getFileName().toString().matches(pattern))
                    .toList();
        }
    }

    @Test
    void thePartnerSeesOnlyWhatWasSentAndNothingIsLeftBehind() throws Exception {
        try (DeliveryRuns.Run run = sendInARun(2)) {
            assertThat(RunningGateway.collect(out)).containsExactly("text 0", "text 1");
            assertThat(waiting).map(it -> run.hasNoted(it.id())).containsExactly(true, true, false, false);
            run.recorded();
        }
        assertThat(out).isEmptyDirectory();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 3, 4})
    void aCrashNeitherLosesNorRepeatsWhatThePartnerHasCollected(int sent) throws Exception {
        sendInARun(sent);
        List<String> collected = new ArrayList<>(RunningGateway.collect(out));

        collected.addAll(restart());

        assertThat(collected).containsExactly("text 0", "text 1", "text 2", "text 3");
        assertThat(out).isEmptyDirectory();
    }

    @Test
    void theNoteOutlastsAnOutageOfTheLedger() throws Exception {
        sendInARun(2).close();
        RunningGateway.collect(out);
        assertThatThrownBy(() -> mailbox.runs().orElseThrow().recover(waiting, left -> {
                    throw new IllegalStateException("the ledger is still down");
                }))
                .hasMessage("the ledger is still down");

        assertThat(restart()).containsExactly("text 2", "text 3");
    }

    @Test
    void aRenamingThatAPowerCutUndidIsDoneAgain() throws Exception {
        DeliveryRuns.Run run = sendInARun(1);
        Path second = hidden("\\.1.of.*").get(0);
        mailbox.send(waiting.get(1));
        assertThat(run.hasNoted(waiting.get(1).id())).isTrue();
        Files.move(hidden("1.of.*").get(0), second);

        assertThat(restart()).containsExactly("text 0", "text 1", "text 2", "text 3");
    }

    @Test
    void hiddenFilesThatSomeoneTidiedAwayAreNotTakenToHaveLeft() throws Exception {
        sendInARun(1);
        for (Path part : hidden("\\.[12].of.*")) {
            Files.delete(part);
        }
        mailbox.send(waiting.get(1));

        assertThat(restart()).containsExactly("text 0", "text 1", "text 2", "text 3");
    }

    @Test
    void anUncollectedFileOfTheSameNameIsNotReplaced() throws Exception {
        Files.writeString(out.resolve("x.edi"), "earlier");
        try (DeliveryRuns.Run run = sendInARun(0)) {
            Delivery first = waiting.get(0);
            assertThatThrownBy(() -> mailbox.send(new Delivery(first.id(), "acme", "x.edi", first.content())))
                    .hasMessageContaining("has not been collected yet");
            assertThat(run.hasNoted(first.id())).isFalse();
        }
        assertThat(RunningGateway.collect(out)).containsExactly("earlier");
        assertThat(out).isEmptyDirectory();
    }
}
