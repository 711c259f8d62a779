package io.camelx12.cli;

import io.camelx12.canonical.CanonicalJson;
import io.camelx12.syntax.Transaction;
import io.camelx12.validation.Status;
import io.camelx12.validation.Verdict;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code x12 json}. */
@Command(name = "json", description = "Writes one line of canonical JSON for each accepted transaction.")
final class JsonCommand extends FileCommand {
    @Mixin
    private DocumentOptions documents = new DocumentOptions();

    @Mixin
    private RuleOptions rules = new RuleOptions();

    private Judge judge = new Judge();
    private CanonicalJson json = CanonicalJson.standard();

    JsonCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    public Integer call() {
        judge = rules.judge();
        json = documents.json();
        return batch(judge.policy()).run();
    }

    @Override
    public Status transaction(Transaction transaction) {
        Verdict verdict = judge.judge(transaction);
        tellFindings(verdict);
        if (documents.includes(verdict)) {
            json.write(verdict, terminal.out());
            terminal.print("\n");
        }
        return verdict.status();
    }
}
