package io.camelx12.gateway.outbound;

import io.camelx12.gateway.ledger.Outbox;
import io.camelx12.gateway.ledger.Sql;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Puts on x12.dead a message that is no outbound document, in the same form as those that are. */
@Component
public final class DeadLetters {
    private static final Logger LOG = LoggerFactory.getLogger(DeadLetters.class);

    private final Outbox outbox;
    private final Reports reports;

    DeadLetters(Outbox outbox, Reports reports) {
        this.outbox = outbox;
        this.reports = reports;
    }

    /** It is published once this transaction commits. */
    public void add(Sql sql, String queue, Submission message, String reason) {
        outbox.add(sql, Submissions.NOBODY, List.of(reports.dead(queue, reason, message)));
        sql.afterCommit(() -> LOG.warn("A message for {} cannot be sent; x12.dead has it, with the reason", queue));
    }
}
