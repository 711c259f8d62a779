package io.camelx12.camel;

import org.apache.camel.Category;
import org.apache.camel.Consumer;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.UriEndpoint;
import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriPath;
import org.apache.camel.support.DefaultEndpoint;

/** Validate, convert and acknowledge X12 EDI transactions. */
@UriEndpoint(
        firstVersion = "0.1.0",
        scheme = "x12",
        title = "X12",
        syntax = "x12:operation",
        producerOnly = true,
        remote = false,
        category = {Category.TRANSFORMATION, Category.VALIDATION},
        headersClass = X12Headers.class)
public class X12Endpoint extends DefaultEndpoint {
    @UriPath(description = "What to do with the message.", enums = "validate,json,xml,edi,acknowledge,advise")
    @Metadata(required = true)
    private final X12Operation operation;

    @UriParam
    private X12Configuration configuration = new X12Configuration();

    X12Endpoint(String uri, X12Component component, X12Operation operation) {
        super(uri, component);
        this.operation = operation;
    }

    @Override
    public Producer createProducer() {
        return new X12Producer(this, ((X12Component) getComponent()).settings(configuration));
    }

    @Override
    public Consumer createConsumer(Processor processor) {
        throw new UnsupportedOperationException("an x12: endpoint cannot start a route: use it in to(...)");
    }

    @Override
    public boolean isRemote() {
        return false;
    }

    public X12Operation getOperation() {
        return operation;
    }

    public X12Configuration getConfiguration() {
        return configuration;
    }

    /** All the options at once. */
    public void setConfiguration(X12Configuration configuration) {
        this.configuration = configuration;
    }
}
