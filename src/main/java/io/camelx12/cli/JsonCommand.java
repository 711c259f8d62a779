package io.camelx12.cli;

import io.camelx12.canonical.CanonicalJson;
import io.camelx12.syntax.Transaction;
import io.camelx12.validation.Status;
import io.camelx12.validation.Validator;
import io.camelx12.validation.Verdict;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code x12 json}. */
@Command(name = "json", description = "Writes one line of canonical JSON for each accepted transaction.")
final class JsonCommand extends FileCommand {
    @Mixin
    private DocumentOptions documents = new DocumentOptions();

    @Mixin
    private JudgingOptions judging = new JudgingOptions();

    private Validator validator = Validator.standard();
    private CanonicalJson json = CanonicalJson.standard();

    JsonCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    public Integer call() {
        validator = judging.validator();
        json = documents.json();
        return batch(validator.policy()).run();
    }

    @Override
    public Status transaction(Transaction transaction) {
        Verdict verdict = validator.validate(transaction);
        tellFindings(verdict);
        if (documents.includes(verdict)) {
            json.write(verdict, terminal.out());
            terminal.print("\n");
        }
        return verdict.status();
    }
}
