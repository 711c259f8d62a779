package io.camelx12.gateway.mailbox.folder;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.stream.Stream;

/** Syncs many files side by side. A sync is mostly a wait for the disk, and those that wait together share its flush. */
final class FileSyncs {
    private static final int MOST_THREADS = 8;
    private static final int FILES_A_THREAD = 4;
    private static final Executor THREADS = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "x12-sync");
        thread.setDaemon(true);
        return thread;
    });

    private FileSyncs() {}

    static void syncAll(List<FileChannel> files) throws IOException {
        Queue<FileChannel> left = new ConcurrentLinkedQueue<>(files);
        CompletableFuture<?>[] others = Stream.generate(() -> CompletableFuture.runAsync(() -> drain(left), THREADS))
                .limit(Math.min(MOST_THREADS - 1, files.size() / FILES_A_THREAD))
                .toArray(CompletableFuture[]::new);
        try {
            drain(left);
            CompletableFuture.allOf(others).join();
        } catch (UncheckedIOException | CompletionException e) {
            throw new IOException("a file could not be synced", e);
        }
    }

    private static void drain(Queue<FileChannel> left) {
        try {
            for (FileChannel file = left.poll(); file != null; file = left.poll()) {
                file.force(true);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
