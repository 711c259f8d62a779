package io.camelx12.gateway.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ResourceHelper;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RouteOutlinesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            true  | {log: before}, {process: {ref: commit}}
            true  | {process: {ref: '#bean:commit'}}
            false | {process: {ref: commit}}, {log: after}
            false | {process: {ref: commit}}, {log: between}, {process: {ref: commit}}
            false | {onCompletion: {steps: [{log: after}]}}, {process: {ref: commit}}
            false | {doTry: {steps: [{process: {ref: commit}}], doFinally: {steps: [{log: after}]}}}
            false | {log: only}
            """)
    void aRouteEndsWithAStepOnlyIfNothingCanFollowIt(boolean ends, String steps) throws Exception {
        try (DefaultCamelContext camel = new DefaultCamelContext()) {
            RouteOutlines outlines = new RouteOutlines(camel);
            assertThat(outlines.endsWith("direct:in", "commit")).isFalse();

            String yaml = "- route: {from: {uri: 'direct:in', steps: [" + steps + "]}}";
            PluginHelper.getRoutesLoader(camel).loadRoutes(ResourceHelper.fromString("in.yaml", yaml));

            assertThat(outlines.endsWith("direct:in", "commit")).isEqualTo(ends);
        }
    }
}
