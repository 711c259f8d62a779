package io.camelx12.gateway;

import io.camelx12.gateway.config.Configuration;
import io.camelx12.gateway.config.ConfigurationException;
import io.camelx12.schema.internal.TextFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.camel.CamelContext;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ResourceHelper;
import org.springframework.core.NestedExceptionUtils;

/** The YAML files of routes/, loaded one by one so that a mistake is reported with its file. */
record RouteFiles(Path folder) {
    /** The routes that the gateway's own threads call. */
    private static final List<String> REQUIRED =
            List.of("direct://interchange", "direct://outbound", "direct://advice", "direct://delivery");

    private static final Pattern LINE = Pattern.compile("(line \\d+), column");

    void loadInto(CamelContext camel) {
        for (Path file : Configuration.yamlFilesIn(folder)) {
            try {
                String name = file.getFileName().toString().replaceFirst("\\.[^.]*$", ".yaml");
                String text = TextFiles.decode(Files.readAllBytes(file));
                PluginHelper.getRoutesLoader(camel).loadRoutes(ResourceHelper.fromString(name, text));
            } catch (Exception e) {
                throw new ConfigurationException(file + ": " + explanation(e), e);
            }
        }
        for (String endpoint : REQUIRED) {
            if (camel.getRoutes().stream()
                    .noneMatch(route -> route.getEndpoint().getEndpointBaseUri().equals(endpoint))) {
                throw new ConfigurationException(folder + ": no route is from " + endpoint.replace("//", "")
                        + "; 'x12 init' writes the gateway's routes to start from");
            }
        }
    }

    /** The innermost message has the cause, and the innermost that names a line has the place. */
    private static String explanation(Exception failure) {
        String place = "";
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            Matcher line = LINE.matcher(String.valueOf(cause.getMessage()));
            place = line.find() ? line.group(1) + ": " : place;
        }
        String cause = String.valueOf(
                NestedExceptionUtils.getMostSpecificCause(failure).getMessage());
        return place + cause.strip();
    }
}
