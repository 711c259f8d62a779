package io.camelx12.cli.internal.files;

import io.camelx12.canonical.CanonicalJson;
import io.camelx12.cli.internal.io.Terminal;
import io.camelx12.validation.Verdict;
import java.io.IOException;
import java.io.OutputStream;
import picocli.CommandLine.Command;

/** {@code x12 json}. */
@Command(name = "json", description = "Writes one line of canonical JSON for each accepted transaction.")
public final class JsonCommand extends ConvertCommand {
    private CanonicalJson json = CanonicalJson.standard();

    public JsonCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    public Integer call() {
        json = documents.json();
        return batch().run();
    }

    @Override
    void write(Verdict verdict, OutputStream out) throws IOException {
        json.write(verdict, out);
        out.write('\n');
    }
}
