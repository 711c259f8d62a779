package io.camelx12.cli;

import static io.camelx12.cli.Run.CLEAN;
import static io.camelx12.cli.Run.orders;
import static io.camelx12.cli.Run.read;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Real processes, in a copy of the checkout whose path has a space. Its mvn is a script that copies the jar that this
 * build has just made, and counts how often it is run.
 */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "bin/x12 is a Bash script")
class LauncherIT {
    private static final Path JAR = Path.of("target/camel-x12-app.jar").toAbsolutePath();
    private static final String ACCEPTED = "1 file, 1 transaction: 1 accepted, 0 rejected\n";

    @TempDir
    static Path folder;

    private static Path checkout;
    private static Run firstUse;

    @BeforeAll
    static void startTwiceAtOnceWithNothingBuilt() throws Exception {
        checkout = folder.resolve("my checkout");
        Files.createDirectories(checkout.resolve("bin"));
        Files.createDirectories(folder.resolve("tools"));
        Files.copy(Path.of("bin/x12"), checkout.resolve("bin/x12"), StandardCopyOption.COPY_ATTRIBUTES);
        Files.writeString(checkout.resolve("pom.xml"), "first");
        Files.createSymbolicLink(folder.resolve("tools/x12"), Path.of("../my checkout/bin/x12"));
        Files.copy(CLEAN, folder.resolve("clean.edi"));
        Path mvn = Files.writeString(folder.resolve("tools/mvn"), """
                #!/bin/sh
                echo "$@" >>../builds
                cat
                echo "Maven talks on standard output"
                [ "$(cat pom.xml)" = first ] && cp "$JAR" target/camel-x12-app.jar
                """);
        Files.setPosixFilePermissions(mvn, PosixFilePermissions.fromString("rwx------"));
        firstUse = sh("x12 validate clean.edi & x12 validate <clean.edi; wait");
    }

    private static ProcessBuilder shell(String script) {
        ProcessBuilder builder = new ProcessBuilder("bash", "-c", script).directory(folder.toFile());
        Map<String, String> environment = builder.environment();
        environment.keySet().removeIf(name -> name.matches("LANG|LC_.*|_?JAVA_.*|JDK_JAVA_OPTIONS"));
        environment.put("PATH", folder.resolve("tools") + ":" + environment.get("PATH"));
        environment.put("JAVA_HOME", System.getProperty("java.home"));
        environment.put("JAR", JAR.toString());
        return builder;
    }

    private static Run sh(String script) throws IOException, InterruptedException {
        Path out = folder.resolve("out");
        Path err = folder.resolve("err");
        Process process = shell(script)
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            process.getOutputStream().close();
            assertThat(process.waitFor(3, TimeUnit.MINUTES)).isTrue();
            return new Run(process.exitValue(), Files.readAllBytes(out), read(err));
        } finally {
            process.destroyForcibly();
        }
    }

    @Test
    void twoFirstUsesShareOneBuildThatKeepsOffTheirInputAndOutput() {
        assertThat(firstUse.out()).isEqualTo(ACCEPTED + ACCEPTED);
        assertThat(firstUse.err()).containsOnlyOnce("x12: building the application");
        assertThat(read(folder.resolve("builds"))).contains("-Dquick", "-Dmaven.test.skip=true");
    }

    @Test
    void changedSourcesAreBuiltButAChangedTimeIsNot() throws Exception {
        Path pom = checkout.resolve("pom.xml");
        FileTime original = Files.getLastModifiedTime(pom);
        FileTime later = FileTime.from(Instant.now().plusSeconds(60));
        Path fingerprint = checkout.resolve("target/launch/sources");
        String built = read(fingerprint);
        try {
            Files.setLastModifiedTime(pom, later);
            assertThat(sh("x12 validate clean.edi").err()).isEmpty();

            Files.setLastModifiedTime(Files.writeString(pom, "broken"), later);
            Run failed = sh("x12 validate clean.edi");
            assertThat(failed.err()).contains("x12: building", "Maven talks", "x12: the build failed");
            assertThat(failed.out()).isEmpty();
            assertThat(failed.status()).isEqualTo(2);
        } finally {
            Files.setLastModifiedTime(Files.writeString(pom, "first"), original);
            Files.writeString(fingerprint, built);
        }
    }

    @Test
    void aFileCommandLoadsNoFrameworkAndJavaOptsOverrideTheCollector() throws Exception {
        Run run = sh("JAVA_OPTS='-XX:+UseParallelGC -Xmx32m -Xlog:class+load,gc:file=log' x12 validate clean.edi");
        assertThat(run.out()).isEqualTo(ACCEPTED);
        assertThat(read(folder.resolve("log")))
                .contains("Using Parallel", "cli.internal.files.ValidateCommand")
                .doesNotContain("org.springframework", "org.apache", "io.camelx12.gateway");
    }

    @Test
    void theGatewaysHeapStartsSmallUnlessTheUserHasASay() throws Exception {
        String flags = "JAVA_OPTS=-XX:+PrintCommandLineFlags x12 check --help";

        assertThat(sh(flags).out()).contains("+UseSerialGC", "InitialHeapSize=301989888", "SamplingInterval=1000");
        assertThat(sh("JAVA_TOOL_OPTIONS='-XX:+UseG1GC -XX:MaxInlineLevel=9 -XX:PerfDataSamplingInterval=50' " + flags)
                        .out())
                .contains("+UseG1GC", "MaxInlineLevel=9", "SamplingInterval=50 ", "Usage:");
        assertThat(sh("JDK_JAVA_OPTIONS=-Xmx64m " + flags).out()).contains("MaxHeapSize=67108864", "Usage:");
        assertThat(sh("echo -XX:+UseG1GC >flags; JDK_JAVA_OPTIONS=@flags " + flags)
                        .out())
                .contains("+UseG1GC", "Usage:");
    }

    /** The real archive takes half a minute, so a script plays Java for those two runs, and writes a damaged one. */
    @Test
    void theFirstGatewayHasAnArchiveMadeWithoutItsVariablesAndADamagedOneIsHarmless() throws Exception {
        Path bin = Files.createDirectories(folder.resolve("other java/bin"));
        Path java = Files.writeString(bin.resolve("java"), """
                #!/bin/sh
                for flag; do
                  case $flag in
                    -XX:DumpLoadedClassList=*) echo "trained with [$X12_LEDGER_URL$JAVA_TOOL_OPTIONS]" >>runs; exit ;;
                    -Xshare:dump) dump=yes ;;
                    -XX:SharedArchiveFile=*) [ -z "$dump" ] || { echo damaged >"${flag#*=}"; exit; } ;;
                  esac
                done
                exec '%s/bin/java' "$@"
                """.formatted(System.getProperty("java.home")));
        Path sleep = Files.writeString(bin.resolve("sleep"), "#!/bin/sh\n");
        for (Path script : List.of(java, sleep)) {
            Files.setPosixFilePermissions(script, PosixFilePermissions.fromString("rwx------"));
        }
        String serve = "JAVA_HOME='%s' PATH='%s':$PATH x12 serve --help".formatted(bin.getParent(), bin);

        sh("X12_LEDGER_URL=real JAVA_TOOL_OPTIONS=-Dmine=1 " + serve);
        await().until(() ->
                sh("cat my*/target/launch/current/gateway-*.jsa").out().equals("damaged\n"));
        Run later = sh("JAVA_OPTS=-XX:+PrintCommandLineFlags " + serve);

        assertThat(read(folder.resolve("runs"))).isEqualTo("trained with []\n");
        assertThat(later.out()).containsPattern("SharedArchiveFile=.*gateway-").contains("Usage:");
        assertThat(later.err()).isEmpty();
    }

    @Test
    void aUsersClassesCanBeAdded() throws Exception {
        String command = "X12_CLASSPATH='%s' x12 validate --rule '%s' clean.edi"
                .formatted(
                        Path.of("target/test-classes").toAbsolutePath(),
                        ValidateCommandTest.BrokenRule.class.getName());
        assertThat(sh(command).err()).contains("no price list");
    }

    @Test
    void namesAndOutputAreUtf8InTheCLocale() throws Exception {
        Files.writeString(folder.resolve("accent.edi"), orders("BEG*00*SA*CAFÉ**20261119~PO1*1*2*EA~"));
        Run run = sh("n=$(printf 'caf\\303\\251.edi'); mv accent.edi $n; LC_ALL=C x12 json $n; s=$?; rm $n; exit $s");
        assertThat(run.out()).contains("\"CAFÉ\"");
        assertThat(run.status()).isZero();
    }

    @Test
    void oneInterchangeLargerThanTheHeapIsConvertedAndAClosedPipeEndsItQuietly() throws Exception {
        String[] envelope = orders().replace("GE*0*", "|GE*40000*").split("\\|");
        try (Writer file = Files.newBufferedWriter(folder.resolve("large.edi"), UTF_8)) {
            file.write(envelope[0]);
            String body = "BEG*00*SA*PO-1**20261119~" + "PO1*1*2*EA*3.5**VP*A-LONG-PART-NUMBER-0123456789~".repeat(20);
            for (int control = 1000; control < 41_000; control++) {
                file.write("ST*850*" + control + "~" + body + "SE*23*" + control + "~");
            }
            file.write(envelope[1]);
        }
        assertThat(sh("JAVA_OPTS=-Xmx32m x12 json large.edi | wc -l").out().strip())
                .isEqualTo("40000");
        Run cut = sh("set -o pipefail; x12 json large.edi | head -n 1");
        assertThat(cut.err()).isEmpty();
        assertThat(cut.status()).isEqualTo(141);
    }

    @Test
    void theScriptBecomesJavaSoThatSignalsReachIt() throws Exception {
        Process process = shell("exec x12 json clean.edi nowhere.edi -").start();
        try {
            assertThat(process.errorReader().readLine()).isEqualTo("nowhere.edi: no such file or folder");
            assertThat(process.info().command()).get().asString().endsWith("/java");
        } finally {
            process.destroy();
        }
    }

    @Test
    void theJarRunsAlone() throws Exception {
        Run run = sh("\"$JAVA_HOME/bin/java\" -jar \"$JAR\" sample --guide deere-855 --json");
        assertThat(run.out()).startsWith("{\"type\":\"purchaseOrderAcknowledgment\"");
        assertThat(run.err()).isEmpty();
    }
}
