package io.camelx12.schema.internal;

import io.camelx12.syntax.Transaction;
import io.camelx12.syntax.internal.SegmentTable;
import io.camelx12.syntax.internal.Tags;
import io.camelx12.syntax.internal.Text;
import org.jspecify.annotations.Nullable;

/** An element named the usual way, such as BEG03. */
public record Reference(String tag, int element) {

    /** Null if the text is not a tag and two digits. */
    public static @Nullable Reference parse(String text) {
        if (text.length() < 4) {
            return null;
        }
        String tag = text.substring(0, text.length() - 2);
        long element = Text.number(text.substring(tag.length()));
        return Tags.pack(tag) == Tags.MALFORMED || element < 1 ? null : new Reference(tag, (int) element);
    }

    /** The value in the first segment with this tag, or empty. */
    public String first(Transaction transaction) {
        SegmentTable table = transaction.table();
        int packed = Tags.pack(tag);
        for (int segment = 0; segment < table.size(); segment++) {
            if (table.tag(segment) == packed) {
                return table.text(
                        segment, element, transaction.interchange().header().delimiters());
            }
        }
        return "";
    }
}
