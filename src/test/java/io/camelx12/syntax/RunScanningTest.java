package io.camelx12.syntax;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.camelx12.Edi;
import io.camelx12.RandomDocuments;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** A stream that gives a byte at a time leaves the reader nothing to map, so it is read without the fast paths. */
class RunScanningTest {
    private static final List<String> DAMAGE = List.of(
            "*",
            "~",
            ">",
            "^",
            "?",
            "?~",
            "\n",
            "\r\n",
            " ",
            "\0",
            "\t",
            "é",
            "~~",
            "~ ",
            "ISA",
            "ISA*",
            "~GS*",
            "~SE*",
            "~ST*",
            "~IEA*1*",
            "~BIN*3*a~b~",
            "~BIN*3*a~b~BIN*3*a~b~",
            "X".repeat(60),
            "X*".repeat(300),
            Edi.ISA,
            Edi.ISA.replace("ISA", "I\nSA"),
            Edi.ISA.replace("ISA", "IS\r\nA"),
            Edi.ISA.replace("ISA", "XSA") + "GS*PO~",
            "IH*1*2*3*4*5*6*7*261201*0930*1~");

    @Test
    void readingInRunsGivesWhatReadingByteByByteDoes() {
        for (int seed = 0; seed < 600; seed++) {
            Random random = new Random(seed * 7919L);
            byte[] file = file(random).getBytes(ISO_8859_1);
            ReadOptions options = options(random);
            assertThat(read(new ByteArrayInputStream(file), options))
                    .as("seed %d", seed)
                    .isEqualTo(read(Edi.trickle(file, 1), options));
        }
    }

    private static String file(Random random) {
        StringBuilder text = new StringBuilder();
        for (int left = random.nextInt(3); left >= 0; left--) {
            String set = random.nextBoolean() ? "850" : "856";
            String body = RandomDocuments.body(Edi.ALL.find(set, "005010"), random);
            text.append(Edi.wrap(set, "005010", body.replaceAll("[^ -~\n]", "I")));
        }
        for (int left = random.nextInt(4); left > 0; left--) {
            int at = random.nextInt(text.length());
            text.insert(
                    random.nextBoolean() ? at : text.indexOf("~", at) + 1, DAMAGE.get(random.nextInt(DAMAGE.size())));
        }
        String file = text.toString();
        return switch (random.nextInt(9)) {
            case 0 -> file.replace("~", "~\r\n");
            case 1 -> file.replace("~", "\r\n");
            case 2 -> file.replaceAll("(?s).{" + (1 + random.nextInt(90)) + "}", "$0\n");
            case 3 -> file.replace('*', '\u001D').replace('~', '\u001C');
            case 4 -> file.replace('>', '§');
            case 5 -> file.substring(0, random.nextInt(file.length()));
            default -> file;
        };
    }

    private static ReadOptions options(Random random) {
        return switch (random.nextInt(8)) {
            case 0 -> ReadOptions.DEFAULT.withEscapeCharacter('?');
            case 1 -> ReadOptions.DEFAULT.withLimits(Limits.DEFAULT.with("segment-size", 30 + random.nextInt(200)));
            case 2 -> ReadOptions.DEFAULT.withLimits(Limits.DEFAULT.with("transaction-size", 1 + random.nextInt(3000)));
            case 3 -> ReadOptions.DEFAULT.withLimits(Limits.DEFAULT.with("element-size", 1 + random.nextInt(50)));
            default -> ReadOptions.DEFAULT;
        };
    }

    private static List<String> read(InputStream in, ReadOptions options) {
        List<String> seen = new ArrayList<>();
        try (X12Reader reader = new X12Reader(in, options)) {
            for (Interchange interchange = reader.next(); interchange != null; interchange = reader.next()) {
                seen.add(interchange + " " + interchange.findings());
                for (Group group : interchange.groups()) {
                    seen.add(group.header() + " " + group.findings());
                    group.transactions().forEach(transaction -> seen.add(describe(transaction)));
                }
            }
            seen.add(reader.findings().toString());
        } catch (X12Exception e) {
            seen.add(e.toString());
        }
        return seen;
    }

    private static String describe(Transaction read) {
        Transaction checked = new Transaction(read.group(), read.index(), read.table(), read.marks());
        assertThat(facts(read)).isEqualTo(facts(checked));
        return facts(read) + new String(read.table().data(), 0, read.table().length(), ISO_8859_1) + read.segments();
    }

    private static List<Object> facts(Transaction each) {
        return List.of(
                each.set(), each.control(), each.findings(), each.bodyStart(), each.bodyEnd(), each.isReadable());
    }
}
