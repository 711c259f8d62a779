package io.camelx12.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.camelx12.cli.internal.io.Terminal;
import io.camelx12.rules.BusinessDocument;
import io.camelx12.rules.BusinessRule;
import io.camelx12.syntax.Finding;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A command gives the same on many threads as on one. */
class ParallelTest {
    private static final int MANY = 64;
    private static final String COUNTING = "io.camelx12.cli.ParallelTest$Counting";

    @TempDir
    Path folder;

    /** A rule with a memory, which tells of the envelope that it saw, and fails at its 300th document. */
    public static final class Counting implements BusinessRule {
        private int seen;

        @Override
        public List<Finding> check(BusinessDocument document) {
            if (++seen == 300) {
                throw new IllegalStateException("worn out");
            }
            return seen % 7 == 0
                    ? List.of(BusinessRule.rejection(
                            "848", seen + " " + document.json().at("/envelope/control")))
                    : List.of();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "1, json",
        "2, json --include-rejected --rule all",
        "3, json --effective --labels --errors accept",
        "4, xml --rule repeated-number",
        "5, validate --rule all",
        "6, validate --format json --guide vendor-850",
        "7, validate --format xml --rule " + COUNTING,
        "8, json --rule " + COUNTING,
        "9, validate --stop-at-first-error"
    })
    void x12GivesTheSame(long seed, String command) throws IOException {
        Random random = new Random(seed);
        List<String> files = List.of(
                file("a.edi", interchanges(random)),
                folder.resolve("missing.edi").toString(),
                file("b.edi", "no X12"),
                "-",
                file("c.edi", interchanges(random)));

        assertSame(random, interchanges(random), command, files);
    }

    @ParameterizedTest
    @CsvSource({
        "1, edi",
        "2, edi --rule all --control-number 7",
        "3, edi --sender US --wrap 80 --replacement _",
        "4, edi --rule " + COUNTING,
        "5, edi --limit json-size=1500 --decimal-mark=;",
        "6, edi --receiver THEM --errors warn"
    })
    void jsonAndXmlGiveTheSame(long seed, String command) throws IOException {
        Random random = new Random(seed);
        List<String> lines = documents(random);
        List<String> broken = new ArrayList<>(lines);
        int at = lines.size() / 2 + random.nextInt(lines.size() / 2);
        broken.set(
                at, lines.get(at).substring(0, 1 + random.nextInt(lines.get(at).length() - 1)));
        List<String> files = List.of(
                file("lines.json", String.join(List.of("\n", "\r\n", "\n\n").get(random.nextInt(3)), lines)),
                folder.resolve("missing.json").toString(),
                file("broken.json", String.join("\n", broken)),
                file("array.json", "[\n" + String.join(",\n", lines) + "\n]"),
                file("folded.json", String.join("\n", lines).replace("\"lines\":[", "\"lines\":[\n")),
                file("empty.json", "[]"),
                "-",
                file("a.xml", Run.piped(interchanges(random), "xml").out().replace("<unit>EA", "<unit>EACH")));

        assertSame(random, String.join("\n", documents(random)), command.replace(';', ','), files);
    }

    @Test
    void outputThatOutgrowsItsInputGivesTheSame() throws IOException {
        String order = "BEG*00*SA*1**20260101~" + "REF*DP*1~".repeat(60) + "PO1*1*1*EA*1**VP*1~".repeat(60);
        String orders = Run.orders(Stream.generate(() -> order).limit(30).toArray(String[]::new));

        assertSame(new Random(1), "", "json --effective", List.of(file("a.edi", orders)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"json", "xml", "edi"})
    void aClosedPipeEndsTheCommandBeforeItsInputEnds(String command) {
        byte[] part = sound(command, 200).getBytes(UTF_8);
        InputStream endless = new InputStream() {
            private long at;

            @Override
            public int read() {
                return part[(int) (at++ % part.length)];
            }

            @Override
            public int available() {
                return part.length;
            }
        };
        OutputStream closed = new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                throw new IOException("Broken pipe");
            }
        };
        ByteArrayOutputStream errors = new ByteArrayOutputStream();

        assertThat(Main.run(new Terminal(endless, closed, errors, false, false, 4), command))
                .isEqualTo(141);
        assertThat(errors.toString(UTF_8)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"json, orderNumber", "edi, BEG"})
    void whatHasComeIsWrittenBeforeTheCommandWaitsForMore(String command, String word) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        List<Integer> writtenWhenWaiting = new ArrayList<>();
        // A reader looks past an interchange's end, so the next one has begun.
        String begun = command.equals("json") ? sound(command, 200).substring(0, 2000) : "";
        InputStream pausing = new ByteArrayInputStream((sound(command, 500) + begun).getBytes(UTF_8)) {
            @Override
            public synchronized int read(byte[] buffer, int start, int length) {
                if (length > 0 && available() == 0) {
                    writtenWhenWaiting.add(out.toString(UTF_8).split(word).length - 1);
                }
                return super.read(buffer, start, length);
            }
        };

        Main.run(new Terminal(pausing, out, OutputStream.nullOutputStream(), false, false, MANY), command);

        assertThat(writtenWhenWaiting).first().isEqualTo(500);
    }

    private static String sound(String command, int orders) {
        String x12 = Run.orders(IntStream.range(0, orders)
                .mapToObj(number -> "BEG*00*SA*" + number + "**20260101~PO1*1*1*EA*1**VP*1~")
                .toArray(String[]::new));
        return command.equals("edi") ? Run.piped(x12, "json").out() : x12;
    }

    private String file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    private static void assertSame(Random random, String input, String command, List<String> files) {
        String[] args =
                Stream.concat(Stream.of(command.split(" ")), files.stream()).toArray(String[]::new);
        List<String> expected = transcript(1, random, input, args);

        assertThat(expected).hasSizeGreaterThan(2);
        for (int threads : new int[] {3, MANY}) {
            assertThat(transcript(threads, random, input, args)).isEqualTo(expected);
        }
    }

    /** Both streams in the order in which they were written, without the time of writing, and then the exit status. */
    private static List<String> transcript(int threads, Random random, String input, String... args) {
        InputStream fitful = new ByteArrayInputStream(input.getBytes(UTF_8)) {
            @Override
            public synchronized int read(byte[] buffer, int start, int length) {
                return super.read(buffer, start, Math.min(length, 1 + random.nextInt(9000)));
            }

            @Override
            public synchronized int available() {
                return random.nextInt(20) == 0 ? 0 : super.available();
            }
        };
        ByteArrayOutputStream both = new ByteArrayOutputStream();
        int status = Main.run(new Terminal(fitful, both, both, false, false, threads), args);
        String text = both.toString(UTF_8);
        if (args[0].equals("edi")) {
            text = text.replaceAll("\\*\n?(\\d\n?){6,8}\\*\n?(\\d\n?){4}\\*", "*TIME*");
        }
        return List.of((text + "\n" + status).split("[\n~]"));
    }

    /** A few interchanges of orders, with faults in some orders, in some envelopes and between them. */
    private static String interchanges(Random random) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < 5; i++) {
            String[] bodies = Stream.generate(() -> order(random))
                    .limit(i == 0 ? 250 : 1 + random.nextInt(40))
                    .toArray(String[]::new);
            String interchange = Run.orders(bodies).replace("000000041", "00000000" + (1 + i));
            text.append(
                    switch (i == 0 ? -1 : random.nextInt(6)) {
                        case 0 -> interchange.replace("~GE*", "~GE*9");
                        case 1 -> interchange.substring(0, interchange.length() * 3 / 4);
                        case 2 -> interchange + "REF*DP*1~SE*3*0001~";
                        case 3 -> Run.interchange("OW", "004010", "940", "W05*N*1~");
                        default -> interchange;
                    });
        }
        return text.toString();
    }

    private static String order(Random random) {
        int lines = 1 + random.nextInt(8);
        String order = "BEG*00*SA*" + random.nextInt(900) + "**20260101~DTM*002*20260102~N1*ST*STORE~"
                + ("PO1*1*" + (1 + random.nextInt(99)) + "*EA*1.5**VP*1~PID*F****OAK SHELF~").repeat(lines)
                + "CTT*" + lines + "~";
        return switch (random.nextInt(40)) {
            case 0 -> order.replace("20260102", "20260231");
            case 1 -> order.replace("PID", "ZZZ");
            case 2 -> order.replace("CTT*", "CTT*1");
            case 3 -> order.replace("STORE", "CAF\u00C9");
            default -> order;
        };
    }

    /** Documents that were received, new ones for several partners, and faulty ones of each kind. */
    private static List<String> documents(Random random) {
        List<String> documents = new ArrayList<>();
        for (String line :
                Run.piped(interchanges(random), "json", "--include-rejected").lines()) {
            documents.add(
                    switch (random.nextInt(40)) {
                        case 0 -> line.replace("\"unit\"", "\"unti\"");
                        case 1 -> line.replace("STORE", "A*B");
                        case 2 -> line.replace("purchaseOrder", "order");
                        case 3 -> line.replace("NWAPP", "NW~APP");
                        case 4 -> line.replaceFirst("\"transaction\":\"\\d+", "\"transaction\":\"0001");
                        case 5, 6, 7 -> line.replaceFirst(",\"control\":\\{.*?}", "");
                        case 8, 9, 10 ->
                            line.replaceFirst(
                                    "\"envelope\":.*?\"document\"",
                                    "\"envelope\":{\"partner\":\"p" + random.nextInt(3) + "\"},\"document\"");
                        case 11 -> "17";
                        default -> line;
                    });
        }
        return documents;
    }
}
