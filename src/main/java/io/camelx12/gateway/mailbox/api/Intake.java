package io.camelx12.gateway.mailbox.api;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** Where mailboxes hand what arrives. Called from several threads. */
@FunctionalInterface
public interface Intake {

    /**
     * Stores the content, and returns only once that is committed. An exception, the stream's own included, must
     * leave nothing stored: the source stays where it is and is offered again. The stream fails at its end if the
     * file changed while it was read, and may be as slow as the network, so hold no shared lock while reading it.
     */
    Outcome take(Arrival arrival, InputStream content) throws IOException;

    /**
     * Stores several files in one commit, in order, and returns their outcomes. It returns none if it has stored none
     * and each is to be given to {@link #take}. After an exception either all are stored or none.
     */
    default List<Outcome> takeTogether(List<WholeFile> files) {
        return List.of();
    }

    /** Whether content of this size would be refused, so that it need not be fetched. The refusal is logged. */
    default boolean refuses(String mailbox, String source, long size) {
        return false;
    }

    /** The files that were stored last from a mailbox: its newest, and those up to that long before. Oldest first. */
    default List<Taken> lately(String mailbox, Duration span) {
        return List.of();
    }

    /** The same bytes, each of which counts as progress, so that a long download is not taken for work that hangs. */
    default InputStream counting(InputStream download) {
        return download;
    }

    /** An arrival that has been read to its end. */
    @SuppressWarnings("ArrayRecordComponent")
    record WholeFile(Arrival arrival, byte[] content) {}

    /** A stored file, as it was in its mailbox. */
    record Taken(String source, long size, Instant modified) {}

    /** What became of an arrival. */
    enum Outcome {
        STORED,
        /** Stored before. For AS2: the same mailbox, partner and Message-ID. For a file: one that was left over. */
        REPEAT,
        /** Past a limit and not stored. The file is set aside, never deleted; an AS2 sender gets an error MDN. */
        REFUSED
    }
}
