package io.camelx12.syntax;

import io.camelx12.syntax.internal.ControlSet;
import io.camelx12.syntax.internal.Releases;
import io.camelx12.syntax.internal.Scanner;
import io.camelx12.syntax.internal.SegmentTable;
import io.camelx12.syntax.internal.Spool;
import io.camelx12.syntax.internal.TableBuilder;
import io.camelx12.syntax.internal.Tags;
import io.camelx12.syntax.internal.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads from just after an ISA to its IEA, sorting segments into groups and transactions and checking the trailers. */
final class InterchangeParser {
    /** IEA01 has five digits. The same bound keeps a flood of TA1 segments from filling the heap. */
    private static final int MOST_PARTS = 99_999;

    /** Roughly the heap that a group, a control segment or a finding takes besides its text. */
    private static final int PART_BYTES = 500;

    private static final int RELEASE_DIGITS = 6;

    private static final GroupHeader NO_HEADER = new GroupHeader("", "", "", "", "", "", "", "");

    private final Interchange interchange;
    private final Scanner scanner;
    private final TableBuilder table;
    private final Delimiters delimiters;
    private final long heapShare = Runtime.getRuntime().maxMemory() / 3;
    private final ControlSet groupControls = new ControlSet();
    private @Nullable Group group;
    private ControlSet transactionControls = new ControlSet();
    private @Nullable SecurityPairs groupSecurity;
    /** Whether the table holds a transaction in the making. */
    private boolean open;

    private int marks;
    /** Whether it holds binary data. Such a segment is never among a run. */
    private boolean binary;
    /** ST01 and ST02 of the transaction in the making. */
    private Spool.Names names = new Spool.Names("", "");

    private boolean structureBroken;
    /** Whether the group stands in for a GS that was never sent, so that it has no trailer to check. */
    private boolean standIn;

    private long envelopeWeight;

    InterchangeParser(Interchange interchange, Scanner scanner, TableBuilder table) {
        this.interchange = interchange;
        this.scanner = scanner;
        this.table = table;
        this.delimiters = interchange.header().delimiters();
    }

    /** Reads transactions that have no envelopes, up to the end of the input. */
    void parseBare(GroupHeader header) throws IOException {
        group = interchange.addGroup(header);
        standIn = true;
        parse();
    }

    void parse() throws IOException {
        table.truncate(0);
        while (true) {
            int tag = scanner.nextRun(table, hasRoomForRun());
            if (tag == Scanner.END || tag == Tags.ISA || tag == Scanner.DAMAGED_ISA) {
                cutShort(tag == Scanner.END ? scanner.ending() : "another ISA starts");
                return;
            } else if (tag == Scanner.OVERSIZE) {
                oversize();
            } else if (tag == Scanner.OVER_HEAP) {
                overHeap();
            } else if ((!open || Tags.isEnvelope(tag)) && isCutEnvelope(tag)) {
                table.truncate(table.size() - 1);
            } else if (Tags.isEnvelope(tag)) {
                if (envelope(tag)) {
                    return;
                }
            } else if (open && (marks & TransactionChecks.HEADLESS) == 0) {
                binary |= Tags.binaryElement(tag) > 0;
                holdToLimits();
            } else {
                outsideTransaction(tag);
            }
        }
    }

    /** Whether a sound transaction is in the making, and so far from the limits that no run of segments can pass them. */
    private boolean hasRoomForRun() {
        return open
                && (marks & ~TransactionChecks.REPEATED) == 0
                && table.length() < interchange.limits().transactionSize() - Scanner.LONGEST_RUN
                && table.weight() < heapShare - Scanner.LONGEST_RUN;
    }

    /**
     * Whether the last segment is only the start of an envelope segment, at which the data stops. It is then dropped,
     * so that the cut is the one finding, and the values that it lacks are not reported too.
     */
    private boolean isCutEnvelope(int tag) throws IOException {
        if (interchange.isBare()) {
            return false;
        }
        // Nothing after a whole IEA is looked at, since the stream may be waiting for its next interchange.
        return tag == Tags.IEA ? lacksEnd(tag) && scanner.mayHaveBeenCut() : scanner.mayHaveBeenCut() && lacksEnd(tag);
    }

    private boolean lacksEnd(int tag) {
        Segment last = new Segment(table.view(), table.size() - 1, delimiters);
        return switch (tag) {
            case Tags.GS ->
                last.get(8).length() < RELEASE_DIGITS || last.get(8).chars().anyMatch(c -> c >= 0x80);
            case Tags.ST ->
                last.get(2).length() < TransactionChecks.SHORTEST_CONTROL
                        || last.get(2).chars().anyMatch(c -> c >= 0x80);
            case Tags.SE -> open && isStartOf(last.get(2), table.view().text(0, 2, delimiters));
            case Tags.GE ->
                group != null && isStartOf(last.get(2), group.header().control());
            case Tags.IEA -> isStartOf(last.get(2), interchange.header().control());
            default -> last.size() == 0;
        };
    }

    /** A cut may also leave the first bytes of a terminator outside ASCII. */
    private static boolean isStartOf(String found, String expected) {
        return !Text.sameNumber(found, expected) && expected.startsWith(found.replaceFirst("\\P{ASCII}{1,3}$", ""));
    }

    private void holdToLimits() {
        if (table.length() > interchange.limits().transactionSize()) {
            marks |= TransactionChecks.OVER_TRANSACTION_SIZE;
        } else if (table.weight() > heapShare) {
            marks |= TransactionChecks.OVER_HEAP;
        }
        if ((marks & TransactionChecks.OVER_ANY_SIZE) != 0) {
            table.truncate(1);
        }
    }

    private void overHeap() {
        if (!open) {
            throw envelopesTooLarge();
        }
        marks |= TransactionChecks.OVER_HEAP;
        table.truncate(1);
    }

    /** Transactions can wait on disk, but what is known of their envelopes stays in memory. */
    private void weighEnvelope(long bytes) {
        envelopeWeight += bytes;
        if (envelopeWeight + transactionControls.weight() > heapShare * 3 / 4) {
            throw envelopesTooLarge();
        }
    }

    private X12Exception envelopesTooLarge() {
        return new X12Exception(interchange.source() + ": " + interchange
                + ": its envelopes are too large for this Java heap: give it more with -Xmx");
    }

    private void oversize() {
        if (open) {
            marks |= TransactionChecks.OVER_SEGMENT_SIZE;
        } else {
            misplaced("a segment outside any transaction is over the segment-size limit of "
                    + interchange.limits().segmentSize() + " bytes");
        }
    }

    /** Takes an envelope segment, and says whether it ended the interchange. */
    private boolean envelope(int tag) throws IOException {
        if (tag == Tags.SE && open) {
            endTransaction();
            return false;
        }
        if (tag == Tags.ST && !open) {
            startTransaction(0);
            return false;
        }
        SegmentTable taken = table.takeLast();
        weighEnvelope(tag == Tags.GS || tag == Tags.GE ? taken.weight() : 0);
        Segment segment = new Segment(taken, 0, delimiters);
        endUnfinishedTransaction();
        switch (tag) {
            case Tags.ST -> {
                table.add(taken, 0);
                startTransaction(0);
            }
            case Tags.GS -> startGroup(segment);
            case Tags.GE -> endGroup(segment);
            case Tags.IEA -> endInterchange(segment);
            // A trailer that closes nothing shows that a transaction was lost or run into another.
            default -> misplaced("an SE segment stands outside any transaction");
        }
        return tag == Tags.IEA;
    }

    private void outsideTransaction(int tag) throws IOException {
        boolean security = tag == Tags.S3S || tag == Tags.S3A || tag == Tags.S3E || tag == Tags.SVA;
        boolean control = tag == Tags.TA1 || tag == Tags.TA3 || tag == Tags.ISB || tag == Tags.ISE;
        if (group != null && !security && !control && !isGroupEncrypted()) {
            // Perhaps a transaction that lost its ST. If an SE follows, it is rejected alone.
            if (!open) {
                SegmentTable first = table.takeLast();
                table.add("ST").add(first, 0);
                startTransaction(TransactionChecks.HEADLESS);
            }
            holdToLimits();
            return;
        }
        SegmentTable taken = table.takeLast();
        weighEnvelope(control && group == null ? taken.weight() + PART_BYTES : 0);
        Segment segment = new Segment(taken, 0, delimiters);
        endUnfinishedTransaction();
        if (security && group != null) {
            group.markSecured();
            groupSecurity = groupSecurity == null ? new SecurityPairs(Fault.Level.GROUP) : groupSecurity;
            groupSecurity.add(segment);
        } else if (control && group == null) {
            controlSegment(tag, segment);
        } else if (!isGroupEncrypted()) {
            stray(segment.tag());
        }
    }

    /** Between a group's transactions, a segment is passed over: their own trailers show that they are whole. */
    private void stray(String tag) {
        String subject = "segment " + Text.quote(tag) + " stands ";
        if (group == null) {
            misplaced(subject + "outside any group" + Tags.caseOfEnvelope(tag));
        } else if (!groupHas(Fault.CONTROL_STRUCTURE_INVALID)) {
            String where = group.size() == 0 ? "before the first transaction" : "after transaction " + group.size();
            String problem = subject + where + " and belongs to none, so it was passed over, with any others like it";
            group.addFinding(Finding.warning(
                    Fault.CONTROL_STRUCTURE_INVALID, Place.NONE, "", problem + Tags.caseOfEnvelope(tag)));
        }
    }

    private boolean groupHas(Fault fault) {
        return group != null && group.findings().stream().anyMatch(finding -> finding.fault() == fault);
    }

    private boolean isGroupEncrypted() {
        return groupSecurity != null && groupSecurity.isEncrypted();
    }

    private void controlSegment(int tag, Segment segment) {
        requireRoom(interchange.controlSegments().size(), "control segments");
        interchange.addControlSegment(segment);
        if ((tag == Tags.ISB || tag == Tags.ISE) && !structureBroken) {
            if (interchange.controlSegments().size() > 2
                    || !interchange.groups().isEmpty()) {
                misplaced(segment.tag() + " must follow the ISA at once");
            } else {
                HeaderChecks.serviceRequest(segment, interchange::addFinding);
            }
        }
    }

    private void requireRoom(int count, String parts) {
        if (count >= MOST_PARTS) {
            throw new X12Exception(interchange.source() + ": " + interchange + " has more than the " + MOST_PARTS + " "
                    + parts + " that X12 allows");
        }
    }

    private void startTransaction(int firstMarks) {
        if (group == null) {
            misplaced("a transaction stands outside any group: its GS segment is missing");
            openGroup(NO_HEADER);
        }
        open = true;
        marks = firstMarks;
        binary = false;
        SegmentTable st = table.view();
        String control = st.text(0, 2, delimiters);
        names = new Spool.Names(st.holds(0, 1, names.set()) ? names.set() : st.text(0, 1, delimiters), control);
        if (!transactionControls.add(control)) {
            marks |= TransactionChecks.REPEATED;
        }
        if (firstMarks != TransactionChecks.HEADLESS && !interchange.isBare()) {
            requireIdentity(names.set(), control);
        }
        weighEnvelope(0);
    }

    /** An AK2 must repeat ST01 and ST02. Where it cannot, X12's interpretation 1339 has the whole group rejected. */
    private void requireIdentity(String set, String control) {
        boolean setFits = set.length() == 3;
        boolean controlFits = !control.isEmpty() && control.length() <= TransactionChecks.LONGEST_CONTROL;
        if (group != null && !(setFits && controlFits) && !groupHas(Fault.TRANSACTION_UNIDENTIFIED)) {
            String value = setFits ? control : set;
            String problem = "an acknowledgment cannot name transaction " + (group.size() + 1) + " of the group by "
                    + Text.quote(value) + ", so it can answer only for the whole group";
            group.addFinding(error(Fault.TRANSACTION_UNIDENTIFIED, "ST", setFits ? 2 : 1, value, problem));
        }
    }

    private void endUnfinishedTransaction() throws IOException {
        if (open && (marks & TransactionChecks.HEADLESS) != 0) {
            String tag = table.size() > 1 ? table.view().text(1, 0, delimiters) : "";
            stray(tag);
            table.truncate(0);
            open = false;
        } else if (open) {
            endTransaction();
        }
    }

    private void endTransaction() throws IOException {
        open = false;
        // Told now, while the bytes are in the processor's cache.
        boolean sound = !binary
                && TransactionChecks.isPlainlySound(
                        table.view(), marks, interchange.limits(), names.set(), names.control());
        interchange.spool().add(new Spool.Entry(table.build(), marks, sound ? names : null));
        if (group != null) {
            group.countTransaction();
        }
    }

    private void startGroup(Segment gs) {
        closeGroup(true);
        List<Finding> findings = new ArrayList<>();
        GroupHeader header = HeaderChecks.group(gs, findings::add);
        if (!groupControls.add(header.control())) {
            Severity severity = Releases.hasUniqueGroups(header.release()) ? Severity.ERROR : Severity.WARNING;
            String problem =
                    "an earlier group in this interchange is numbered " + Text.quote(header.control()) + " too";
            findings.add(error(Fault.GROUP_CONTROL_REPEATED, "GS", 6, header.control(), problem)
                    .withSeverity(severity));
        }
        findings.forEach(openGroup(header)::addFinding);
    }

    private Group openGroup(GroupHeader header) {
        requireRoom(interchange.groups().size(), "groups");
        transactionControls = new ControlSet();
        group = interchange.addGroup(header);
        standIn = header.equals(NO_HEADER);
        return group;
    }

    private void endGroup(Segment ge) {
        if (group == null) {
            misplaced("a GE segment stands outside any group");
            return;
        }
        String count = ge.get(1).strip();
        String control = ge.get(2).strip();
        group.declareCount(count);
        if (!standIn) {
            if (!Text.sameNumber(control, group.header().control())) {
                String problem = Text.quote(control) + " differs from GS06, which is "
                        + Text.quote(group.header().control());
                group.addFinding(error(Fault.GROUP_CONTROL_MISMATCH, "GE", 2, control, problem));
            }
            if (Text.number(count) != group.size() && !isGroupEncrypted()) {
                String problem = Text.quote(count) + " is not the number of transactions, which is " + group.size();
                group.addFinding(error(Fault.TRANSACTION_COUNT_WRONG, "GE", 1, count, problem));
            }
        }
        closeGroup(false);
    }

    private void closeGroup(boolean trailerMissing) {
        if (group != null && groupSecurity != null) {
            group.addFinding(groupSecurity.finding());
        }
        if (group != null && trailerMissing && !standIn) {
            group.addFinding(Finding.error(Fault.GROUP_TRAILER_MISSING, Place.NONE, "", "the group has no GE segment"));
        }
        weighEnvelope(group == null ? 0 : PART_BYTES * (1L + group.findings().size()));
        group = null;
        groupSecurity = null;
    }

    private void endInterchange(Segment iea) {
        closeGroup(true);
        String count = iea.get(1).strip();
        String control = iea.get(2).strip();
        String expected = interchange.header().control();
        if (!Text.sameNumber(control, expected) && !interchange.isBare()) {
            String problem = Text.quote(control) + " differs from ISA13, which is " + Text.quote(expected);
            interchange.addFinding(error(Fault.INTERCHANGE_CONTROL_MISMATCH, "IEA", 2, control, problem));
        }
        int groups = interchange.groups().size();
        if (Text.number(count) != groups && !structureBroken) {
            String problem = Text.quote(count) + " is not the number of groups, which is " + groups;
            Finding finding = error(Fault.GROUP_COUNT_WRONG, "IEA", 1, count, problem);
            // Many senders count a lone TA1 as if it were a group.
            boolean countsNotices = groups == 0
                    && Text.number(count) == interchange.controlSegments().size();
            interchange.addFinding(countsNotices ? finding.withSeverity(Severity.WARNING) : finding);
        }
    }

    private void cutShort(String cause) throws IOException {
        if (open) {
            marks |= TransactionChecks.CUT_SHORT;
            endTransaction();
        }
        closeGroup(true);
        if (!interchange.isBare()) {
            interchange.addFinding(Finding.error(
                    Fault.INTERCHANGE_CUT_SHORT, Place.NONE, "", cause + " before this interchange's IEA segment"));
        }
    }

    /** Reported once, since what follows a break in the structure is seldom a fault of its own. */
    private void misplaced(String problem) {
        if (!structureBroken) {
            structureBroken = true;
            interchange.addFinding(Finding.error(Fault.CONTROL_STRUCTURE_INVALID, Place.NONE, "", problem));
        }
    }

    private static Finding error(Fault fault, String tag, int element, String value, String problem) {
        return Finding.error(fault, Place.ofElement(0, tag, element), value, problem);
    }
}
