package io.camelx12.gateway.mailbox.file;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Set;

/** How a collector reads files: in place if they are local, and through {@link Downloads} if they are remote. */
interface FileContents<P> {

    FileEnding ending(Volume.Entry<P> file) throws IOException;

    InputStream open(Volume.Entry<P> file) throws IOException;

    /** The files that have been read and not yet stored, and that the listing no longer has. */
    default List<Volume.Entry<P>> withdrawn(List<Volume.Entry<P>> listed) throws IOException {
        return List.of();
    }

    /** The size to tell the ledger. It is more than {@link #open} gives if a download broke off. */
    default long size(Volume.Entry<P> file) {
        return file.version().size();
    }

    /** What {@link #open} gave was not the whole of the file, so the next call is not to give the same. */
    default void readAgain(Volume.Entry<P> file) {}

    /** Whether the disk that takes the downloads is full, so that a failure to read is no fault of one file. */
    default boolean isOutOfRoom() {
        return false;
    }

    /** The ledger has what {@link #open} gave. */
    default void stored(Volume.Entry<P> file) {}

    /** Lets go of a stored file, so that the server may withdraw it. False if it was not held. */
    default boolean release(P path) {
        return false;
    }

    /** The files that are still open on the server, or that have been read and not yet stored. */
    default Set<P> underWay() throws IOException {
        return Set.of();
    }

    /** Reads a file where it lies, as often as need be. */
    record InPlace<P>(Volume<P> volume) implements FileContents<P> {

        @Override
        public FileEnding ending(Volume.Entry<P> file) throws IOException {
            try (Volume.OpenFile open = volume.open(file.path())) {
                long tail = file.version().size() - FileEnding.PROBE;
                byte[] head = open.from(0).readNBytes(FileEnding.PROBE);
                return FileEnding.of(head, tail <= 0 ? head : open.from(tail).readNBytes(FileEnding.PROBE));
            }
        }

        @Override
        public InputStream open(Volume.Entry<P> file) throws IOException {
            return volume.read(file.path());
        }
    }
}
