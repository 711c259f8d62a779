package io.camelx12.syntax;

import io.camelx12.syntax.internal.Spool;
import io.camelx12.syntax.internal.Text;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** One ISA..IEA interchange. It has been read to its end, so all its envelope faults are known. */
public final class Interchange {
    private final InterchangeHeader header;
    private final ReadOptions options;
    private final int index;
    private final boolean bare;
    private final Spool spool = new Spool();
    private final List<Group> groups = new ArrayList<>();
    private final List<Segment> controlSegments = new ArrayList<>();
    private final List<Finding> findings = new CopyOnWriteArrayList<>();
    private Charset charset = StandardCharsets.UTF_8;

    Interchange(InterchangeHeader header, ReadOptions options, int index, boolean bare) {
        this.header = header;
        this.options = options;
        this.index = index;
        this.bare = bare;
    }

    public InterchangeHeader header() {
        return header;
    }

    /** The name of the input, from {@link ReadOptions#source}. */
    public String source() {
        return options.source();
    }

    /** The limits under which it was read. */
    public Limits limits() {
        return options.limits();
    }

    /** The position in its file, from 0. */
    public int index() {
        return index;
    }

    /** Whether the transactions came without envelopes, so that the headers here are stand-ins. */
    public boolean isBare() {
        return bare;
    }

    /** The encoding in which to answer. */
    public Charset charset() {
        return charset;
    }

    /** The options for a reply or a copy: with the escape character that this was read with, unless they have one. */
    public WriteOptions escaping(WriteOptions writing) {
        return writing.escapeCharacter() == Delimiters.NONE
                ? writing.withEscapeCharacter(options.escapeCharacter())
                : writing;
    }

    char decimalMark() {
        return options.decimalMark();
    }

    public List<Group> groups() {
        return Collections.unmodifiableList(groups);
    }

    /** The TA1, TA3, ISB and ISE segments. */
    public List<Segment> controlSegments() {
        return Collections.unmodifiableList(controlSegments);
    }

    /** What is wrong with ISA, IEA and the structure between them. */
    public List<Finding> findings() {
        return findings.isEmpty() ? List.of() : List.copyOf(findings);
    }

    /**
     * Adds what only the receiver can know, such as a repeated control number. Transactions that are validated
     * afterwards inherit it.
     */
    public void addFinding(Finding finding) {
        findings.add(finding);
    }

    Spool spool() {
        return spool;
    }

    Group addGroup(GroupHeader groupHeader) {
        Group group = new Group(this, groupHeader, groups.size());
        groups.add(group);
        return group;
    }

    void addControlSegment(Segment segment) {
        controlSegments.add(segment);
    }

    void finish(Charset replyCharset) {
        charset = replyCharset;
    }

    /** Such as {@code interchange 000000041 from ZZ/NORTHWIND}. */
    @Override
    public String toString() {
        return Text.printable("interchange " + header.control() + " from " + header.sender());
    }
}
