package io.camelx12.cli.internal.files;

import io.camelx12.canonical.CanonicalXml;
import io.camelx12.cli.internal.io.Batch;
import io.camelx12.cli.internal.io.Terminal;
import io.camelx12.validation.Verdict;
import java.io.OutputStream;
import picocli.CommandLine.Command;

/** {@code x12 xml}. */
@Command(name = "xml", description = "Writes the accepted transactions as one XML document.")
public final class XmlCommand extends ConvertCommand {
    private CanonicalXml xml = CanonicalXml.standard();

    public XmlCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    public Integer call() {
        xml = CanonicalXml.of(documents.json());
        Batch batch = batch();
        terminal.print(CanonicalXml.OPENING);
        int status = batch.run();
        terminal.print(CanonicalXml.CLOSING);
        return status;
    }

    @Override
    void write(Verdict verdict, OutputStream out) {
        xml.write(verdict, out);
    }
}
