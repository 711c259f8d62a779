package io.camelx12.gateway.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.util.StringUtils;

/** The config/ and routes/ folders that the application carries. */
public final class Defaults {
    private static final String ROOT = "io/camelx12/gateway/defaults/";

    private Defaults() {}

    /** The bytes of each file in {@code config} or {@code routes}, by a path such as {@code config/application.yaml}. */
    public static Map<String, byte[]> files(String folder) throws IOException {
        Map<String, byte[]> files = new TreeMap<>();
        ClassLoader loader = Defaults.class.getClassLoader();
        for (Resource resource :
                new PathMatchingResourcePatternResolver(loader).getResources("classpath*:" + ROOT + folder + "/**")) {
            if (resource.isReadable()) {
                String url = resource.getURL().toString();
                try (InputStream content = resource.getInputStream()) {
                    String name = StringUtils.uriDecode(url.substring(url.lastIndexOf(ROOT) + ROOT.length()), UTF_8);
                    files.putIfAbsent(name, content.readAllBytes());
                }
            }
        }
        return files;
    }

    /** Writes {@code config} or {@code routes} under a folder, but over no file that is there. */
    public static void writeTo(Path folder, String name) throws IOException {
        for (Map.Entry<String, byte[]> file : files(name).entrySet()) {
            Path target = folder.resolve(file.getKey());
            Files.createDirectories(target.getParent());
            if (!Files.exists(target)) {
                Files.write(target, file.getValue());
            }
        }
    }
}
