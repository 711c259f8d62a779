package io.camelx12.gateway.mailbox.folder;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.camelx12.gateway.store.Sha256;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;

/**
 * The hidden file in which a run notes each delivery that has left, as a line with its id, a space and its file's name.
 * It lies in the out folder, where a node that takes over finds it. It is not synced: a line that is lost costs a repeat.
 */
record RunNote(Path file) {
    private static final int MOST_BYTES = 1 << 20;

    /** Its name ends as an upload's does, so that whatever ignores those ignores it. */
    static RunNote of(Path folder, String partner) {
        return new RunNote(
                folder.resolve("." + Sha256.of(partner.getBytes(UTF_8)).substring(0, 16) + ".sent.part"));
    }

    boolean exists() {
        return Files.isRegularFile(file, NOFOLLOW_LINKS);
    }

    OutputStream begin() throws IOException {
        return Files.newOutputStream(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    }

    static byte[] line(String id, String name) {
        return (id + " " + name + "\n").getBytes(UTF_8);
    }

    /** The names by id. A line that was cut short does not count. */
    Map<String, String> read() throws IOException {
        String text;
        try (InputStream in = Files.newInputStream(file, NOFOLLOW_LINKS)) {
            text = new String(in.readNBytes(MOST_BYTES), UTF_8);
        }
        Map<String, String> names = new HashMap<>();
        text.substring(0, text.lastIndexOf('\n') + 1)
                .lines()
                .map(line -> line.split(" ", 2))
                .filter(fields -> fields.length == 2)
                .forEach(fields -> names.put(fields[0], fields[1]));
        return names;
    }
}
