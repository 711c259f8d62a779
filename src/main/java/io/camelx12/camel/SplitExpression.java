package io.camelx12.camel;

import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.support.ExpressionAdapter;

/** The transactions of a body, for the splitter. */
final class SplitExpression extends ExpressionAdapter {
    @Override
    public void init(CamelContext context) {
        super.init(context);
        // A mistake in the component's options should stop the start, not the first message.
        X12Component.of(context).settings();
    }

    @Override
    public Object evaluate(Exchange exchange) {
        return Split.begin(exchange, X12Component.of(exchange.getContext()).settings());
    }

    @Override
    public String toString() {
        return "x12(transactions)";
    }
}
