package io.camelx12.schema;

import io.camelx12.schema.internal.Definition;
import io.camelx12.schema.internal.guide.CompiledGuide;
import io.camelx12.schema.internal.guide.GuideMistakes;
import io.camelx12.schema.internal.guide.GuideValueParser;
import io.camelx12.schema.internal.guide.SegmentUseCompiler;
import io.camelx12.schema.internal.guide.YamlValue;
import io.camelx12.syntax.internal.Releases;
import io.camelx12.syntax.internal.Text;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Reads a guide file, and checks it against the definition of its set. */
final class GuideCompiler {
    private static final List<String> KEYS = List.of("name", "set", "release", "unlisted", "segments");

    private GuideCompiler() {}

    static CompiledGuide compile(String file, String text, Definitions given) {
        Definitions definitions = given.withOptionalSets(true);
        GuideMistakes mistakes = new GuideMistakes(file);
        YamlValue guide = YamlValue.parse(text, mistakes);
        YamlValue set = guide.entries().get("set");
        if (set == null) {
            if (mistakes.size() == 0) {
                mistakes.add(guide, "the guide does not name its set: add a line such as \"set: 850\"");
            }
            throw mistakes.failure();
        }
        YamlValue release = guide.entries().getOrDefault("release", YamlValue.of(1, ""));
        String version = version(release.text());
        GuideMistakes fewest = null;
        // A guide that names no release need fit only one.
        for (String each : version.isEmpty() ? Definitions.RELEASES : List.of(version)) {
            GuideMistakes attempt = mistakes.copy();
            Definition definition = definitions.find(set.text(), each);
            if (definition == null) {
                attempt.add(
                        set,
                        "there is no definition of set " + Text.quote(set.text()) + ": use one of "
                                + String.join(", ", definitions.choices()) + ", or add a definition");
                throw attempt.failure();
            }
            if (!release.isBlank() && !Releases.isVersion(version)) {
                attempt.add(release, Text.quote(release.text()) + " is not a release such as 004010");
            }
            CompiledGuide compiled = compileFor(file, guide.entries(), definition, version, attempt);
            if (attempt.size() == 0) {
                return compiled;
            }
            fewest = fewest == null || attempt.size() < fewest.size() ? attempt : fewest;
        }
        throw Objects.requireNonNull(fewest).failure();
    }

    /** Accepts the usual short form of a release, such as 4010 for 004010. */
    private static String version(String written) {
        return written.matches("[1-9]\\d{3}(\\D.*)?") ? "00" + written : written;
    }

    private static CompiledGuide compileFor(
            String file,
            Map<String, YamlValue> entries,
            Definition definition,
            String version,
            GuideMistakes mistakes) {
        GuideValueParser words = new GuideValueParser(mistakes);
        entries.forEach((key, value) -> {
            if (!KEYS.contains(key)) {
                mistakes.add(
                        value,
                        Text.quote(key) + " is not a setting of a guide: use " + String.join(", ", KEYS)
                                + ", and indent segments under segments");
            }
        });
        YamlValue name = entries.get("name");
        Map<String, YamlValue> segments =
                words.map("segments", entries.getOrDefault("segments", YamlValue.of(1, "")), "N1*ST: required");
        return new CompiledGuide(
                name == null || name.isBlank()
                        ? file.replaceAll(".*[/\\\\:]|\\.ya?ml$", "")
                        : Text.printable(words.text("name", name)),
                definition.traits().set(),
                version,
                new SegmentUseCompiler(definition, mistakes)
                        .root(segments, words.closed(entries.get("unlisted"), false)));
    }
}
