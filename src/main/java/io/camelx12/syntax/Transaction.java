package io.camelx12.syntax;

import io.camelx12.syntax.internal.SegmentTable;
import io.camelx12.syntax.internal.Spool;
import io.camelx12.syntax.internal.TableBuilder;
import io.camelx12.syntax.internal.Tags;
import io.camelx12.syntax.internal.Text;
import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One ST..SE transaction with its envelopes. It is immutable, and stays usable after its reader has moved on. */
public final class Transaction {
    private final Group group;
    private final int index;
    private final SegmentTable table;
    private final int marks;
    private final String set;
    private final String control;
    private final int bodyStart;
    private final int bodyEnd;
    private final List<Finding> findings;
    private final boolean readable;
    /** The table with the sender's own decimal marks. */
    private final SegmentTable tableAsSent;
    /** Shared with a copy that differs only in its decimal marks, which is the same transaction. */
    private final Object identity;

    Transaction(Group group, int index, SegmentTable table, int marks) {
        this.group = group;
        this.index = index;
        this.table = table;
        this.marks = marks;
        Delimiters delimiters = group.interchange().header().delimiters();
        this.set = table.text(0, 1, delimiters);
        this.control = table.text(0, 2, delimiters);
        TransactionChecks checks = new TransactionChecks(table, marks, group.interchange(), set, control);
        this.findings = checks.findings();
        this.bodyStart = checks.bodyStart();
        this.bodyEnd = checks.bodyEnd();
        this.readable = checks.readable();
        this.tableAsSent = table;
        this.identity = new Object();
    }

    /** One that {@link TransactionChecks#isPlainlySound}. */
    Transaction(Group group, int index, SegmentTable table, Spool.Names names) {
        this.group = group;
        this.index = index;
        this.table = table;
        this.marks = 0;
        this.set = names.set();
        this.control = names.control();
        this.findings = List.of();
        this.bodyStart = 1;
        this.bodyEnd = table.size() - 1;
        this.readable = true;
        this.tableAsSent = table;
        this.identity = new Object();
    }

    private Transaction(Transaction sent, SegmentTable withPoints) {
        this.group = sent.group;
        this.index = sent.index;
        this.table = withPoints;
        this.marks = sent.marks;
        this.set = sent.set;
        this.control = sent.control;
        this.findings = sent.findings;
        this.bodyStart = sent.bodyStart;
        this.bodyEnd = sent.bodyEnd;
        this.readable = sent.readable;
        this.tableAsSent = sent.tableAsSent;
        this.identity = sent.identity;
    }

    /** A transaction made from the segments between ST and SE, numbered 0001 until a writer gives it its number. */
    public static Transaction of(InterchangeHeader interchange, GroupHeader group, String set, List<Segment> body) {
        TableBuilder table = new TableBuilder().add("ST", set, "0001");
        body.forEach(segment -> segment.addTo(table));
        table.add("SE", Integer.toString(body.size() + 2), "0001");
        return of(interchange, group, table.build());
    }

    /** For the engine's other packages. Not supported API. */
    public static Transaction of(InterchangeHeader interchange, GroupHeader group, SegmentTable table) {
        return new Transaction(Group.standIn(interchange, group), 0, table, 0);
    }

    /** The same under other limits. Not supported API. */
    public static Transaction of(InterchangeHeader interchange, GroupHeader group, SegmentTable table, Limits limits) {
        return new Transaction(Group.standIn(interchange, group, ReadOptions.DEFAULT.withLimits(limits)), 0, table, 0);
    }

    public Group group() {
        return group;
    }

    public Interchange interchange() {
        return group.interchange();
    }

    /** The position in its group, from 0. */
    public int index() {
        return index;
    }

    /** ST01, such as {@code 850}. */
    public String set() {
        return set;
    }

    /** ST02. */
    public String control() {
        return control;
    }

    /** ST03, the implementation convention, or empty. */
    public String convention() {
        return table.text(0, 3, interchange().header().delimiters());
    }

    /** GS08, such as {@code 004010VICS}. */
    public String version() {
        return group.header().version();
    }

    /** All segments, ST and SE included. A finding's segment position is its index here plus one. */
    public List<Segment> segments() {
        Delimiters delimiters = interchange().header().delimiters();
        return new AbstractList<>() {
            @Override
            public Segment get(int segment) {
                return new Segment(table, Objects.checkIndex(segment, table.size()), delimiters);
            }

            @Override
            public int size() {
                return table.size();
            }
        };
    }

    /** What is wrong with ST, SE and the syntax between them. The group and the interchange have their own. */
    public List<Finding> findings() {
        return findings;
    }

    /** Whether the transaction or its group carries X12.58 security, none of which is verified. */
    public boolean isUnverified() {
        return bodyStart > 1 || group.isSecured();
    }

    /** False if the content is encrypted, too large, cut short or without an ST, so that it cannot be judged. */
    public boolean isReadable() {
        return readable;
    }

    /** For the engine's other packages. Not supported API. */
    public SegmentTable table() {
        return table;
    }

    /** What the parser saw that the segments do not show, as {@link TransactionChecks} names it. */
    int marks() {
        return marks;
    }

    SegmentTable tableAsSent() {
        return tableAsSent;
    }

    /** The mark in the decimal numbers of {@link #segments}. In a verdict's transaction of a defined set, it is a point. */
    public char decimalMark() {
        return table.equals(tableAsSent) ? interchange().decimalMark() : '.';
    }

    /** The same transaction, from a table whose decimal marks are points. For the engine's packages; not supported API. */
    public Transaction withPoints(SegmentTable withPoints) {
        return new Transaction(this, withPoints);
    }

    /** The index in {@link #segments} of the first segment after ST and any security headers. */
    public int bodyStart() {
        return bodyStart;
    }

    /** The index in {@link #segments} just after the last segment before any security trailers and SE. */
    public int bodyEnd() {
        return bodyEnd;
    }

    /** Whether it ends with an SE. */
    public boolean hasTrailer() {
        return table.tag(table.size() - 1) == Tags.SE;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Transaction transaction && identity.equals(transaction.identity);
    }

    @Override
    public int hashCode() {
        return identity.hashCode();
    }

    /** Such as {@code 850 #0001}. It holds no business data, so it is fit for a log. */
    @Override
    public String toString() {
        if (set.isEmpty() && control.isEmpty()) {
            return "transaction " + (index + 1);
        }
        return Text.printable(Text.shorten(set, 9) + " #" + Text.shorten(control, 12));
    }
}
