package io.camelx12.gateway.mailbox.folder;

import io.camelx12.gateway.mailbox.api.Delivery;
import io.camelx12.gateway.mailbox.file.Volume;
import io.camelx12.gateway.runtime.CheckResult;
import io.camelx12.gateway.runtime.SafeText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** This machine's file system. Links are never followed: a partner could point one at our keys. */
public final class LocalVolume implements Volume<Path> {
    private static final Logger LOG = LoggerFactory.getLogger(LocalVolume.class);

    private final Path folder;

    /** The folder is made again if someone removes it. */
    public LocalVolume(Path folder) {
        this.folder = folder;
    }

    @Override
    public void connect() throws IOException {
        makeFolder(folder);
    }

    @Override
    public List<CheckResult> check(@Nullable Path in, @Nullable Path archive, @Nullable Path out) {
        return Stream.of(check("in", in), check("archive", archive), check("out", out))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<CheckResult> check(String key, @Nullable Path wanted) {
        if (wanted == null) {
            return Optional.empty();
        }
        Path nearest = wanted;
        while (!Files.exists(nearest, LinkOption.NOFOLLOW_LINKS) && nearest.getParent() != null) {
            nearest = nearest.getParent();
        }
        boolean there = nearest.equals(wanted);
        String subject = key + ": " + wanted;
        if (!Files.isDirectory(nearest)) {
            return Optional.of(CheckResult.failed(
                    subject + " cannot be used, since " + nearest + " is no folder; correct the path"));
        }
        if (!Files.isWritable(nearest) || (there && key.equals("in") && !Files.isReadable(nearest))) {
            return Optional.of(
                    CheckResult.failed(subject + " cannot be used; let the gateway's user read and write " + nearest));
        }
        return Optional.of(CheckResult.ok(subject + (there ? " may be written" : " will be made")));
    }

    @Override
    public boolean connected() {
        return true;
    }

    @Override
    public List<Entry<Path>> list(Path parent) throws IOException {
        List<Entry<Path>> entries = new ArrayList<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(parent)) {
            for (Path file : files) {
                BasicFileAttributes attributes = attributes(file);
                if (attributes != null && !attributes.isDirectory()) {
                    String name = file.getFileName().toString();
                    entries.add(new Entry<>(file, name, version(attributes), attributes.isRegularFile()));
                }
            }
        } catch (DirectoryIteratorException e) {
            throw new IOException(SafeText.cause(e), e);
        }
        return entries;
    }

    @Override
    public @Nullable Version version(Path path) throws IOException {
        BasicFileAttributes attributes = attributes(path);
        return attributes == null ? null : version(attributes);
    }

    private static Version version(BasicFileAttributes file) {
        return new Version(file.size(), file.lastModifiedTime().toInstant(), String.valueOf(file.fileKey()));
    }

    private static @Nullable BasicFileAttributes attributes(Path path) throws IOException {
        try {
            return Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
        } catch (NoSuchFileException e) {
            return null;
        }
    }

    @Override
    public OpenFile open(Path file) throws IOException {
        FileChannel channel = FileChannel.open(file, StandardOpenOption.READ, LinkOption.NOFOLLOW_LINKS);
        return new OpenFile() {
            @Override
            public InputStream from(long offset) throws IOException {
                return Channels.newInputStream(channel.position(offset));
            }

            @Override
            public boolean isOpen() {
                return channel.isOpen();
            }

            @Override
            public void close() throws IOException {
                channel.close();
            }
        };
    }

    @Override
    public void write(Path file, InputStream content, boolean replace) throws IOException {
        if (replace) {
            Files.deleteIfExists(file);
        }
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            content.transferTo(Channels.newOutputStream(channel));
            channel.force(true);
        }
    }

    /** Replaces the files. All are written before any is synced, so that the file system commits its journal only once. */
    void writeAll(Map<Path, Delivery.Content> files) throws IOException {
        List<FileChannel> open = new ArrayList<>();
        try {
            for (Map.Entry<Path, Delivery.Content> file : files.entrySet()) {
                Files.deleteIfExists(file.getKey());
                FileChannel channel =
                        FileChannel.open(file.getKey(), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
                open.add(channel);
                try (InputStream content = file.getValue().open()) {
                    content.transferTo(Channels.newOutputStream(channel));
                }
            }
            FileSyncs.syncAll(open);
        } finally {
            for (FileChannel channel : open) {
                channel.close();
            }
        }
    }

    @Override
    public void rename(Path from, Path to) throws IOException {
        Files.move(from, to);
    }

    @Override
    public void delete(Path file) throws IOException {
        Files.deleteIfExists(file);
    }

    @Override
    public void makeFolder(Path path) throws IOException {
        if (!Files.isDirectory(path)) {
            Files.createDirectories(path);
        }
    }

    @Override
    public void sync(Path path) {
        try (FileChannel channel = FileChannel.open(path, StandardOpenOption.READ)) {
            channel.force(true);
        } catch (IOException e) {
            LOG.trace("Windows and some network file systems cannot sync a folder", e);
        }
    }

    @Override
    public Path child(Path parent, String name) {
        return parent.resolve(name);
    }

    @Override
    public void close() {
        // Nothing stays open between operations.
    }
}
