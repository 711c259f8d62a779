package io.camelx12.gateway.receipts;

import io.camelx12.ack.internal.DeliveryNotice;
import io.camelx12.ack.internal.InterchangeReceipt;
import io.camelx12.camel.X12Properties;
import io.camelx12.gateway.inbound.Admission;
import io.camelx12.gateway.inbound.Reception;
import io.camelx12.gateway.inbound.Steps;
import io.camelx12.gateway.ledger.Interchanges;
import io.camelx12.gateway.ledger.Ledger;
import io.camelx12.syntax.Interchange;
import io.camelx12.syntax.Transaction;
import io.camelx12.validation.Verdict;
import java.util.List;
import org.apache.camel.Processor;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The steps of routes/inbound.yaml that read receipts. Only those in a sound, admitted interchange count. */
@Configuration(proxyBeanMethods = false)
class ReceiptSteps {
    private final Ledger ledger;
    private final Explaining explaining;
    private final ReceiptBook book;

    ReceiptSteps(Ledger ledger, Explaining explaining, ReceiptBook book) {
        this.ledger = ledger;
        this.explaining = explaining;
        this.book = book;
    }

    @Bean
    Processor matchNotices() {
        return exchange -> {
            Reception reception = Reception.of(exchange);
            if (!isSound(reception) || wasReadBefore(reception)) {
                return;
            }
            Interchange interchange = reception.incoming().interchange();
            for (InterchangeReceipt ta1 : InterchangeReceipt.in(interchange)) {
                keep(reception, null, List.of(matching(reception).ofTa1(ta1)));
            }
            for (DeliveryNotice ta3 : DeliveryNotice.in(interchange)) {
                keep(
                        reception,
                        null,
                        List.of(matching(reception)
                                .ofTa3(ta3, reception.incoming().partners())));
            }
        };
    }

    /** A 997 with faults of its own is still read, as nobody will correct it. A rejected 824 will be sent again. */
    @Bean
    Processor matchReceipt() {
        return exchange -> {
            if (!(exchange.getProperty(X12Properties.VERDICT) instanceof Verdict verdict
                    && exchange.getProperty(Steps.DOCUMENT) instanceof Long document)) {
                throw new IllegalStateException("the step matchReceipt must come after identify");
            }
            Reception reception = Reception.of(exchange);
            Transaction transaction = verdict.transaction();
            String set = transaction.set();
            if (set.equals("824") && verdict.isAccepted()) {
                keep(reception, document, matching(reception).ofAdvice(transaction));
            } else if ((set.equals("997") || set.equals("999"))
                    && transaction.isReadable()
                    && isSound(reception)
                    && !wasReadBefore(reception)) {
                keep(reception, document, List.of(matching(reception).ofAcknowledgment(transaction)));
            }
        };
    }

    private static boolean isSound(Reception reception) {
        return reception.admission().state() == Admission.State.ACCEPTED;
    }

    private static boolean wasReadBefore(Reception reception) {
        Interchanges.Earlier earlier = reception.incoming().earlier();
        return earlier != null && earlier.id() == reception.id();
    }

    private Matching matching(Reception reception) {
        SentRecords sent = new SentRecords(
                ledger,
                reception.partner().name(),
                reception.incoming().interchange().header().usage());
        return new Matching(sent, explaining);
    }

    private void keep(Reception reception, @Nullable Long document, List<Match> matches) {
        ReceiptBook.Source source = new ReceiptBook.Source(reception.partner().name(), reception.id(), document);
        reception.inCommit(sql -> matches.forEach(match -> book.add(sql, source, match)));
    }
}
