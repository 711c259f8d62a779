package io.camelx12.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.camelx12.syntax.ControlNumbers.Sequence;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileControlNumbersTest {
    private static final Identity US = new Identity("ZZ", "GATEWAY");
    private static final Identity THEM = new Identity("ZZ", "NORTHWIND");

    private static long next(Path file) {
        return new FileControlNumbers(file).next(US, THEM, Sequence.INTERCHANGE);
    }

    @Test
    void eachPairAndSequenceCarriesOnFromTheFile(@TempDir Path folder) {
        Path file = folder.resolve("new/numbers");

        assertThat(List.of(next(file), next(file))).containsExactly(1L, 2L);
        assertThat(new FileControlNumbers(file).next(US, THEM, Sequence.GROUP)).isEqualTo(1);
        assertThat(new FileControlNumbers(file).next(THEM, US, Sequence.INTERCHANGE))
                .isEqualTo(1);
        assertThat(next(file)).isEqualTo(3);
    }

    @Test
    void anEditedFileIsReadAndTheLastNumberWraps(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("numbers"), "\uFEFFinterchange  ZZ/GATEWAY ZZ/NORTHWIND 999999998\r\n\r\n");

        assertThat(List.of(next(file), next(file))).containsExactly(ControlNumbers.LAST, 1L);
    }

    @Test
    void aDamagedFileIsRefusedAndLeftAlone(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("numbers"), "# ours\ninterchange ZZ/GATEWAY");

        assertThatThrownBy(() -> next(file)).hasMessageStartingWith(file + ":2: expected a line such as");
        assertThat(file).hasContent("# ours\ninterchange ZZ/GATEWAY");
    }

    @Property(tries = 25, seed = "12")
    void noIdentityCanDamageTheFile(@ForAll String qualifier, @ForAll String id) throws IOException {
        Path file = Files.createTempFile("numbers", "");
        try {
            ControlNumbers numbers = new FileControlNumbers(file);
            numbers.next(US, new Identity(qualifier, id), Sequence.GROUP);

            assertThat(numbers.next(US, new Identity(qualifier, id), Sequence.GROUP))
                    .isEqualTo(2);
        } finally {
            Files.delete(file);
            Files.delete(Path.of(file + ".lock"));
        }
    }

    @Test
    void noNumberRepeatsAmongThreadsAndProcessesThatAreKilled(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("numbers");
        List<Long> taken = new ArrayList<>();
        for (int round = 0; round < 3; round++) {
            Path printed = folder.resolve("printed" + round);
            Process other = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-cp",
                            System.getProperty("java.class.path"),
                            Taker.class.getName(),
                            file.toString())
                    .redirectOutput(printed.toFile())
                    .start();
            try {
                await().atMost(Duration.ofSeconds(30)).until(() -> Files.size(printed) > 0);
                taken.addAll(IntStream.range(0, 30)
                        .parallel()
                        .mapToObj(any -> next(file))
                        .toList());
            } finally {
                other.destroyForcibly().waitFor();
            }
            Files.readAllLines(printed).forEach(line -> taken.add(Long.valueOf(line)));
        }

        assertThat(taken).hasSizeGreaterThan(90).doesNotHaveDuplicates();
        assertThat(next(file)).isGreaterThan(Collections.max(taken));
    }

    /** Takes numbers until it is killed. */
    static final class Taker {
        public static void main(String[] arguments) {
            while (!System.out.checkError()) {
                System.out.print(next(Path.of(arguments[0])) + "\n");
            }
        }
    }
}
