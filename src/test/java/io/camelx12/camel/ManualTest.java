package io.camelx12.camel;

import static org.assertj.core.api.Assertions.assertThat;

import io.camelx12.Edi;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.reflect.Field;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.component.stub.StubComponent;
import org.apache.camel.spi.UriParam;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ResourceHelper;
import org.apache.camel.util.ReflectionHelper;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Runs the snippets of docs/camel.md as they are written there, with queues in place of their transports. */
class ManualTest extends RouteTest {
    private static final Pattern BLOCK =
            Pattern.compile("^## (.+?)$|^```(java|yaml)\\n(.*?)^```", Pattern.MULTILINE | Pattern.DOTALL);
    private static final String IMPORTS = Stream.of(
                    "java.io",
                    "java.nio.file",
                    "java.time",
                    "java.util",
                    "io.camelx12.ack",
                    "io.camelx12.camel",
                    "io.camelx12.canonical",
                    "io.camelx12.rules",
                    "io.camelx12.syntax",
                    "io.camelx12.validation")
            .map(name -> "import " + name + ".*;")
            .collect(Collectors.joining());
    private static final String ORDER = new String(Edi.resource("cases/forms/clean.edi"), StandardCharsets.UTF_8);

    /** By heading, language and position under that heading, such as "Handle rejections java 2". */
    private static final Map<String, String> SNIPPETS = new LinkedHashMap<>();

    private static String manual;
    private static URLClassLoader compiled;

    @BeforeAll
    static void compileTheSnippets(@TempDir Path folder) throws IOException {
        manual = Files.readString(Path.of("docs/camel.md"));
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", folder.toString()));
        String heading = "";
        for (Matcher block = BLOCK.matcher(manual); block.find(); ) {
            if (block.group(1) != null) {
                heading = block.group(1);
                continue;
            }
            String prefix = heading + " " + block.group(2) + " ";
            String key = prefix
                    + (SNIPPETS.keySet().stream()
                                    .filter(each -> each.startsWith(prefix))
                                    .count()
                            + 1);
            SNIPPETS.put(key, block.group(3));
            if (block.group(2).equals("java")) {
                String form = heading.equals("Without Camel")
                        ? "public class %s { public static void run(Path folder, PrintStream out) throws Exception { %s } }"
                        : "public class %s extends org.apache.camel.builder.RouteBuilder { public void configure() { %s } }";
                arguments.add(Files.writeString(
                                folder.resolve(className(key) + ".java"),
                                IMPORTS + form.formatted(className(key), block.group(3)))
                        .toString());
            }
        }
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, errors, arguments.toArray(String[]::new)))
                .as(errors::toString)
                .isZero();
        compiled = new URLClassLoader(new URL[] {folder.toUri().toURL()}, ManualTest.class.getClassLoader());
    }

    @AfterAll
    static void closeTheSnippets() throws IOException {
        compiled.close();
    }

    private static String className(String key) {
        return key.replace(' ', '_');
    }

    private void run(String key, String from, String body) throws Exception {
        for (String scheme : List.of("sftp", "jms", "file")) {
            StubComponent stub = new StubComponent();
            stub.setDefaultPollTimeout(10);
            context.addComponent(scheme, stub);
        }
        if (key.contains(" java ")) {
            context.addRoutes((RouteBuilder)
                    compiled.loadClass(className(key)).getConstructor().newInstance());
        } else {
            PluginHelper.getRoutesLoader(context)
                    .loadRoutes(ResourceHelper.fromString("snippet.yaml", SNIPPETS.get(key)));
        }
        context.start();
        template.sendBody(from, body);
    }

    private Message take(String uri) {
        Exchange taken = consumer.receive(uri, 10_000);
        assertThat(taken).as(uri).isNotNull();
        return taken.getMessage();
    }

    private String text(String uri) {
        return take(uri).getBody(String.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"java", "yaml"})
    void theFirstRouteDeliversAndAcknowledges(String language) throws Exception {
        run("Receive and acknowledge " + language + " 1", "sftp://van.example/in", orders("BAD", "B"));

        assertThat(verdicts(text("sftp://van.example/out"))).containsExactly("AK5*R*5", "AK5*A", "AK9*P*2*2*1");
        assertThat(text("jms:queue:orders")).contains("\"orderNumber\":\"B\"");
    }

    @ParameterizedTest
    @CsvSource({"1, BEG*00*SA*BAD", "2, date-invalid"})
    void aRejectionGoesToItsOwnQueue(int snippet, String expected) throws Exception {
        run("Handle rejections java " + snippet, "file:orders", orders("BAD", "B"));

        assertThat(verdicts(text("file:acknowledgments"))).endsWith("AK9*P*2*2*1");
        assertThat(text("jms:queue:rejected")).contains(expected);
        assertThat(text("jms:queue:orders")).contains("\"orderNumber\":\"B\"");
    }

    @Test
    void aBrokenRuleIsAcceptedByThe997AndRejectedByAn824() throws Exception {
        run("Guides and business rules java 1", "file:orders", orders("BAD", "SAMPLE-1", "C"));

        assertThat(verdicts(text("file:acknowledgments"))).containsExactly("AK5*R*5", "AK5*A", "AK5*A", "AK9*P*3*3*2");
        assertThat(text("file:advice"))
                .contains("ST*824", "OTI*TR", "SAMPLE-1", "TED*848")
                .containsIgnoringCase("we do not ship samples");
        assertThat(text("jms:queue:orders")).contains("\"orderNumber\":\"C\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"java", "yaml"})
    void aPathFiltersAndFillsAHeader(String language) throws Exception {
        run("Values by path " + language + " 1", "file:orders", orders(1, "ELSEWHERE") + ORDER);

        assertThat(take("jms:queue:reno").getHeader("order")).isEqualTo("PO-7731");
    }

    @Test
    void theDataFormatCopiesTheModelAndWritesAnInvoice() throws Exception {
        run("The data format java 1", "file:orders", ORDER);
        template.sendBody("jms:queue:invoices", INVOICE);

        assertThat(text("file:copies")).isEqualTo(ORDER);
        assertThat(text("file:invoices"))
                .contains("*ZZ*GATEWAY        *ZZ*NORTHWIND      *", "BIG*20261201*INV-1~", "TDS*700~");
    }

    @Test
    void theDataFormatGoesThroughXmlInYaml() throws Exception {
        run("The data format yaml 1", "file:orders", ORDER);

        assertThat(Edi.body(Edi.read(text("file:copies")).get(0)))
                .isEqualTo(Edi.body(Edi.read(ORDER).get(0)));
    }

    @Test
    void theEngineRunsWithoutCamel(@TempDir Path folder) throws Exception {
        Files.writeString(folder.resolve("orders.edi"), orders("A", "BAD"));
        ByteArrayOutputStream out = new ByteArrayOutputStream();

        compiled.loadClass(className("Without Camel java 1"))
                .getMethod("run", Path.class, PrintStream.class)
                .invoke(null, folder, new PrintStream(out, true, StandardCharsets.UTF_8));

        assertThat(out.toString(StandardCharsets.UTF_8))
                .containsOnlyOnce("purchaseOrder")
                .contains("AK9*P*2*2*1~");
    }

    @Test
    void noSnippetIsLeftUnrun() {
        assertThat(SNIPPETS).hasSize(10);
    }

    @Test
    void everyOptionHeaderAndPropertyIsListedAndInTheCatalog() throws Exception {
        JsonNode catalog = JsonMapper.shared().readTree(Edi.resource("META-INF/io/camelx12/camel/x12.json"));
        List<String> options = new ArrayList<>();
        ReflectionHelper.doWithFields(X12Configuration.class, field -> {
            if (field.isAnnotationPresent(UriParam.class)) {
                options.add(field.getName());
            }
        });

        assertThat(catalog.get("properties").propertyNames()).containsAll(options);
        assertThat(catalog.get("headers").propertyNames())
                .containsExactlyInAnyOrderElementsOf(constants(X12Headers.class));
        assertThat(Stream.of(options, constants(X12Headers.class), constants(X12Properties.class))
                        .flatMap(List::stream))
                .allSatisfy(name ->
                        assertThat(manual.contains("`" + name + "`")).as(name).isTrue());
    }

    private static List<String> constants(Class<?> type) throws IllegalAccessException {
        List<String> values = new ArrayList<>();
        for (Field field : type.getFields()) {
            values.add((String) field.get(null));
        }
        return values;
    }
}
