package io.camelx12.gateway;

import io.camelx12.gateway.config.Configuration;
import io.camelx12.gateway.config.ConfigurationException;
import io.camelx12.schema.internal.TextFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.camel.CamelContext;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ResourceHelper;
import org.springframework.core.NestedExceptionUtils;

/** The YAML files of routes/, loaded one by one so that a mistake is reported with its file. */
record RouteFiles(Path folder) {
    /** The routes that the gateway's own threads call. */
    private static final List<String> REQUIRED = List.of("direct://interchange", "direct://delivery");

    void loadInto(CamelContext camel) {
        for (Path file : Configuration.yamlFilesIn(folder)) {
            try {
                String name = file.getFileName().toString().replaceFirst("\\.[^.]*$", ".yaml");
                String text = TextFiles.decode(Files.readAllBytes(file));
                PluginHelper.getRoutesLoader(camel).loadRoutes(ResourceHelper.fromString(name, text));
            } catch (Exception e) {
                throw new ConfigurationException(
                        file + ": "
                                + NestedExceptionUtils.getMostSpecificCause(e).getMessage(),
                        e);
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
}
