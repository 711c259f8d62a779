package io.camelx12.gateway.runtime;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.camel.CamelContext;
import org.apache.camel.model.ModelCamelContext;
import org.apache.camel.model.ProcessDefinition;
import org.apache.camel.model.ProcessorDefinition;
import org.apache.camel.model.ProcessorDefinitionHelper;
import org.apache.camel.model.RouteDefinition;
import org.springframework.stereotype.Component;

/** Says how users have arranged the gateway's routes, for work that may be put off only where no step would notice. */
@Component
public final class RouteOutlines {
    private final ModelCamelContext camel;
    private final Map<String, List<String>> steps = new ConcurrentHashMap<>();
    private final Map<String, Long> uses = new ConcurrentHashMap<>();

    RouteOutlines(CamelContext camel) {
        this.camel = (ModelCamelContext) camel;
    }

    /** A loaded route's outermost steps: the bean of each {@code process}, and the kind of any other, such as {@code to}. */
    public List<String> stepsOf(String endpoint) {
        // An empty outline is asked for again, since work can arrive while the routes are still being loaded.
        return steps.compute(
                endpoint,
                (any, known) -> known != null && !known.isEmpty()
                        ? known
                        : camel.getRouteDefinitions().stream()
                                .filter(route -> isFrom(route, endpoint))
                                .flatMap(route -> route.getOutputs().stream())
                                .map(RouteOutlines::name)
                                .toList());
    }

    /** Whether a bean is the last step of this route, stands nowhere else, and has no {@code onCompletion} after it. */
    public boolean endsWith(String endpoint, String bean) {
        List<String> outermost = stepsOf(endpoint);
        return !outermost.isEmpty()
                && outermost.get(outermost.size() - 1).equals(bean)
                && !outermost.contains("onCompletion")
                && uses.computeIfAbsent(bean, this::count) == 1;
    }

    private long count(String bean) {
        return camel.getRouteDefinitions().stream()
                .flatMap(route ->
                        ProcessorDefinitionHelper.filterTypeInOutputs(route.getOutputs(), ProcessDefinition.class)
                                .stream())
                .filter(step -> name(step).equals(bean))
                .count();
    }

    private static boolean isFrom(RouteDefinition route, String endpoint) {
        return route.getEndpointUrl()
                .replace("://", ":")
                .replaceFirst("\\?.*", "")
                .equals(endpoint);
    }

    private static String name(ProcessorDefinition<?> step) {
        return step instanceof ProcessDefinition process
                ? String.valueOf(process.getRef()).replaceFirst("^#(bean:)?", "")
                : step.getShortName();
    }
}
