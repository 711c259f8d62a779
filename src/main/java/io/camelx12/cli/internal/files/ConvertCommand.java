package io.camelx12.cli.internal.files;

import io.camelx12.cli.internal.io.Batch;
import io.camelx12.cli.internal.io.Terminal;
import io.camelx12.cli.internal.io.WorkBuffer;
import io.camelx12.cli.internal.options.DocumentOptions;
import io.camelx12.cli.internal.options.RuleOptions;
import io.camelx12.cli.internal.options.RuleValidator;
import io.camelx12.syntax.Transaction;
import io.camelx12.validation.Status;
import io.camelx12.validation.Verdict;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.function.Supplier;
import picocli.CommandLine.Mixin;

/** A command that writes each accepted transaction in a canonical form. */
abstract class ConvertCommand extends FileCommand implements Batch.ParallelListener {
    @Mixin
    DocumentOptions documents = new DocumentOptions();

    @Mixin
    private RuleOptions rules = new RuleOptions();

    private RuleValidator judge = new RuleValidator();

    ConvertCommand(Terminal terminal) {
        super(terminal);
    }

    /** Writes one document. It is called on several threads. */
    abstract void write(Verdict verdict, OutputStream out) throws IOException;

    final Batch batch() {
        judge = rules.judge();
        return batch(judge.policy());
    }

    @Override
    public final Status transaction(Transaction transaction) {
        return convert(judge.judge(transaction));
    }

    @Override
    public final Supplier<Status> prepare(Transaction transaction, WorkBuffer buffer) {
        Verdict validated = judge.validate(transaction);
        buffer.countFindings(validated.findings().size());
        int start = buffer.length();
        writeIfIncluded(validated, buffer);
        int end = buffer.length();
        return () -> {
            Verdict verdict = judge.review(validated);
            if (verdict.findings().size() > validated.findings().size()) {
                return convert(verdict);
            }
            report(verdict);
            buffer.copyTo(terminal, start, end);
            return verdict.status();
        };
    }

    private Status convert(Verdict verdict) {
        report(verdict);
        writeIfIncluded(verdict, terminal.out());
        return verdict.status();
    }

    private void report(Verdict verdict) {
        suggestDefinitions(verdict);
        tellFindings(verdict);
    }

    private void writeIfIncluded(Verdict verdict, OutputStream out) {
        try {
            if (documents.includes(verdict)) {
                write(verdict, out);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
