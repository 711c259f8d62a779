package io.camelx12.syntax;

import io.camelx12.syntax.internal.SegmentTable;
import io.camelx12.syntax.internal.Tags;
import io.camelx12.syntax.internal.Text;
import java.util.ArrayList;
import java.util.List;

/** What X12.6 and X12.58 ask of any transaction, whatever its set. */
final class TransactionChecks {
    // Marks: facts that only the parser knows about a transaction, which are spooled with its segments.
    // A TransactionPack stores them too, so their values must not change.
    static final int REPEATED = 1;
    static final int CUT_SHORT = 2;
    static final int HEADLESS = 4;
    static final int OVER_TRANSACTION_SIZE = 8;
    static final int OVER_SEGMENT_SIZE = 16;
    static final int OVER_HEAP = 32;
    static final int OVER_ANY_SIZE = OVER_TRANSACTION_SIZE | OVER_SEGMENT_SIZE | OVER_HEAP;

    static final int SHORTEST_CONTROL = 4;
    static final int LONGEST_CONTROL = 9;

    private final SegmentTable table;
    private final Delimiters delimiters;
    private final Limits limits;
    private final List<Finding> findings = new ArrayList<>(0);
    private int bodyStart = 1;
    private int bodyEnd;
    private boolean readable;

    TransactionChecks(SegmentTable table, int marks, Interchange interchange, String set, String control) {
        this.table = table;
        this.delimiters = interchange.header().delimiters();
        this.limits = interchange.limits();
        boolean hasTrailer = table.tag(table.size() - 1) == Tags.SE;
        bodyEnd = table.size() - (hasTrailer ? 1 : 0);
        readable = (marks & ~REPEATED) == 0;
        if ((marks & OVER_ANY_SIZE) != 0) {
            error(Fault.TOO_LARGE, Place.NONE, "", tooLarge(marks));
        } else if ((marks & HEADLESS) != 0) {
            String first = table.size() > 1 ? table.text(1, 0, delimiters) : "";
            error(Fault.SET_INVALID, Place.NONE, "", "the transaction has no ST segment" + Tags.caseOfEnvelope(first));
        } else {
            checkHeader(set, control, marks);
            if (readable) {
                checkSecurity();
                checkContent();
            }
            checkTrailer(hasTrailer, control);
        }
    }

    /** Whether a transaction without binary data has no finding and no security, where that can be told at a glance. */
    static boolean isPlainlySound(SegmentTable table, int marks, Limits limits, String set, String control) {
        int last = table.size() - 1;
        return marks == 0
                && table.tag(last) == Tags.SE
                && table.length() <= limits.elementSize()
                && set.length() == 3
                && isPlain(set)
                && control.length() >= SHORTEST_CONTROL
                && control.length() <= LONGEST_CONTROL
                && table.digits(last, 1) == table.size()
                && table.isSame(0, 2, last, 2)
                && table.tag(1) != Tags.S4S
                && table.tag(1) != Tags.S4A
                && table.tag(last - 1) != Tags.S4E
                && table.tag(last - 1) != Tags.SVA;
    }

    private String tooLarge(int marks) {
        if ((marks & OVER_SEGMENT_SIZE) != 0) {
            return "a segment is over the segment-size limit of " + limits.segmentSize() + " bytes";
        }
        return (marks & OVER_HEAP) != 0
                ? "the transaction is too large for this Java heap: give it more with -Xmx"
                : "the transaction is over the transaction-size limit of " + limits.transactionSize() + " bytes";
    }

    private void checkHeader(String set, String control, int marks) {
        if (set.length() != 3 || !isPlain(set)) {
            error(Fault.SET_INVALID, at(0, 1), set, Text.quote(set) + " is not a three-character set identifier");
        }
        if (control.isEmpty() || control.length() > LONGEST_CONTROL) {
            String problem = Text.quote(control) + " is not a control number of 4 to 9 characters";
            error(Fault.TRANSACTION_CONTROL_INVALID, at(0, 2), control, problem);
        } else if ((marks & REPEATED) != 0) {
            String problem = "an earlier transaction in this group is numbered " + Text.quote(control) + " too";
            error(Fault.TRANSACTION_CONTROL_REPEATED, at(0, 2), control, problem);
        } else if (table.end(0, 2) - table.start(0, 2) < SHORTEST_CONTROL) {
            String problem = Text.quote(control) + " should be padded to four characters";
            findings.add(Finding.warning(Fault.TRANSACTION_CONTROL_INVALID, at(0, 2), control, problem));
        }
    }

    private static boolean isPlain(String set) {
        return Text.isAlphanumeric(set.charAt(0))
                && Text.isAlphanumeric(set.charAt(1))
                && Text.isAlphanumeric(set.charAt(2));
    }

    private void checkTrailer(boolean hasTrailer, String control) {
        if (!hasTrailer) {
            error(Fault.TRANSACTION_TRAILER_MISSING, Place.NONE, "", "the transaction has no SE segment");
            return;
        }
        int last = table.size() - 1;
        String count = table.text(last, 1, delimiters);
        // Encrypted segments are counted too, but cannot be seen.
        if (readable && Text.number(count) != table.size()) {
            String problem = Text.quote(count) + " is not the number of segments, which is " + table.size();
            error(Fault.SEGMENT_COUNT_WRONG, at(last, 1), count, problem);
        }
        String repeated = table.text(last, 2, delimiters);
        if (!repeated.equals(control)) {
            String problem = Text.quote(repeated) + " differs from ST02, which is " + Text.quote(control);
            error(Fault.TRANSACTION_CONTROL_MISMATCH, at(last, 2), repeated, problem);
        }
    }

    private void checkSecurity() {
        SecurityPairs pairs = null;
        while (bodyStart < bodyEnd && (table.tag(bodyStart) == Tags.S4S || table.tag(bodyStart) == Tags.S4A)) {
            pairs = pairs == null ? new SecurityPairs(Fault.Level.TRANSACTION) : pairs;
            pairs.add(new Segment(table, bodyStart++, delimiters));
        }
        int end = bodyEnd;
        while (bodyEnd > bodyStart && (table.tag(bodyEnd - 1) == Tags.S4E || table.tag(bodyEnd - 1) == Tags.SVA)) {
            bodyEnd--;
        }
        for (int segment = bodyEnd; segment < end; segment++) {
            pairs = pairs == null ? new SecurityPairs(Fault.Level.TRANSACTION) : pairs;
            pairs.add(new Segment(table, segment, delimiters));
        }
        if (pairs != null) {
            findings.add(pairs.finding());
            readable = !pairs.isEncrypted();
        }
    }

    private void checkContent() {
        boolean mayHoldLongElement = table.length() > limits.elementSize();
        for (int segment = bodyStart; segment < bodyEnd && readable; segment++) {
            int tag = table.tag(segment);
            if (tag == Tags.BIN || tag == Tags.BDS) {
                checkBinary(segment, Tags.binaryElement(tag));
            } else if (mayHoldLongElement) {
                checkElementSizes(segment);
            }
        }
    }

    private void checkBinary(int segment, int element) {
        String declared = table.text(segment, element - 1, delimiters);
        int actual = table.count(segment) < element ? 0 : table.end(segment, element) - table.start(segment, element);
        if (Text.number(declared) != actual && findings.size() < limits.findings()) {
            String problem = Text.quote(declared) + " is not the length of the data, which ends after "
                    + Text.plural(actual, "byte");
            error(Fault.BINARY_LENGTH_WRONG, at(segment, element - 1), declared, problem);
        }
    }

    private void checkElementSizes(int segment) {
        for (int element = 0; element <= table.count(segment) && readable; element++) {
            int size = table.end(segment, element) - table.start(segment, element);
            if (size > limits.elementSize()) {
                String problem = size + " bytes is over the element-size limit of " + limits.elementSize();
                error(Fault.TOO_LARGE, at(segment, element), "", problem);
                readable = false;
            }
        }
    }

    private Place at(int segment, int element) {
        return Place.ofElement(segment + 1, Text.shorten(table.text(segment, 0, delimiters), 9), element);
    }

    private void error(Fault fault, Place place, String value, String message) {
        findings.add(Finding.error(fault, place, value, message));
    }

    List<Finding> findings() {
        return findings.isEmpty() ? List.of() : List.copyOf(findings);
    }

    int bodyStart() {
        return bodyStart;
    }

    int bodyEnd() {
        return bodyEnd;
    }

    boolean readable() {
        return readable;
    }
}
