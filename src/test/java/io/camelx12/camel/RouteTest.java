package io.camelx12.camel;

import static org.assertj.core.api.Assertions.assertThat;

import io.camelx12.Edi;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.camel.Exchange;
import org.apache.camel.builder.LambdaRouteBuilder;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.test.junit5.CamelTestSupport;

/** A Camel context to which each test adds its own route, and orders to send through it. */
abstract class RouteTest extends CamelTestSupport {
    static final String INVOICE = """
            {"type": "invoice", "document": {"invoiceDate": "2026-12-01", "invoiceNumber": "INV-1",
              "lines": [{"lineNumber": "1", "quantity": 2, "unit": "EA", "unitPrice": 3.5}], "totals": {"amount": 7.00}}}
            """;

    @Override
    public boolean isUseRouteBuilder() {
        return false;
    }

    void routes(LambdaRouteBuilder routes) throws Exception {
        RouteBuilder.addRoutes(context, routes);
        context.start();
    }

    /** An interchange with an order for each number. One whose number starts with BAD has an impossible date. */
    static String orders(int control, String... numbers) {
        String isa = String.format(Locale.ROOT, "%09d", control);
        StringBuilder text = new StringBuilder(Edi.ISA.replace("000000041", isa));
        text.append("GS*PO*NWAPP*GWAPP*20261201*0930*" + control + "*X*004010~");
        for (int i = 0; i < numbers.length; i++) {
            text.append(String.format(
                    Locale.ROOT,
                    "ST*850*%1$04d~BEG*00*SA*%2$s**%3$s~PO1*1*2*EA*3.5~SE*4*%1$04d~",
                    i + 1,
                    numbers[i],
                    numbers[i].startsWith("BAD") ? "20260231" : "20261119"));
        }
        return text + "GE*" + numbers.length + "*" + control + "~IEA*1*" + isa + "~";
    }

    static String orders(String... numbers) {
        return orders(41, numbers);
    }

    Exchange send(Object body) {
        return template.send("direct:in", exchange -> exchange.getIn().setBody(body));
    }

    /** The body that comes back, which must not be a failure. */
    String reply(Object body) {
        Exchange done = send(body);
        assertThat(done.getException()).isNull();
        return done.getMessage().getBody(String.class);
    }

    List<Exchange> received(String mock) {
        return getMockEndpoint("mock:" + mock).getReceivedExchanges();
    }

    List<String> bodies(String mock) {
        return received(mock).stream()
                .map(each -> each.getMessage().getBody(String.class))
                .toList();
    }

    List<Object> headers(String mock, String name) {
        return received(mock).stream()
                .map(each -> each.getMessage().getHeader(name))
                .toList();
    }

    /** The verdicts of an acknowledgment: its TA1, AK5 and AK9 segments. */
    static List<String> verdicts(String acknowledgment) {
        return Arrays.stream(acknowledgment.split("~"))
                .map(String::strip)
                .filter(segment -> segment.matches("(TA1|[AI]K5|AK9)\\*.*"))
                .toList();
    }
}
