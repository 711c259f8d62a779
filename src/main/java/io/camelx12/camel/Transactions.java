package io.camelx12.camel;

import io.camelx12.syntax.Finding;
import io.camelx12.syntax.Interchange;
import io.camelx12.syntax.Transaction;
import io.camelx12.syntax.X12Reader;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.RandomAccess;

/** All the transactions of a message, in memory: what the data format gives. Each knows its envelopes. Immutable. */
public final class Transactions extends AbstractList<Transaction> implements RandomAccess {
    private final List<Interchange> interchanges = new ArrayList<>();
    private final List<Transaction> transactions = new ArrayList<>();
    private final List<Finding> findings;

    Transactions(X12Reader reader) {
        for (Interchange interchange = reader.next(); interchange != null; interchange = reader.next()) {
            take(interchange);
        }
        this.findings = reader.findings();
    }

    Transactions(Interchange interchange) {
        take(interchange);
        this.findings = List.of();
    }

    Transactions(List<Transaction> chosen) {
        transactions.addAll(chosen);
        interchanges.addAll(
                chosen.stream().map(Transaction::interchange).distinct().toList());
        this.findings = List.of();
    }

    private void take(Interchange interchange) {
        interchanges.add(interchange);
        interchange.groups().forEach(group -> group.transactions().forEach(transactions::add));
    }

    /** The interchanges, those without transactions included, such as a lone TA1. */
    public List<Interchange> interchanges() {
        return Collections.unmodifiableList(interchanges);
    }

    /** What was found outside any interchange. */
    public List<Finding> findings() {
        return findings;
    }

    @Override
    public Transaction get(int index) {
        return transactions.get(index);
    }

    @Override
    public int size() {
        return transactions.size();
    }
}
