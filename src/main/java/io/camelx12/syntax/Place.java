package io.camelx12.syntax;

import java.util.Locale;

/**
 * Where in a transaction or envelope a finding is. A number is 0, and a text empty, where it does not apply.
 *
 * @param segment the position in the transaction, counting ST as 1
 * @param tag the segment's tag, which for a missing segment is not the tag at that position
 * @param element the element's position in the segment
 * @param component the component's position in the element
 * @param repeat which repeat of the element, from 1
 * @param number the element's number in the X12 dictionary
 * @param name the element's name in canonical JSON
 */
public record Place(int segment, String tag, int element, int component, int repeat, String number, String name) {
    /** The transaction, group, interchange or file as a whole. */
    public static final Place NONE = ofSegment(0, "");

    public static Place ofSegment(int segment, String tag) {
        return ofElement(segment, tag, 0);
    }

    public static Place ofElement(int segment, String tag, int element) {
        return new Place(segment, tag, element, 0, 0, "", "");
    }

    /** The usual short form, such as {@code DTM}, {@code DTM02} or {@code REF04-01}. */
    public String reference() {
        if (element == 0) {
            return tag;
        }
        String reference = String.format(Locale.ROOT, "%s%02d", tag, element);
        return component == 0 ? reference : String.format(Locale.ROOT, "%s-%02d", reference, component);
    }

    /** Such as {@code segment 5 (DTM), DTM02 date}. */
    @Override
    public String toString() {
        if (segment == 0) {
            return reference();
        }
        String text = "segment " + segment + " (" + tag + ")";
        return element == 0 ? text : (text + ", " + reference() + " " + name).stripTrailing();
    }
}
