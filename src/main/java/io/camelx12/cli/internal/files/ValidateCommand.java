package io.camelx12.cli.internal.files;

import io.camelx12.cli.internal.io.Batch;
import io.camelx12.cli.internal.io.Terminal;
import io.camelx12.cli.internal.io.WorkBuffer;
import io.camelx12.cli.internal.options.Arguments;
import io.camelx12.cli.internal.options.RuleOptions;
import io.camelx12.cli.internal.options.RuleValidator;
import io.camelx12.cli.internal.report.JsonReport;
import io.camelx12.cli.internal.report.Report;
import io.camelx12.cli.internal.report.TextReport;
import io.camelx12.cli.internal.report.XmlReport;
import io.camelx12.syntax.Finding;
import io.camelx12.syntax.Transaction;
import io.camelx12.validation.Status;
import io.camelx12.validation.Verdict;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code x12 validate}. */
@Command(name = "validate", description = "Checks X12 files, and reports each finding and a summary.")
public final class ValidateCommand extends FileCommand implements Batch.ParallelListener {
    private enum Format {
        TEXT,
        JSON,
        XML
    }

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "text (the default), json (one line for each transaction) or xml.")
    private String format = "text";

    @Option(names = "--stop-at-first-error", description = "Stops at the first error, and reports only that one.")
    private boolean stopAtError;

    @Option(names = "--one-per-segment", description = "Reports only the worst finding of each segment.")
    private boolean onePerSegment;

    @Mixin
    private RuleOptions rules = new RuleOptions();

    private RuleValidator judge = new RuleValidator();
    private Report report;
    private boolean guided;

    public ValidateCommand(Terminal terminal) {
        super(terminal);
        this.report = new TextReport(terminal);
    }

    @Override
    public Integer call() {
        judge = rules.judge();
        report = switch (Arguments.choice("--format", format, Format.class)) {
            case TEXT -> new TextReport(terminal);
            case JSON -> new JsonReport(terminal);
            case XML -> new XmlReport(terminal);
        };
        Batch batch = batch(judge.policy()).stopAtError(stopAtError);
        report.begin();
        int status = batch.run();
        report.end(batch);
        if (rules.hasGuides() && !guided) {
            terminal.tell("x12: no transaction was of a set that a --guide is for");
        }
        return status;
    }

    @Override
    public void beginFile(String name) {
        report.beginFile(name);
    }

    @Override
    public void refused(String name, String message) {
        report.refused(message);
    }

    @Override
    public void finding(String subject, Finding finding, boolean inherited) {
        report.finding(subject, finding, inherited);
    }

    @Override
    public Status transaction(Transaction transaction) {
        return report(judge.judge(transaction));
    }

    @Override
    public Supplier<Status> prepare(Transaction transaction, WorkBuffer buffer) {
        Verdict validated = judge.validate(transaction);
        buffer.countFindings(validated.findings().size());
        return () -> report(judge.review(validated));
    }

    private Status report(Verdict verdict) {
        suggestDefinitions(verdict);
        guided |= judge.hasGuide(verdict.transaction().set());
        List<Finding> findings = onePerSegment ? worstOfEachSegment(verdict.findings()) : verdict.findings();
        report.transaction(verdict, stopAtError ? upToFirstError(findings) : findings);
        return verdict.status();
    }

    @Override
    public void endFile(String name) {
        report.endFile();
    }

    private static List<Finding> upToFirstError(List<Finding> findings) {
        for (int i = 0; i < findings.size(); i++) {
            if (findings.get(i).isError()) {
                return findings.subList(0, i + 1);
            }
        }
        return findings;
    }

    /** A missing segment has the position of the one after it, so the tag tells them apart. */
    private static List<Finding> worstOfEachSegment(List<Finding> findings) {
        List<Finding> kept = new ArrayList<>();
        Map<String, Integer> indexes = new HashMap<>();
        for (Finding finding : findings) {
            String segment = finding.place().segment() + " " + finding.place().tag();
            Integer index = finding.place().tag().isEmpty() ? null : indexes.putIfAbsent(segment, kept.size());
            if (index == null) {
                kept.add(finding);
            } else if (finding.severity().compareTo(kept.get(index).severity()) > 0) {
                kept.set(index, finding);
            }
        }
        return kept;
    }
}
