package io.camelx12.schema;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.camelx12.Edi;
import io.camelx12.Guides;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import tools.jackson.databind.json.JsonMapper;

/**
 * Each guide has a file under guides/: a valid document, a blank line, then changes to it as {@code old => new}, with ~
 * between segments. The findings of each changed document are indented under its change.
 */
class ShippedGuidesTest {
    private static Schema schema;

    @BeforeAll
    static void loadSchema() throws IOException {
        schema = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(Files.readString(Path.of("config/schemas/guide.schema.json")), InputFormat.JSON);
    }

    static List<String> names() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("config/guides"))) {
            return files.map(file -> file.getFileName().toString().replace(".yaml", ""))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("names")
    void itsValidDocumentPassesAndEachBreachGivesItsExactFindings(String name) {
        Guide guide = Guides.shipped(name);
        String[] parts = new String(Edi.resource("guides/" + name + ".txt"), StandardCharsets.UTF_8).split("\n\n", 2);
        String valid = parts[0].replace('\n', '~');
        assertThat(findings(guide, valid)).isEmpty();
        assertThat(parts[1]).contains("\n  ");
        for (String each : parts[1].split("\n(?=\\S)", -1)) {
            List<String> lines = each.lines().map(String::strip).toList();
            String[] change = lines.get(0).split(" => ?", -1);
            assertThat(valid).containsOnlyOnce(change[0]);
            assertThat(findings(guide, valid.replace(change[0], change[1])))
                    .as(lines.get(0))
                    .isEqualTo(lines.subList(1, lines.size()));
        }
    }

    private static List<String> findings(Guide guide, String body) {
        return Guides.verdict(guide, body.replace('~', '\n')).findings().stream()
                .map(finding -> finding.fault().id() + ", " + finding)
                .toList();
    }

    @ParameterizedTest
    @MethodSource("names")
    void itFitsThePublishedSchema(String name) throws IOException {
        assertThat(schemaErrors(Files.readString(Path.of("config/guides", name + ".yaml"))))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "segments: {}",
                "{set: 850, segments: {BEG03: required}}",
                "{set: 850, segments: {BEG: must}}",
                "{set: 850, segments: {N1*ST: {N3: {N301: {maxlength: 3}}}}}"
            })
    void theSchemaRefusesMistakes(String yaml) {
        assertThat(schemaErrors(yaml)).isNotEmpty();
    }

    private static List<?> schemaErrors(String yaml) {
        Object guide = new Load(LoadSettings.builder().build()).loadFromString(yaml);
        return schema.validate(JsonMapper.shared().writeValueAsString(guide), InputFormat.JSON);
    }
}
