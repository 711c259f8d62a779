package io.camelx12.validation.internal;

import io.camelx12.syntax.Finding;
import io.camelx12.syntax.Place;
import io.camelx12.syntax.Segment;
import io.camelx12.syntax.Severity;
import io.camelx12.syntax.Transaction;
import io.camelx12.syntax.internal.Text;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** A finding as a person reads it, and as a program does. */
public final class FindingText {
    private static final int LONGEST_ELEMENT = 80;
    private static final int MOST_ELEMENTS = 70;

    private FindingText() {}

    /** One line for a finding of a file, interchange or group, which {@code subject} names. */
    public static String describe(String subject, Finding finding) {
        String place = finding.place().toString();
        return Text.printable(subject) + (place.isEmpty() ? "" : ", " + place) + ": "
                + (finding.severity() == Severity.WARNING ? "warning: " : "") + finding.message();
    }

    public static String describe(Transaction transaction, Finding finding) {
        String line = describe(transaction.interchange().source() + ": " + transaction, finding);
        Place place = finding.place();
        if (place.segment() < 1 || place.segment() > transaction.table().size()) {
            return line;
        }
        Segment segment = transaction.segments().get(place.segment() - 1);
        if (!segment.tag().equals(place.tag()) && finding.value().isEmpty()) {
            return line;
        }
        String separator = Text.printable(
                String.valueOf(transaction.interchange().header().delimiters().element()));
        StringBuilder text = new StringBuilder();
        String marks = "";
        for (int element = 0;
                element <= Math.min(Math.max(segment.size(), place.element()), MOST_ELEMENTS);
                element++) {
            text.append(element == 0 ? "" : separator);
            String value = Text.printable(Text.shorten(segment.get(element), LONGEST_ELEMENT));
            if (element == place.element()) {
                marks = " ".repeat(text.codePointCount(0, text.length()))
                        + "^".repeat(Math.max(1, value.codePointCount(0, value.length())));
            }
            text.append(value);
        }
        return line + "\n  " + text + (marks.isEmpty() ? "" : "\n  " + marks);
    }

    /** The fields of a finding in JSON and XML, in order. What does not apply is left out. */
    public static Map<String, Object> fields(Finding finding) {
        Place place = finding.place();
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("severity", finding.severity().name().toLowerCase(Locale.ROOT));
        fields.put("fault", finding.fault().id());
        fields.put("code", finding.code());
        fields.put("segment", place.tag());
        fields.put("position", place.segment());
        fields.put("element", place.element() == 0 ? "" : place.reference());
        fields.put("repeat", place.repeat());
        fields.put("field", place.name());
        fields.put("value", finding.value());
        fields.put("message", finding.message());
        fields.values().removeIf(value -> value.equals("") || value.equals(0));
        return fields;
    }
}
