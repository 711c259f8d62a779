package io.camelx12;

import io.camelx12.schema.Guide;
import io.camelx12.validation.Validator;
import io.camelx12.validation.Verdict;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;

/** Makes guides for tests, and holds a test's few segments to one. */
public final class Guides {
    private Guides() {}

    public static Guide shipped(String name) {
        return Guide.load(Path.of("config/guides", name + ".yaml"));
    }

    /** Findings call it "the acme guide". */
    public static Guide of(String yaml) {
        return Guide.read("acme.yaml", new ByteArrayInputStream(Edi.bytes(yaml)));
    }

    /** In the guide's own release, from a body with a segment a line. */
    public static Verdict verdict(Guide guide, String body) {
        String release = guide.release().isEmpty() ? "004010" : guide.release();
        return Validator.standard()
                .withGuide(guide)
                .validate(Edi.read(Edi.wrap(guide.set(), release, body)).get(0));
    }
}
