package io.camelx12.gateway.inbound.admit;

import io.camelx12.gateway.config.partner.Partners;
import io.camelx12.gateway.runtime.SafeText;
import io.camelx12.gateway.store.Interchanges.Earlier;
import io.camelx12.gateway.store.Leases.Lease;
import io.camelx12.gateway.store.inbound.StoredFile;
import io.camelx12.syntax.Group;
import io.camelx12.syntax.Interchange;
import io.camelx12.syntax.Transaction;
import java.util.Collections;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * An interchange whose trailers have been checked, and where it came from.
 *
 * @param earlier what was made of it before, if it is being reprocessed
 * @param inFaultyMailbag whether it came in a mailbag that our IA did not accept
 */
public record IncomingInterchange(
        StoredFile file,
        Interchange interchange,
        Partners partners,
        Lease lease,
        @Nullable Earlier earlier,
        boolean inFaultyMailbag) {
    public static final String PROPERTY = "CamelX12Incoming";

    /** Its usage, sender and ISA13, which it shares with any interchange that it may be a repeat of. */
    public String number() {
        return RepeatCheck.numberMark(interchange.header());
    }

    /** Not by flatMap, whose iterator would hold a whole group in memory. */
    public Stream<Transaction> transactions() {
        Iterator<Group> groups = interchange.groups().iterator();
        Iterator<Transaction> all = new Iterator<>() {
            private Iterator<Transaction> group = Collections.emptyIterator();

            @Override
            public boolean hasNext() {
                while (!group.hasNext() && groups.hasNext()) {
                    group = groups.next().transactions().iterator();
                }
                return group.hasNext();
            }

            @Override
            public Transaction next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                return group.next();
            }
        };
        return StreamSupport.stream(Spliterators.spliteratorUnknownSize(all, Spliterator.ORDERED), false);
    }

    /** Fit for a log. */
    @Override
    public String toString() {
        return SafeText.line(file.mailbox() + ": " + file.source() + ": " + interchange);
    }
}
