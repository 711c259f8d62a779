package io.camelx12.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.awaitility.core.ConditionFactory;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Follows docs/tutorial.md from top to bottom with bin/x12, changing nothing but the ports. An {@code sh} block is run,
 * a {@code text} block is the output of the block before it, and any other block is a file that the page says to save.
 */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "bin/x12 is a Bash script")
class TutorialIT {
    private static final Pattern BLOCK = Pattern.compile(
            "(?:Save this as `([^`]+)`:\\n\\n)?^```(\\w*)\\n(.*?)^```\\n(?:\\n```text\\n(.*?)^```\\n)?",
            Pattern.MULTILINE | Pattern.DOTALL);
    private static final Pattern BROKER = Pattern.compile("Broker +(tcp://127\\.0\\.0\\.1:\\d+)");

    @TempDir
    Path project;

    private @Nullable Process gateway;

    /** The copy has no sources, so bin/x12 runs the jar that this build has just made and never calls Maven. */
    @BeforeEach
    void copyTheBuiltProject() throws IOException {
        for (String file : List.of("bin/x12", "target/camel-x12-app.jar")) {
            Files.createDirectories(project.resolve(file).getParent());
            Files.copy(Path.of(file), project.resolve(file), StandardCopyOption.COPY_ATTRIBUTES);
        }
    }

    @AfterEach
    void stopTheGateway() throws InterruptedException {
        if (gateway != null) {
            gateway.destroyForcibly().waitFor();
        }
    }

    @Test
    void everyCommandWorksAndPrintsWhatThePageShows() throws Exception {
        String page = Files.readString(Path.of("docs/tutorial.md"));
        for (MatchResult block : BLOCK.matcher(page).results().toList()) {
            String file = block.group(1);
            String content = block.group(3);
            String shown = block.group(4);
            if (file != null) {
                Files.writeString(project.resolve(file), content);
                continue;
            }
            assertThat(block.group(2))
                    .as("the language of a block that is neither a file to save nor output:%n%s", content)
                    .isEqualTo("sh");
            if (content.startsWith("bin/x12 serve")) {
                serve(content, shown);
            } else if (shown == null) {
                run(content);
            } else {
                assertShown(firstOutputOf(content), shown);
            }
        }

        String logLine = "1 accepted, 0 rejected";
        assertThat(page).contains(logLine, "edi/data/console-password");
        assertThat(read("gateway.log")).contains(logLine);
        assertThat(project.resolve("edi/data/console-password")).isNotEmptyFile();
    }

    private void serve(String command, String shown) throws IOException {
        gateway = shell("exec " + command.strip() + " --http-port 0 --broker-port 0")
                .redirectErrorStream(true)
                .redirectOutput(project.resolve("gateway.log").toFile())
                .start();
        Process started = gateway;
        patiently()
                .failFast(() ->
                        assertThat(started.isAlive()).as(read("gateway.log")).isTrue())
                .untilAsserted(() -> assertShown(read("gateway.log"), shown));
    }

    /** The gateway works in the background, so a command that looks for its result is repeated until it finds one. */
    private String firstOutputOf(String commands) throws IOException {
        patiently().untilAsserted(() -> assertThat(run(commands)).as(commands).isNotBlank());
        return read("out");
    }

    private String run(String commands) throws IOException, InterruptedException {
        Process process = shell(withOurBroker(commands))
                .redirectOutput(project.resolve("out").toFile())
                .redirectError(project.resolve("err").toFile())
                .start();
        try {
            process.getOutputStream().close();
            assertThat(process.waitFor(2, TimeUnit.MINUTES)).as(commands).isTrue();
            assertThat(process.exitValue()).as("%s%s", commands, read("err")).isZero();
            return read("out");
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
    }

    private String withOurBroker(String commands) throws IOException {
        if (!commands.contains("x12 queue")) {
            return commands;
        }
        Matcher address = BROKER.matcher(read("gateway.log"));
        assertThat(address.find()).as("the gateway names its broker").isTrue();
        return commands.replaceAll("x12 queue \\w+", "$0 --broker " + address.group(1));
    }

    private ProcessBuilder shell(String script) {
        ProcessBuilder builder =
                new ProcessBuilder("bash", "-e", "-o", "pipefail", "-c", script).directory(project.toFile());
        Map<String, String> environment = builder.environment();
        environment.keySet().removeIf(name -> name.matches("X12_.*|_?JAVA_.*|JDK_JAVA_OPTIONS"));
        environment.put("JAVA_HOME", System.getProperty("java.home"));
        // Short-lived processes start sooner without the optimizing compiler. With a flag for class sharing, bin/x12
        // starts no process that would still be making an archive when the test ends.
        environment.put("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -Xshare:auto");
        return builder;
    }

    /** The page breaks long lines and writes "..." for what it leaves out. All other output must be as shown. */
    private static void assertShown(String output, String shown) {
        String pattern = Arrays.stream(shown.split("\\.\\.\\.", -1))
                .map(part -> Pattern.quote(joined(part)))
                .collect(Collectors.joining(".*"));
        assertThat(joined(output).matches(pattern))
                .as("the page shows:%n%s%nThe output is:%n%s", shown, output)
                .isTrue();
    }

    private static String joined(String lines) {
        return lines.lines().map(String::strip).collect(Collectors.joining());
    }

    private static ConditionFactory patiently() {
        return await().pollInSameThread().atMost(Duration.ofMinutes(1));
    }

    private String read(String file) throws IOException {
        return Files.readString(project.resolve(file));
    }
}
