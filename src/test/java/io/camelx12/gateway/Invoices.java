package io.camelx12.gateway;

/** Canonical invoices, as an application puts them on x12.out. */
public final class Invoices {
    private Invoices() {}

    /** A valid one. As X12 its segments are ST, BIG, N1, IT1, IT1, TDS, CTT and SE. */
    public static String to(String partner, String number) {
        return """
                {"type": "invoice", "envelope": {"partner": "%s"},
                 "document": {"invoiceDate": "2026-12-10", "invoiceNumber": "%s", "orderNumber": "PO-7731",
                   "parties": [{"role": "ST", "name": "ISAAC DEPOT"}],
                   "lines": [{"quantity": 2, "unit": "EA", "unitPrice": 3.50},
                             {"quantity": 1, "unit": "CA", "unitPrice": 88.88}],
                   "totals": {"amount": 95.88}}}""".formatted(partner, number);
    }
}
