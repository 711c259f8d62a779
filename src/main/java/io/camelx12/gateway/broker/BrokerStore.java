package io.camelx12.gateway.broker;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.apache.activemq.broker.BrokerService;
import org.apache.activemq.command.ActiveMQQueue;
import org.apache.activemq.store.MessageStore;
import org.apache.activemq.store.kahadb.KahaDBPersistenceAdapter;

/** The embedded broker's KahaDB: one journal for all queues, in files of 32 MB, and an index. */
final class BrokerStore extends KahaDBPersistenceAdapter {
    private final long configuredLimit;

    BrokerStore(Path folder, long configuredLimit) {
        this.configuredLimit = configuredLimit;
        setDirectory(folder.toFile());
        setCheckForCorruptJournalFiles(true);
        // Queues are written at one end and read at the other. The usual 10,000 pages would fill the heap with their
        // middle.
        setIndexCacheSize(1_000);
    }

    static BrokerStore of(BrokerService service) {
        try {
            return (BrokerStore) service.getPersistenceAdapter();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public MessageStore createQueueMessageStore(ActiveMQQueue queue) throws IOException {
        return new StoredQueue(super.createQueueMessageStore(queue));
    }

    /** The size at which it is full: the configured one, or less if the disk has no more. */
    long limit() {
        return Math.min(configuredLimit, size() + freeOnDisk());
    }

    /** Whether it is so near its limit that an operator should know. */
    boolean isFilling() {
        return size() >= limit() / 10 * 7;
    }

    long freeOnDisk() {
        return getDirectory().getUsableSpace();
    }

    long journalBytes() throws IOException {
        return getStore().getJournal().getDiskSize();
    }

    /** Has the journal go on in a new file, by asking for more room than any file has left. */
    void beginJournalFile() throws IOException {
        getStore().getJournal().getCurrentDataFile(getJournalMaxFileLength());
    }

    /** Deletes the journal files that no message needs, as KahaDB itself does every 30 seconds. */
    void deleteUnusedFiles() throws IOException {
        // A file that holds KahaDB's own bookkeeping goes only in a later pass, once that has been written again.
        int files;
        do {
            files = getStore().getJournal().getFileMap().size();
            checkpoint(true);
            checkpoint(true);
        } while (getStore().getJournal().getFileMap().size() < files);
    }
}
