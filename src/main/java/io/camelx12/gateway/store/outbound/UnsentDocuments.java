package io.camelx12.gateway.store.outbound;

import static java.util.Objects.requireNonNullElse;

import io.camelx12.gateway.store.Columns;
import io.camelx12.gateway.store.Ledger;
import io.camelx12.gateway.store.PurgeRule;
import io.camelx12.gateway.store.Sql;
import io.camelx12.gateway.store.Table;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** The outbound documents that wait for their interchange. Those of one partner and kind may share one. */
@Component
public final class UnsentDocuments implements Table {

    private final Ledger ledger;
    private final Clock clock;

    /** A partner's waiting documents of one kind: how many there are, and since when the first has waited. */
    public record Waiting(String partner, String kind, int size, Instant since) {}

    public UnsentDocuments(Ledger ledger, Clock clock) {
        this.ledger = ledger;
        this.clock = clock;
    }

    /** Has documents wait, each with its kind. */
    public void add(Sql sql, Map<SentDocument, String> kinds) {
        List<@Nullable Object[]> rows = new ArrayList<>();
        kinds.forEach(
                (document, kind) -> rows.add(new Object[] {document.id(), document.partner(), kind, clock.instant()}));
        sql.batch("INSERT INTO unsent VALUES (?, ?, ?, ?)", rows);
    }

    /** Oldest first. */
    public List<Waiting> waiting() {
        String query = """
                SELECT partner, kind, COUNT(*) AS size, MIN(created_at) AS since FROM unsent
                GROUP BY partner, kind ORDER BY MIN(id)""";
        return ledger.read(sql -> sql.list(
                query,
                (row, at) -> new Waiting(
                        row.getString("partner"),
                        row.getString("kind"),
                        row.getInt("size"),
                        Columns.time(row, "since"))));
    }

    /** A partner's oldest, of one kind or, if that is null, of any. */
    public List<SentDocument> oldest(String partner, @Nullable String kind, int most) {
        String query = SentDocument.QUERY
                + "d.id IN (SELECT id FROM unsent WHERE partner = ? AND ? IN ('', kind) ORDER BY id LIMIT ?) ORDER BY d.id";
        return ledger.read(
                sql -> sql.list(query, (row, at) -> SentDocument.of(row), partner, requireNonNullElse(kind, ""), most));
    }

    /** Ends the documents' wait. The commit fails if another node has done so for any. */
    public void remove(Sql sql, List<SentDocument> documents) {
        List<@Nullable Object[]> rows = new ArrayList<>();
        documents.forEach(document -> rows.add(new Object[] {document.id()}));
        sql.updateEach("document", "DELETE FROM unsent WHERE id = ?", rows);
    }

    @Override
    public List<PurgeRule> purgeRules() {
        // A row goes when its document is enveloped or fails.
        return List.of(PurgeRule.never("unsent"));
    }

    @Override
    public List<String> payloadHolds() {
        return List.of("p.id IN (SELECT d.json_payload FROM unsent u JOIN documents d ON d.id = u.id)");
    }
}
