package io.camelx12.syntax;

import io.camelx12.syntax.internal.Spool;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.CopyOnWriteArrayList;

/** One GS..GE functional group, whose trailer has been checked. */
public final class Group {
    private final Interchange interchange;
    private final GroupHeader header;
    private final int index;
    private final Spool.Mark start;
    private final List<Finding> findings = new CopyOnWriteArrayList<>();
    private int size;
    private String declaredCount = "";
    private boolean secured;

    Group(Interchange interchange, GroupHeader header, int index) {
        this.interchange = interchange;
        this.header = header;
        this.index = index;
        this.start = interchange.spool().mark();
    }

    /** The envelopes of a transaction that was made rather than read. */
    static Group standIn(InterchangeHeader interchangeHeader, GroupHeader header) {
        return standIn(interchangeHeader, header, ReadOptions.DEFAULT);
    }

    static Group standIn(InterchangeHeader interchangeHeader, GroupHeader header, ReadOptions options) {
        Interchange interchange = new Interchange(interchangeHeader, options, 0, true);
        interchange.finish(StandardCharsets.UTF_8);
        return new Group(interchange, header, 0);
    }

    public Interchange interchange() {
        return interchange;
    }

    public GroupHeader header() {
        return header;
    }

    /** The position in its interchange, from 0. */
    public int index() {
        return index;
    }

    /** The number of transactions found. */
    public int size() {
        return size;
    }

    /** GE01 as it was sent, or empty. */
    public String declaredCount() {
        return declaredCount;
    }

    /** The transactions in order. Walk them before asking the reader for the next interchange. */
    public Iterable<Transaction> transactions() {
        return () -> new Iterator<>() {
            private final Spool.Cursor cursor = interchange.spool().read(start);
            private int next;

            @Override
            public boolean hasNext() {
                return next < size;
            }

            @Override
            public Transaction next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                try {
                    Spool.Entry entry = cursor.next();
                    Spool.Names sound = entry.sound();
                    return sound == null
                            ? new Transaction(Group.this, next++, entry.table(), entry.marks())
                            : new Transaction(Group.this, next++, entry.table(), sound);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        };
    }

    /** What is wrong with GS and GE. */
    public List<Finding> findings() {
        return findings.isEmpty() ? List.of() : List.copyOf(findings);
    }

    /** Adds what only the receiver can know. Transactions that are validated afterwards inherit it. */
    public void addFinding(Finding finding) {
        findings.add(finding);
    }

    void countTransaction() {
        size++;
    }

    void declareCount(String count) {
        declaredCount = count;
    }

    void markSecured() {
        secured = true;
    }

    boolean isSecured() {
        return secured;
    }
}
