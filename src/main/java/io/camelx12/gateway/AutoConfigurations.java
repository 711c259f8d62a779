package io.camelx12.gateway;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.AutoConfigurationImportSelector;
import org.springframework.core.annotation.AnnotationAttributes;
import org.springframework.core.type.AnnotationMetadata;

/**
 * Spring Boot's auto-configurations, less those that do nothing for the gateway but slow its start. Those of a user's own
 * jars stay. So do all the others for a user who sets properties of Spring or Camel, which may be meant for any of them.
 */
final class AutoConfigurations extends AutoConfigurationImportSelector {
    private static final Pattern FRAMEWORK_PROPERTY = Pattern.compile("(?i)(spring|management|camel)[._].*");

    /** Camel finds its components and languages without these, which only pass properties on to them. */
    private static final String CAMEL = """
            component.(bean|beanclass|browse|controlbus|dataformat|dataset|direct|file|language|log|mock|ref|rest|saga
                |scheduler|seda|stub|timer|validator|xslt)
            |language.(bean|constant|csimple|header|property|ref|simple|tokenizer|variable|xpath)
            |model.rest
            |spring.boot.(vault|actuate.(console|endpoint|info))
            """;

    /** Endpoints that are not exposed, other metric systems than Prometheus, and Spring's own JDBC and transactions. */
    private static final String SPRING = """
            actuate.autoconfigure.(audit|beans|condition|context|endpoint.jmx|env|info|logging|management|sbom
                |scheduling|startup|web.exchanges|web.mappings)
            |autoconfigure.(admin|aop|info|jmx)
            |micrometer.metrics.autoconfigure.export.(?!prometheus)\\w+
            |jdbc|persistence|transaction
            """;

    private static final Pattern UNUSED = Pattern.compile(
            "(org.apache.camel.(" + CAMEL + ")|org.springframework.boot.(" + SPRING + "))[.].*", Pattern.COMMENTS);

    @Override
    protected List<String> getCandidateConfigurations(
            AnnotationMetadata metadata, @Nullable AnnotationAttributes attributes) {
        return chosen(
                super.getCandidateConfigurations(metadata, attributes),
                Stream.concat(System.getProperties().stringPropertyNames().stream(), System.getenv().keySet().stream())
                        .toList());
    }

    static List<String> chosen(List<String> candidates, Collection<String> usersProperties) {
        return usersProperties.stream().anyMatch(FRAMEWORK_PROPERTY.asMatchPredicate())
                ? candidates
                : candidates.stream().filter(UNUSED.asMatchPredicate().negate()).toList();
    }

    /** Spring would refuse to exclude one that is no candidate any more. */
    @Override
    protected Set<String> getExclusions(AnnotationMetadata metadata, @Nullable AnnotationAttributes attributes) {
        Set<String> excluded = new HashSet<>(getExcludeAutoConfigurationsProperty());
        excluded.retainAll(getCandidateConfigurations(metadata, attributes));
        return excluded;
    }

    /** There is no {@code EnableAutoConfiguration} to read them from. */
    @Override
    protected @Nullable AnnotationAttributes getAttributes(AnnotationMetadata metadata) {
        return null;
    }
}
