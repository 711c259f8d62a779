package io.camelx12.validation.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.camelx12.Edi;
import io.camelx12.Guides;
import io.camelx12.RandomDocuments;
import io.camelx12.schema.Guide;
import io.camelx12.syntax.CharacterSet;
import io.camelx12.syntax.Finding;
import io.camelx12.syntax.Transaction;
import io.camelx12.validation.Validator;
import io.camelx12.validation.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds each fast path for plain segments to the full code that it stands in for. */
class PlainSegmentsTest {
    private static final Validator VALIDATOR = Validator.standard().withDefinitions(Edi.ALL);
    private static final Pattern VALUE = Pattern.compile("(?<=\\*)[^*\n]*");
    private static final List<String> VALUES = List.of(
            "",
            "",
            "",
            " ",
            "0",
            "1",
            "2",
            "01",
            "-1",
            "-0",
            ".5",
            "5.",
            "1.50",
            "1.005",
            "1.2.3",
            "1E2",
            "1.E2",
            ".",
            "-",
            "100",
            "99999",
            "123456789.5",
            "20260229",
            "20240229",
            "260101",
            "0930",
            "2460",
            "093015",
            "D8",
            "RD8",
            "20260101-20260102",
            "EA",
            "EA\0",
            "EA ",
            "ea",
            "ST",
            "BT",
            "VC",
            "IN",
            "UP",
            "A>B",
            "A^B",
            "A\"B",
            "A\\B",
            "A\tB",
            "A\u007F",
            "é",
            "A`",
            "ABCDEFGH",
            "ABCDEFGHI",
            "ABCDEFGHIJ\"",
            "X".repeat(81));

    @Test
    void aPlainSegmentHasNoFaultAndIsWrittenAsAnyOther() {
        List<String> sets = Edi.ALL.sets();
        int plain = 0;
        for (int seed = 0; seed < 500; seed++) {
            Random random = new Random(seed * 7919L);
            String set = sets.get(seed % sets.size());
            String release = List.of("003040", "004010", "005010").get(random.nextInt(3));
            String body =
                    RandomDocuments.body(Edi.ALL.find(set, release), random).replaceAll("[^ -~\n]|[\"\\\\]", "X");
            Verdict verdict = VALIDATOR.validate(read(set, release, change(body, body.length() / 150, random)));
            Layout layout = verdict.layout();
            String fast = Edi.json(verdict);
            Arrays.fill(layout.plain, 0);
            assertThat(fast).as("seed %d", seed).isEqualTo(Edi.json(verdict));

            ElementSettings settings = new ElementSettings(
                    CharacterSet.values()[random.nextInt(CharacterSet.values().length)], true, random.nextBoolean());
            Transaction transaction = verdict.transaction();
            new ElementChecks(transaction, settings, findings(transaction)).check(layout);
            Findings found = findings(transaction);
            ElementChecks full = new ElementChecks(transaction, settings, found);
            for (int segment = 0; segment < layout.plain.length; segment++) {
                if (layout.plain(segment) != 0) {
                    full.checkSegment(segment, layout.matched(segment).shape());
                    plain++;
                }
            }
            assertThat(found.all())
                    .as("seed %d", seed)
                    .isEqualTo(findings(transaction).all());
        }
        assertThat(plain).isGreaterThan(2000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"vendor-850", "family-dollar-810", "customer-855", "benefit-enrollment-834", "seagate-860"})
    void aShippedGuideFindsTheSameInPlainSegments(String name) {
        compare(Guides.shipped(name), new String(Edi.resource("guides/" + name + ".txt"), UTF_8).split("\n\n", 2)[0]);
    }

    @Test
    void eachKindOfLimitFindsTheSameInPlainSegments() {
        Guide guide = Guides.of("""
                set: 850
                segments:
                  BEG:
                    BEG03: {forbidden: [EA, ABCDEFGHI], length: 2-9}
                    BEG04: {format: CCYYMMDD}
                  SAC:
                    SAC05: {min: 0.01, below: 1, decimals: 1}
                  PO1:
                    PO101: {when: {PO103 = EA: required, PO102 > 1: {length: 2-3}}}
                    PO102: {above: 0, max: 100, decimals: 0}
                    PO104: {min: -1, decimals: 2, length: 1-3}
                    pairs: {VC: {usage: required, length: 1-7}, IN: {codes: [ABCDEFGH, ABCDEFGHI]}, UP: unused}
                """);
        compare(guide, """
                BEG*00*SA*PO1*20261119*20261119
                SAC*C*D240***50
                PO1*10*2*EA*3.5**VC*A1*IN*ABCDEFGH""");
    }

    private static void compare(Guide guide, String valid) {
        String release = guide.release().isEmpty() ? "004010" : guide.release();
        for (int seed = 0; seed < 500; seed++) {
            Random random = new Random(seed * 7919L);
            Transaction transaction = read(guide.set(), release, change(valid, 1 + random.nextInt(4), random));
            Layout layout = VALIDATOR.validate(transaction).layout();
            List<Finding> fast = breaches(transaction, layout, guide);
            Arrays.fill(layout.plain, 0);
            assertThat(fast).as("seed %d", seed).isEqualTo(breaches(transaction, layout, guide));
        }
    }

    /** A space after each id means nothing, but keeps a tree from counting as the usual one. */
    @Test
    void theUsualTreeIsNestedAsAnyOther() {
        for (int seed = 0; seed < 500; seed++) {
            Random random = new Random(seed * 7919L);
            List<String> segments = new ArrayList<>(List.of("BSN*00*1*20261119*0930*0001"));
            for (int id = 1, last = 1 + random.nextInt(5); id <= last; id++) {
                int parent = random.nextInt(12) == 0 ? random.nextInt(7) : id == 1 ? 0 : 1 + random.nextInt(id - 1);
                String child = List.of("", "", "", "", "*0", "*1").get(random.nextInt(6));
                String own =
                        random.nextInt(12) == 0 ? List.of("1", "0" + id, "9").get(random.nextInt(3)) : "" + id;
                segments.add("HL*" + own + "_*" + (parent == 0 ? "" : parent) + "*I" + child);
            }
            String body = String.join("\n", segments);
            Verdict usual = VALIDATOR.validate(read("856", "004010", body.replace("_", "")));
            Verdict padded = VALIDATOR.validate(read("856", "004010", body.replace("_", " ")));
            assertThat(usual.findings()).as(body).isEqualTo(padded.findings());
            assertThat(Edi.json(usual)).as(body).isEqualTo(Edi.json(padded));
        }
    }

    private static List<Finding> breaches(Transaction transaction, Layout layout, Guide guide) {
        Findings findings = findings(transaction);
        new GuideChecks(transaction, layout, guide.compiled(), findings).check();
        return findings.all();
    }

    private static Findings findings(Transaction transaction) {
        return new Findings(transaction, (finding, set) -> finding);
    }

    private static Transaction read(String set, String release, String body) {
        return Edi.read(Edi.wrap(set, release, body)).get(0);
    }

    private static String change(String body, int times, Random random) {
        List<MatchResult> values = VALUE.matcher(body).results().toList();
        StringBuilder changed = new StringBuilder(body);
        for (int i = values.size() - 1; i >= 0; i--) {
            if (random.nextInt(values.size()) < times) {
                changed.replace(values.get(i).start(), values.get(i).end(), VALUES.get(random.nextInt(VALUES.size())));
            }
        }
        return changed.toString();
    }
}
