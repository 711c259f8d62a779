package io.camelx12.schema.internal.guide;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.junit.jupiter.api.Test;

class SimplePatternTest {
    private static final List<String> PIECES = List.of(
            "\\d",
            "\\d",
            "A",
            "-",
            "[A-C]",
            "[A-C0-9]",
            "[AB1]",
            "[^A]",
            "[A-]",
            "[1-A]",
            "{2}",
            "{1,3}",
            "{0,2}",
            "{2,}",
            "+",
            "?",
            "*",
            ".",
            "|",
            "^",
            "$",
            "\\$");

    @Test
    void itMatchesWhatJavaDoes() {
        Random random = new Random(1);
        int matches = 0;
        for (int round = 0; round < 5000; round++) {
            Pattern pattern = pattern(random);
            SimplePattern simple = SimplePattern.of(pattern);
            for (int i = 0; simple != null && i < 40; i++) {
                StringBuilder value = new StringBuilder();
                random.ints(1 + random.nextInt(4), 0, 8).forEach(at -> value.append("AAB11-D$".charAt(at)));
                boolean expected = pattern.matcher(value).matches();
                assertThat(simple.passes(value.toString().getBytes(US_ASCII), 0, value.length()))
                        .as("%s on %s", pattern, value)
                        .isEqualTo(expected);
                matches += expected ? 1 : 0;
            }
        }
        assertThat(matches).isGreaterThan(1000);
    }

    private static Pattern pattern(Random random) {
        StringBuilder text = new StringBuilder();
        random.ints(1 + random.nextInt(4), 0, PIECES.size()).forEach(at -> text.append(PIECES.get(at)));
        try {
            return Pattern.compile(text.toString());
        } catch (PatternSyntaxException e) {
            return pattern(random);
        }
    }
}
