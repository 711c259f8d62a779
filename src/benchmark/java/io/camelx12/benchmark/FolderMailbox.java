package io.camelx12.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The partner's side of the shipped mailbox. */
record FolderMailbox(Path in, Path out) {
    static FolderMailbox of(Path home) throws IOException {
        return new FolderMailbox(
                Files.createDirectories(home.resolve("mailboxes/local/in")),
                Files.createDirectories(home.resolve("mailboxes/local/out")));
    }

    boolean holds(int files) throws IOException {
        return delivered().size() >= files;
    }

    private List<Path> delivered() throws IOException {
        try (Stream<Path> files = Files.list(out)) {
            return files.filter(file -> !file.getFileName().toString().startsWith("."))
                    .toList();
        }
    }

    /** Reads and deletes what was delivered. The names end in control numbers, so one partner's files are in order. */
    List<String> take(int expected) throws IOException {
        List<String> contents = new ArrayList<>();
        for (Path file : delivered().stream().sorted().toList()) {
            contents.add(Files.readString(file));
            Files.delete(file);
        }
        if (contents.size() != expected) {
            throw new IllegalStateException(out + " holds " + contents.size() + " files, not " + expected);
        }
        return contents;
    }

    /** Takes the 997s, which must accept every order. */
    void takeAcknowledgments(OrderFiles orders) throws IOException {
        Pattern accepted = Pattern.compile("AK9\\*A\\*\\d+\\*\\d+\\*(\\d+)");
        int count = take(orders.interchanges()).stream()
                .flatMap(reply -> accepted.matcher(reply).results())
                .mapToInt(found -> Integer.parseInt(found.group(1)))
                .sum();
        if (count != orders.orders()) {
            throw new IllegalStateException("the 997s accept " + count + " orders, not " + orders.orders());
        }
    }
}
