package io.camelx12.gateway.guarantees;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Compares what the partners and the application sent with what they got. It sees only what they see, and reads X12 by
 * splitting it, so it shares neither the ledger nor a parser with the gateway.
 */
final class Audit {
    static final String ORDERS = "x12.in.purchaseOrder";
    static final String REJECTED = "x12.rejected";
    static final String STATUS = "x12.status";
    static final String DEAD = "x12.dead";

    private final Map<String, Order> orders = new HashMap<>();
    private final Map<String, String> owedAnswers = new LinkedHashMap<>();
    private final Map<String, String> owedInvoices = new HashMap<>();
    private final Set<String> owedStatuses = new HashSet<>();
    private final Set<String> invoices = new HashSet<>();
    private final Set<String> groups = new HashSet<>();
    private final Map<String, String> firstSeen = new HashMap<>();
    private final Map<String, Integer> latestOrder = new HashMap<>();
    private final Set<String> owedOrders = new HashSet<>();
    private final List<String> breaches = new ArrayList<>();
    private int repeatedMessages;
    private int repeatedFiles;
    private int files;
    private int overtaken;

    private record Order(String partner, String queue, int place) {}

    /** How much was sent, how much came more than once, and how many orders came after a later one of their sender. */
    record Totals(
            int orders, int groups, int invoices, int files, int repeatedMessages, int repeatedFiles, int overtaken) {}

    synchronized void sentOrder(String partner, String number, boolean valid) {
        orders.put(number, new Order(partner, valid ? ORDERS : REJECTED, orders.size()));
        owedOrders.add(number);
    }

    synchronized void sentGroup(String partner, int control, int size, int valid) {
        groups.add(partner + " " + control);
        owedAnswers.put(partner + " " + control, size + "*" + size + "*" + valid);
    }

    /** From here on the invoice may leave, once. */
    synchronized void sendingInvoice(String number) {
        invoices.add(number);
    }

    /** The broker has confirmed it, so it must leave. */
    synchronized void sentInvoice(String partner, String number) {
        if (!firstSeen.containsKey("invoice " + number)) {
            owedInvoices.put(number, partner);
        }
        owedStatuses.add(number);
    }

    synchronized void gotMessage(String queue, String id, String number, String status, String body) {
        if (!isNew("X12MessageId " + id, queue + " " + body.hashCode(), "is on two different messages")) {
            repeatedMessages++;
        } else if (queue.equals(STATUS)) {
            isNew("status " + status + " of " + number, id, "came under two ids");
            if (status.equals("accepted")) {
                owedStatuses.remove(number);
            }
        } else {
            gotOrder(queue, id, number);
        }
    }

    private void gotOrder(String queue, String id, String number) {
        Order order = orders.get(number);
        if (order == null || !order.queue().equals(queue)) {
            breaches.add(number + " does not belong on " + queue);
            return;
        }
        isNew("order " + number, id, "came under two ids");
        owedOrders.remove(number);
        if (latestOrder.merge(order.partner() + queue, order.place(), Math::max) > order.place()) {
            overtaken++;
        }
    }

    /** Returns whether the partner has not had this interchange before. */
    synchronized boolean gotFile(String partner, String x12) {
        String control = partner + " ISA13 " + x12.split("\\*", 15)[13];
        if (!isNew(control, x12, "is on two different interchanges")) {
            repeatedFiles++;
            return false;
        }
        files++;
        String group = "";
        for (String segment : x12.split("~\\s*")) {
            String[] elements = segment.split("\\*");
            switch (elements[0]) {
                case "GS" -> isNew(partner + " GS06 " + elements[6], control, "is in two different interchanges");
                case "TA1" -> require(elements[4].equals("A"), partner + " got " + segment);
                case "AK1" -> group = partner + " " + elements[2];
                case "AK9" -> gotAnswer(group, control, segment);
                case "BIG" -> gotInvoice(elements[2], control);
                default -> {}
            }
        }
        require(x12.matches("(?s).*~\\s*IEA\\*\\d+\\*\\d{9}~\\s*"), control + " is cut short");
        return true;
    }

    private void gotAnswer(String group, String control, String ak9) {
        require(groups.contains(group), "group " + group + " was acknowledged, but never sent");
        isNew("the 997 for group " + group, control, "is in two different interchanges");
        String counts = owedAnswers.remove(group);
        require(counts == null || ak9.endsWith("*" + counts), "group " + group + " got " + ak9 + ", not " + counts);
    }

    private void gotInvoice(String number, String control) {
        require(invoices.contains(number), "invoice " + number + " left, but was never sent");
        require(firstSeen.put("invoice " + number, control) == null, "invoice " + number + " left twice");
        owedInvoices.remove(number);
    }

    /** A thing that is seen again must be as it was the first time. */
    private boolean isNew(String thing, String content, String otherwise) {
        String first = firstSeen.putIfAbsent(thing, content);
        require(first == null || first.equals(content), thing + " " + otherwise);
        return first == null;
    }

    private void require(boolean condition, String breach) {
        if (!condition) {
            breaches.add(breach);
        }
    }

    synchronized long unansweredGroups(String partner) {
        return owedAnswers.keySet().stream()
                .filter(group -> group.startsWith(partner + " "))
                .count();
    }

    synchronized long answeredGroups(String partner) {
        return groups.stream().filter(group -> group.startsWith(partner + " ")).count() - unansweredGroups(partner);
    }

    synchronized long unsentInvoices(String partner) {
        return owedInvoices.values().stream().filter(partner::equals).count();
    }

    /** Whether something has come that should not have, which no wait can mend. */
    synchronized boolean isBreached() {
        return !breaches.isEmpty();
    }

    /** The first few of each kind. Empty once everything has arrived, and nothing has come that should not have. */
    synchronized List<String> problems() {
        List<String> problems = new ArrayList<>(breaches.stream().limit(20).toList());
        Map.of(
                        "order %s is lost",
                        owedOrders,
                        "group %s is not acknowledged",
                        owedAnswers.keySet(),
                        "invoice %s is lost",
                        owedInvoices.keySet(),
                        "invoice %s was never reported as accepted",
                        owedStatuses)
                .forEach((form, owed) -> owed.stream().limit(5).forEach(it -> problems.add(form.formatted(it))));
        return problems;
    }

    synchronized Totals totals() {
        return new Totals(
                orders.size(), groups.size(), invoices.size(), files, repeatedMessages, repeatedFiles, overtaken);
    }
}
