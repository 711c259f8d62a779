package io.camelx12.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Prints results as Markdown tables, and saves each line at once. */
final class Report {
    private final Path file;

    Report(Path file) {
        this.file = file;
    }

    /** Begins a table. The note says what its figures are. */
    void table(String title, String note, List<String> columns) {
        String shrunk = Scale.FACTOR < 1 ? " The workloads were shrunk, so these figures mean nothing." : "";
        line("\n## " + title + "\n\n" + note + shrunk + "\n");
        row(columns.toArray());
        line("|" + "---|".repeat(columns.size()));
    }

    void row(Object... cells) {
        line(Arrays.stream(cells).map(Object::toString).collect(Collectors.joining(" | ", "| ", " |")));
    }

    static String count(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    private void line(String text) {
        System.out.println(text);
        try {
            Files.writeString(file, text + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
