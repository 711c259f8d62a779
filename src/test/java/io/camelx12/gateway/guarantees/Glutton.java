package io.camelx12.gateway.guarantees;

import java.io.IOException;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;

/** An integrator's step that asks for more memory than there is, when it meets one order. */
public final class Glutton implements Processor {
    static final String NUMBER = "GLUTTON";

    static void addTo(Site site) throws IOException {
        String keep = "        - process: {ref: keep}";
        String step = "        - process: {ref: '#class:" + Glutton.class.getName() + "'}\n";
        site.edit("routes/inbound.yaml", keep, step + keep);
    }

    @Override
    public void process(Exchange exchange) {
        if (NUMBER.equals(exchange.getMessage().getHeader("X12Number"))) {
            exchange.getMessage().setBody(new long[1 << 30]);
        }
    }
}
