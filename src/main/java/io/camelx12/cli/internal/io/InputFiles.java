package io.camelx12.cli.internal.io;

import io.camelx12.syntax.internal.Text;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** The files that a command's arguments name, in order. They are listed first, so that no output becomes input. */
public final class InputFiles {
    private static final String STANDARD_INPUT = "-";

    /** A file, or standard input if there is no path. */
    public record Input(String name, @Nullable Path path) {
        public InputStream open(Terminal terminal) throws IOException {
            return path == null ? terminal.in() : Files.newInputStream(path);
        }

        /** Opens it for this work, whose results then do not wait while a pipe or a terminal is silent. */
        public InputStream open(Terminal terminal, OrderedWork work) throws IOException {
            if (path == null) {
                return new PipedInput(terminal.in(), work, terminal);
            }
            if (isFile() || !Files.isReadable(path)) {
                return Files.newInputStream(path);
            }
            // Opening a named pipe waits for its writer. Only a FileInputStream can tell how much it holds.
            work.finishAll();
            terminal.flush();
            return new PipedInput(new FileInputStream(path.toFile()), work, terminal);
        }

        /** Whether it is a regular file, which never keeps its reader waiting. */
        public boolean isFile() {
            return path != null && Files.isRegularFile(path);
        }

        /** 0 if it is not known. */
        long size() {
            return path == null ? 0 : path.toFile().length();
        }
    }

    private final Terminal terminal;
    private final List<Input> found = new ArrayList<>();
    private boolean failed;

    /** An argument that names nothing is reported at once, and the others are kept. */
    public InputFiles(List<String> arguments, Terminal terminal) {
        this.terminal = terminal;
        for (String argument : arguments.isEmpty() ? List.of(STANDARD_INPUT) : arguments) {
            try {
                add(argument);
            } catch (InvalidPathException | PatternSyntaxException e) {
                fail(argument, "this is not a usable file name or wildcard");
            }
        }
    }

    public List<Input> all() {
        return found;
    }

    /** Whether something could not be found or read. */
    public boolean failed() {
        return failed;
    }

    public void fail(String name, IOException cause) {
        fail(name, words(cause));
    }

    public void fail(String name, UncheckedIOException cause) {
        fail(name, cause.getCause() == null ? "it cannot be read" : words(cause.getCause()));
    }

    private void fail(String name, String problem) {
        terminal.tell(Text.printable(name + ": " + problem));
        failed = true;
    }

    /** The cause in plain words. For most file errors, Java's own message is only the file's name. */
    public static String words(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return "no such file or folder";
        } else if (cause instanceof AccessDeniedException) {
            return "permission denied";
        } else if (cause instanceof FileSystemException system && system.getReason() != null) {
            return system.getReason();
        }
        return String.valueOf(cause.getMessage());
    }

    private void add(String argument) {
        if (argument.equals(STANDARD_INPUT)) {
            found.add(new Input(STANDARD_INPUT, null));
            return;
        }
        Path path = Path.of(argument);
        int before = found.size();
        if (argument.isEmpty()) {
            fail("\"\"", "an empty argument names no file");
        } else if (Files.isDirectory(path)) {
            folder(path, new HashSet<>());
            if (found.size() == before) {
                fail(argument, "there are no files in this folder");
            }
        } else if (isWildcard(argument) && !Files.exists(path)) {
            match(path.getRoot() == null ? Path.of("") : path.getRoot(), path, 0);
            if (found.size() == before) {
                fail(argument, "no file matches");
            }
        } else {
            found.add(new Input(argument, path));
        }
    }

    private static boolean isWildcard(String text) {
        return text.contains("*") || text.contains("?") || text.contains("[") || text.contains("{");
    }

    /** Adds the files under a folder. {@code seen} holds the folders visited, so that a loop of symbolic links ends. */
    private void folder(Path folder, Set<Path> seen) {
        try {
            if (!seen.add(folder.toRealPath())) {
                return;
            }
        } catch (IOException e) {
            fail(folder.toString(), e);
            return;
        }
        for (Path entry : entries(folder, "*")) {
            if (Files.isDirectory(entry)) {
                folder(entry, seen);
            } else if (Files.isRegularFile(entry)) {
                found.add(new Input(entry.toString(), entry));
            }
        }
    }

    /** Follows a wildcard's names from {@code index} on. */
    private void match(Path at, Path wildcard, int index) {
        if (index == wildcard.getNameCount()) {
            if (Files.isDirectory(at)) {
                folder(at, new HashSet<>());
            } else if (Files.isRegularFile(at)) {
                found.add(new Input(at.toString(), at));
            }
            return;
        }
        String name = wildcard.getName(index).toString();
        if (!isWildcard(name) || Files.exists(at.resolve(name))) {
            match(at.resolve(name), wildcard, index + 1);
        } else if (name.equals("**") && Files.isDirectory(at)) {
            match(at, wildcard, index + 1);
            for (Path entry : entries(at, "*")) {
                if (index + 1 < wildcard.getNameCount() && Files.isDirectory(entry) && !Files.isSymbolicLink(entry)) {
                    match(entry, wildcard, index);
                }
            }
        } else if (Files.isDirectory(at)) {
            entries(at, name).forEach(entry -> match(entry, wildcard, index + 1));
        }
    }

    /** By name, and without the hidden ones unless the pattern asks for them. */
    private List<Path> entries(Path folder, String pattern) {
        List<Path> entries = new ArrayList<>();
        try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder, pattern)) {
            for (Path entry : listing) {
                if (pattern.startsWith(".") || !entry.getFileName().toString().startsWith(".")) {
                    entries.add(entry);
                }
            }
        } catch (IOException e) {
            fail(folder.toString(), e);
        }
        entries.sort(null);
        return entries;
    }
}
