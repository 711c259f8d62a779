package io.camelx12.gateway.mailbox.folder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.camelx12.gateway.mailbox.file.FileMailboxContract;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class FolderMailboxTest extends FileMailboxContract {

    @Override
    protected String settings() {
        return "type: folder, in: in, out: out";
    }

    @Test
    void takesThousandsOfFilesInOnePoll() throws IOException {
        open("");
        for (int file = 0; file < 2000; file++) {
            drop(file + ".edi", ORDER);
        }

        assertThat(pollOver(100)).isEqualTo(2000);
        assertThat(files("in")).isEmpty();
    }

    @Test
    void isLeftToAWatchOnlyWhileNoFileWaits() throws IOException {
        open("");
        assertThat(mailbox.idleFolder()).isEmpty();
        mailbox.poll(() -> true);
        assertThat(mailbox.idleFolder()).contains(home.resolve("in"));

        drop("order.edi", ORDER.substring(0, 150));
        mailbox.poll(() -> true);
        assertThat(mailbox.idleFolder()).isEmpty();
        assertThat(mailbox.pause()).isEqualTo(Duration.ofMillis(51).dividedBy(4));
        pollOver(12);
        assertThat(mailbox.pause()).isEqualTo(Duration.ofMillis(39));
        assertThat(pollOver(500)).isZero();
        assertThat(mailbox.idleFolder()).isEmpty();
        assertThat(mailbox.pause()).isEqualTo(Duration.ofMillis(100));

        drop("order.edi", ORDER);
        assertThat(pollOver(51)).isOne();
        assertThat(mailbox.idleFolder()).isPresent();
    }

    @Test
    void aLongPollIntervalIsKept() throws IOException {
        openWith(settings() + ", poll-interval: PT1S");
        mailbox.poll(() -> true);
        assertThat(mailbox.idleFolder()).isEmpty();

        drop("order.edi", ORDER);
        mailbox.poll(() -> true);
        assertThat(mailbox.pause()).isEqualTo(Duration.ofSeconds(1));
    }

    @Test
    void makesItsFolderAgain() throws IOException {
        open("");
        Files.delete(home.resolve("in"));
        pollOver(100);

        assertThat(home.resolve("in")).isDirectory();
    }

    @Test
    void aFolderThatCannotBeMadeStopsTheStart() throws IOException {
        Files.writeString(home.resolve("out"), "a file");

        assertThatThrownBy(() -> open("")).hasMessageStartingWith("out: cannot make the folder (a file is in the way");
    }
}
