package io.camelx12;

import io.camelx12.cli.Main;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A Java process with the tests' class path, for what needs its own heap or must be killed. */
public final class ChildJvm {
    private ChildJvm() {}

    public static ProcessBuilder x12(List<String> javaOptions, String... arguments) {
        return of(Main.class, javaOptions, arguments);
    }

    /** It reads no X12_ variable of the machine that runs the tests. */
    public static ProcessBuilder of(Class<?> main, List<String> javaOptions, String... arguments) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-XX:+UseSerialGC", "-XX:-UsePerfData"));
        command.addAll(javaOptions);
        command.add(main.getName());
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().keySet().removeIf(name -> name.startsWith("X12_"));
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        return builder;
    }
}
