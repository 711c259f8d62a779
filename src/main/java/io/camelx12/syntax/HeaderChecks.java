package io.camelx12.syntax;

import io.camelx12.syntax.internal.Moments;
import io.camelx12.syntax.internal.Releases;
import io.camelx12.syntax.internal.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Turns ISA and GS into headers, and says what is wrong with their values and those of ISB and ISE. */
final class HeaderChecks {
    private static final Pattern CONTROL_VERSION = Pattern.compile("00[2-9]0[0-9]");
    private static final Pattern AUTHORIZATION_QUALIFIER = Pattern.compile("0[0-8]");
    private static final Pattern PASSWORD_QUALIFIER = Pattern.compile("0[01]");
    private static final Pattern PARTY_QUALIFIER = Pattern.compile("0[1-47-9]|1[0-9]|2[07-9]|3[0-8]|AM|NR|SA|SN|ZZ");

    /** A group's values are repeated in each of its documents, so a huge one would multiply a file many thousand times. */
    private static final int LONGEST_GROUP_VALUE = 200;

    private final Consumer<Finding> findings;
    private final String tag;
    private final List<String> values;

    private HeaderChecks(Consumer<Finding> findings, String tag, List<String> values) {
        this.findings = findings;
        this.tag = tag;
        this.values = values;
    }

    private static HeaderChecks of(Segment segment, int size, Consumer<Finding> findings) {
        String[] values = new String[size];
        for (int i = 0; i < size; i++) {
            values[i] = unpad(segment.get(i + 1));
        }
        return new HeaderChecks(findings, segment.tag(), List.of(values));
    }

    /** Text pasted from a web page is padded with no-break spaces. */
    private static String unpad(String field) {
        return field.replace('\u00A0', ' ').strip();
    }

    static InterchangeHeader interchange(HeaderScanner.Scanned isa, Consumer<Finding> findings) {
        HeaderChecks checks = new HeaderChecks(
                findings, "ISA", isa.fields().stream().map(HeaderChecks::unpad).toList());
        checks.checkForm(isa);
        return checks.interchange(isa.delimiters());
    }

    private void checkForm(HeaderScanner.Scanned isa) {
        for (int i = 0; i < values.size(); i++) {
            int width = HeaderScanner.WIDTHS.get(i);
            if (isa.fields().get(i).length() != width && values.get(i).length() <= width) {
                warn(
                        Fault.INTERCHANGE_HEADER_IRREGULAR,
                        i + 1,
                        "the field is not padded to its fixed width of " + width);
                break;
            }
        }
        if (isa.spaced()) {
            warn(
                    Fault.INTERCHANGE_HEADER_IRREGULAR,
                    16,
                    "the terminator does not follow the component separator at once");
        }
        String component = isa.componentField();
        if (component.isEmpty() || component.equals(" ")) {
            warn(
                    Fault.COMPONENT_SEPARATOR_INVALID,
                    16,
                    "there is no component separator, so composites cannot be split");
        } else if (isa.delimiters().component() == Delimiters.NONE) {
            String problem = Text.quote(component) + " cannot separate components, so composites cannot be split";
            warn(Fault.COMPONENT_SEPARATOR_INVALID, 16, problem);
        }
    }

    private InterchangeHeader interchange(Delimiters delimiters) {
        require(get(5).length() == 2, Fault.SENDER_QUALIFIER_INVALID, 5, "a two-character qualifier");
        require(fits(6, 1, 15), Fault.SENDER_INVALID, 6, "an id of 1 to 15 characters");
        require(get(7).length() == 2, Fault.RECEIVER_QUALIFIER_INVALID, 7, "a two-character qualifier");
        require(fits(8, 1, 15), Fault.RECEIVER_INVALID, 8, "an id of 1 to 15 characters");
        require(Moments.isDate(get(9)), Fault.INTERCHANGE_DATE_INVALID, 9, "a calendar date (YYMMDD)");
        require(Moments.isTime(get(10)), Fault.INTERCHANGE_TIME_INVALID, 10, "a time of day (HHMM)");
        require(
                fits(12, 5, 5) && Text.isDigits(get(12)),
                Fault.INTERCHANGE_VERSION_INVALID,
                12,
                "a five-digit version");
        require(isControl(13), Fault.INTERCHANGE_CONTROL_INVALID, 13, "a control number of nine digits");
        require(List.of("0", "1").contains(get(14)), Fault.ACKNOWLEDGMENT_REQUEST_INVALID, 14, "0 or 1");
        require(List.of("P", "T", "I").contains(get(15)), Fault.USAGE_INVALID, 15, "P, T or I");
        checkCodes(delimiters);
        // Should a policy let a doubtful ISA15 pass, its data must not be taken for production.
        Usage usage = get(15).equals("P") ? Usage.PRODUCTION : get(15).equals("I") ? Usage.INFORMATION : Usage.TEST;
        return new InterchangeHeader(
                new Credentials(secretQualifier(1), get(2), secretQualifier(3), get(4)),
                new Identity(get(5), get(6)),
                new Identity(get(7), get(8)),
                get(9),
                get(10),
                get(12),
                isControl(13) ? Text.padLeft(get(13), 9) : get(13),
                get(14).equals("1"),
                usage,
                delimiters);
    }

    /** Warns of values that have the right form, but that X12 does not list. */
    private void checkCodes(Delimiters delimiters) {
        checkQualifier(1, secretQualifier(1), AUTHORIZATION_QUALIFIER, Fault.AUTHORIZATION_QUALIFIER_INVALID);
        checkQualifier(3, secretQualifier(3), PASSWORD_QUALIFIER, Fault.PASSWORD_QUALIFIER_INVALID);
        if (fits(5, 2, 2)) {
            checkQualifier(5, get(5), PARTY_QUALIFIER, Fault.SENDER_QUALIFIER_INVALID);
        }
        if (fits(7, 2, 2)) {
            checkQualifier(7, get(7), PARTY_QUALIFIER, Fault.RECEIVER_QUALIFIER_INVALID);
        }
        String version = get(12);
        if (!CONTROL_VERSION.matcher(version).matches()) {
            if (fits(12, 5, 5) && Text.isDigits(version)) {
                warn(Fault.INTERCHANGE_VERSION_UNKNOWN, 12, Text.quote(version) + " is no control version of X12");
            }
        } else if (Releases.hasRepeats(version) ? delimiters.repetition() == Delimiters.NONE : !get(11).equals("U")) {
            String expected = Releases.hasRepeats(version) ? "a repetition separator" : "U";
            warn(
                    Fault.STANDARDS_IDENTIFIER_INVALID,
                    11,
                    Text.quote(get(11)) + " is not " + expected + ", which control version " + version + " has here");
        }
    }

    /** A TA1 has a code for each qualifier, so the finding takes that of the element's own fault. */
    private void checkQualifier(int element, String qualifier, Pattern known, Fault coded) {
        if (!known.matcher(qualifier).matches()) {
            String subject = fits(element, 0, 2) ? Text.quote(qualifier) : "the value";
            findings.accept(new Finding(
                    Severity.WARNING,
                    Fault.INTERCHANGE_QUALIFIER_UNKNOWN,
                    coded.code(),
                    Place.ofElement(0, tag, element),
                    "",
                    subject + " is no qualifier that X12 has for this element"));
        }
    }

    /** ISA01 or ISA03, which are shown freely. A longer one may have run into its secret, so it is not kept. */
    private String secretQualifier(int element) {
        return get(element).length() > 2 ? "XX" : get(element);
    }

    static GroupHeader group(Segment gs, Consumer<Finding> findings) {
        HeaderChecks whole = of(gs, 9, findings);
        List<String> kept = new ArrayList<>();
        for (int element = 1; element <= whole.values.size(); element++) {
            String value = whole.get(element);
            if (value.length() > LONGEST_GROUP_VALUE) {
                String problem = "the value has more than " + LONGEST_GROUP_VALUE + " characters";
                findings.accept(Finding.error(Fault.GROUP_UNSUPPORTED, Place.ofElement(0, "GS", element), "", problem));
            }
            kept.add(Text.shorten(value, LONGEST_GROUP_VALUE));
        }
        return new HeaderChecks(findings, whole.tag, kept).group();
    }

    private GroupHeader group() {
        require(
                fits(1, 2, 2) && Text.isFunctionalId(get(1)),
                Fault.GROUP_UNSUPPORTED,
                1,
                "a two-character functional identifier");
        require(isControl(6), Fault.GROUP_CONTROL_INVALID, 6, "a control number of 1 to 9 digits");
        require(Releases.isVersion(get(8)), Fault.GROUP_VERSION_UNSUPPORTED, 8, "a release, such as 004010");
        prefer(fits(2, 2, 15), 2, "an application code of 2 to 15 characters");
        prefer(fits(3, 2, 15), 3, "an application code of 2 to 15 characters");
        prefer(Moments.isDate(get(4)), 4, "a calendar date");
        prefer(Moments.isTime(get(5)), 5, "a time of day");
        prefer(get(7).equals("X") || get(7).equals("T"), 7, "X or T");
        prefer(get(9).isEmpty(), 9, "part of a GS, which has 8 elements");
        return new GroupHeader(get(1), get(2), get(3), get(4), get(5), get(6), get(7), get(8));
    }

    /** ISB and ISE. */
    static void serviceRequest(Segment segment, Consumer<Finding> findings) {
        HeaderChecks checks = of(segment, 3, findings);
        if (segment.tag().equals("ISB")) {
            checks.require(checks.fits(1, 1, 1), Fault.SERVICE_GRADE_INVALID, 1, "a one-character grade of service");
        } else {
            checks.require(Moments.isDate(checks.get(1)), Fault.DELIVERY_DATE_INVALID, 1, "a calendar date");
            checks.require(Moments.isTime(checks.get(2)), Fault.DELIVERY_TIME_INVALID, 2, "a time of day");
            boolean timeCode = checks.get(3).isEmpty() || checks.fits(3, 2, 2);
            checks.require(timeCode, Fault.DELIVERY_TIME_CODE_INVALID, 3, "a two-character time code");
        }
    }

    private String get(int element) {
        return values.get(element - 1);
    }

    private boolean fits(int element, int min, int max) {
        return get(element).length() >= min && get(element).length() <= max;
    }

    private boolean isControl(int element) {
        return fits(element, 1, 9) && Text.isDigits(get(element));
    }

    private void require(boolean holds, Fault fault, int element, String expected) {
        if (!holds) {
            String value = get(element);
            findings.accept(Finding.error(
                    fault, Place.ofElement(0, tag, element), value, Text.quote(value) + " is not " + expected));
        }
    }

    private void prefer(boolean holds, int element, String expected) {
        if (!holds) {
            warn(Fault.GROUP_HEADER_IRREGULAR, element, Text.quote(get(element)) + " is not " + expected);
        }
    }

    /** Carries no value, since ISA02 and ISA04 are secrets. */
    private void warn(Fault fault, int element, String message) {
        findings.accept(Finding.warning(fault, Place.ofElement(0, tag, element), "", message));
    }
}
