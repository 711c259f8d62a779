package io.camelx12.syntax;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Control numbers kept in a text file, which threads and processes may share. A number is on the disk before it is
 * handed out, so a crash may skip one but never repeats one.
 *
 * <p>Each line holds a sequence, a sender, a receiver and the last number used, such as
 * {@code interchange ZZ/GATEWAY ZZ/NORTHWIND 41}. A lock file and a temporary file are kept beside it.
 */
public final class FileControlNumbers implements ControlNumbers {
    private static final String HEADING = "# X12 control numbers: sequence, sender, receiver, last number used";
    private static final Pattern LINE =
            Pattern.compile("(interchange|group)\\s+(\\S*/\\S*)\\s+(\\S*/\\S*)\\s+([0-9]{1,9})");

    private final Path file;

    /** The file, and any folder above it, is created when the first number is taken. */
    public FileControlNumbers(Path file) {
        this.file = file.toAbsolutePath();
    }

    @Override
    public long next(Identity sender, Identity receiver, Sequence sequence) {
        String key = sequence.name().toLowerCase(Locale.ROOT) + " " + encode(sender) + " " + encode(receiver);
        try {
            Path real = realPath();
            // A file lock belongs to the whole process, so its threads need a monitor that every instance can find.
            synchronized (real.toString().intern()) {
                try (FileChannel lock =
                        FileChannel.open(beside(real, ".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
                    lock.lock();
                    Map<String, Long> numbers = read(real);
                    long next = numbers.merge(key, 1L, (last, any) -> last % LAST + 1);
                    replace(real, numbers);
                    return next;
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(file + ": the control numbers cannot be kept: " + e, e);
        }
    }

    private Path realPath() throws IOException {
        if (Files.exists(file)) {
            return file.toRealPath();
        }
        Path folder = Objects.requireNonNull(file.getParent());
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        return folder.toRealPath().resolve(file.getFileName());
    }

    private static Path beside(Path real, String suffix) {
        return real.resolveSibling(real.getFileName() + suffix);
    }

    private static String encode(Identity identity) {
        return URLEncoder.encode(identity.qualifier(), StandardCharsets.UTF_8) + "/"
                + URLEncoder.encode(identity.id(), StandardCharsets.UTF_8);
    }

    private Map<String, Long> read(Path real) throws IOException {
        Map<String, Long> numbers = new TreeMap<>();
        if (Files.notExists(real)) {
            return numbers;
        }
        List<String> lines = new String(Files.readAllBytes(real), StandardCharsets.UTF_8)
                .replace("\uFEFF", "")
                .lines()
                .map(String::strip)
                .toList();
        for (int index = 0; index < lines.size(); index++) {
            String line = lines.get(index);
            Matcher match = LINE.matcher(line);
            if (match.matches()) {
                numbers.merge(
                        match.group(1) + " " + match.group(2) + " " + match.group(3),
                        Long.valueOf(match.group(4)),
                        Math::max);
            } else if (!line.isEmpty() && !line.startsWith("#")) {
                // Starting again from 1 would have the partner discard what we send as duplicates.
                throw new X12Exception(file + ":" + (index + 1)
                        + ": expected a line such as \"interchange ZZ/GATEWAY ZZ/NORTHWIND 41\"");
            }
        }
        return numbers;
    }

    private static void replace(Path real, Map<String, Long> numbers) throws IOException {
        StringBuilder text = new StringBuilder(HEADING).append('\n');
        numbers.forEach((key, last) -> text.append(key).append(' ').append(last).append('\n'));
        Path temporary = beside(real, ".tmp");
        try (FileOutputStream out = new FileOutputStream(temporary.toFile())) {
            out.write(text.toString().getBytes(StandardCharsets.UTF_8));
            out.getFD().sync();
        }
        Files.move(temporary, real, StandardCopyOption.ATOMIC_MOVE);
        // The rename is durable only once its folder is. Windows cannot open a folder, and journals renames itself.
        if (real.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            try (FileChannel folder = FileChannel.open(Objects.requireNonNull(real.getParent()))) {
                folder.force(true);
            }
        }
    }
}
