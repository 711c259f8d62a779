package io.camelx12.gateway.store.orders;

import io.camelx12.gateway.store.DocumentStatus;
import io.camelx12.gateway.store.Sql;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a transaction that stores or changes documents writes for their orders.  */
public record OrderFeed(Sql sql) {
    /** The sets that can change where an order stands. */
    static final List<String> SETS = List.of("850", "875", "860", "855", "865", "856", "810", "880", "820");

    /** Whether a document of this set can change where an order stands. */
    public static boolean concernsOrders(String set) {
        return SETS.contains(set);
    }

    /** Adds what documents name, by their ids. */
    public void addMentions(Map<Long, List<Mention>> mentions) {
        List<@Nullable Object[]> rows = new ArrayList<>();
        mentions.forEach((document, ofDocument) -> {
            for (int position = 0; position < ofDocument.size(); position++) {
                Mention it = ofDocument.get(position);
                rows.add(new Object[] {document, position, it.target(), it.number(), it.release(), it.role()});
            }
        });
        sql.batch("INSERT INTO order_mentions VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING", rows);
    }

    /** For a document that has been judged again. */
    public void replaceMentions(long document, List<Mention> mentions) {
        sql.update("DELETE FROM order_mentions WHERE document_id = ?", document);
        addMentions(Map.of(document, mentions));
        changed(document);
    }

    /** Has a document's orders worked out again. */
    public void changed(long document) {
        staged(0, document, document, 1);
    }

    public void changed(List<Long> documents) {
        List<@Nullable Object[]> rows = new ArrayList<>();
        documents.forEach(document -> rows.add(new Object[] {document, document}));
        sql.batch("INSERT INTO order_changes VALUES (?, ?, 1, 0)", rows);
    }

    /** The same, if the change of status decides whether the document counts. */
    public void changed(long document, DocumentStatus from, DocumentStatus to) {
        if (OrderFacts.STANDING.contains(from) != OrderFacts.STANDING.contains(to)) {
            changed(document);
        }
    }

    /** The same for each of a partner's orders. */
    public void changedOrdersOf(String partner) {
        sql.update("INSERT INTO order_changes SELECT id, id, 1, 0 FROM orders WHERE partner = ?", partner);
    }

    /** The same for an interchange's documents in a range of ids, once the interchange has been committed. */
    public void staged(long interchange, long first, long last, long size) {
        sql.update("INSERT INTO order_changes VALUES (?, ?, ?, ?)", first, last, size, interchange);
    }
}
