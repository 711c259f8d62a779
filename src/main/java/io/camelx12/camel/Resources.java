package io.camelx12.camel;

import io.camelx12.schema.Definitions;
import io.camelx12.schema.internal.TextFiles;
import io.camelx12.syntax.X12Exception;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.camel.CamelContext;
import org.apache.camel.support.ResourceHelper;
import org.jspecify.annotations.Nullable;

/** Loads the files that options name: {@code classpath:} or {@code file:}, or with neither a file if there is one. */
final class Resources {
    private Resources() {}

    static Definitions definitions(CamelContext context, Definitions base, String locations) {
        Definitions definitions = base;
        for (String location : OptionValues.list(locations)) {
            Path file = file(location);
            definitions = file != null ? definitions.with(file) : definitions.with(location, text(context, location));
        }
        return definitions;
    }

    private static @Nullable Path file(String location) {
        if (location.startsWith("file:")) {
            return Path.of(location.substring("file:".length()));
        }
        return !ResourceHelper.hasScheme(location) && Files.exists(Path.of(location)) ? Path.of(location) : null;
    }

    private static String text(CamelContext context, String location) {
        try (InputStream in = ResourceHelper.resolveMandatoryResourceAsInputStream(context, location)) {
            return TextFiles.decode(in.readAllBytes());
        } catch (FileNotFoundException e) {
            throw new X12Exception(location + ": no such file or class path resource", e);
        } catch (IOException e) {
            throw new X12Exception(location + " cannot be read: " + e.getMessage(), e);
        }
    }
}
