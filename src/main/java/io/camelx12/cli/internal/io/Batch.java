package io.camelx12.cli.internal.io;

import io.camelx12.cli.internal.io.InputFiles.Input;
import io.camelx12.syntax.Fault;
import io.camelx12.syntax.Finding;
import io.camelx12.syntax.Group;
import io.camelx12.syntax.Interchange;
import io.camelx12.syntax.ReadOptions;
import io.camelx12.syntax.Segment;
import io.camelx12.syntax.Transaction;
import io.camelx12.syntax.X12Exception;
import io.camelx12.syntax.X12Reader;
import io.camelx12.syntax.internal.Text;
import io.camelx12.validation.Policy;
import io.camelx12.validation.Status;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One pass over X12 files. It goes on after a bad one, and tells a {@link Listener} of everything in order. */
public final class Batch {
    /** What a command does with the parts of its input. */
    public interface Listener {
        default void beginFile(String name) {}

        /** A file with no X12 in it, or one past a limit. The message starts with its name. */
        void refused(String name, String message);

        /**
         * A finding of a file, an interchange or a group.
         *
         * @param inherited whether there are transactions whose verdicts repeat it
         */
        void finding(String subject, Finding finding, boolean inherited);

        default void beginInterchange(Interchange interchange) {}

        default void beginGroup(Group group, List<Finding> findings) {}

        Status transaction(Transaction transaction);

        default void endInterchange(Interchange interchange) {}

        default void endFile(String name) {}
    }

    /** A listener that does part of each transaction's work ahead, on all cores. The reader runs ahead of it too. */
    public interface ParallelListener extends Listener {
        /**
         * Does what {@link OrderedWork.Job#prepare} may. It gives the rest of the work, which is then done in place of
         * {@link #transaction}.
         */
        Supplier<Status> prepare(Transaction transaction, WorkBuffer buffer);
    }

    /** Roughly the heap that an interchange keeps for each group, control segment and finding. */
    private static final long ENVELOPE_BYTES = 1024;

    private final Terminal terminal;
    private final ReadOptions options;
    private final Policy policy;
    private final Listener listener;
    private final InputFiles inputs;
    private final Progress progress;
    private final Map<Status, Long> transactions = new EnumMap<>(Status.class);
    private OrderedWork work = new OrderedWork(1);
    /** The file that the listener has been told to begin, and not yet to end. */
    private @Nullable String openFile;

    private boolean stopAtError;
    private int files;
    private int otherErrors;

    public Batch(Terminal terminal, List<String> arguments, ReadOptions options, Policy policy, Listener listener) {
        this.terminal = terminal;
        this.options = options;
        this.policy = policy;
        this.listener = listener;
        this.inputs = new InputFiles(arguments, terminal);
        this.progress = new Progress(terminal, inputs.all(), System::nanoTime);
    }

    /** Ends the pass with the first transaction or file that is rejected. */
    public Batch stopAtError(boolean stop) {
        stopAtError = stop;
        return this;
    }

    /** Gives the exit status. */
    public int run() {
        // To stop at the first error, nothing may be read ahead of it.
        work = new OrderedWork(listener instanceof ParallelListener && !stopAtError ? terminal.threads() : 1);
        try {
            work.run(() -> {
                for (Input input : inputs.all()) {
                    if (!isStopped()) {
                        read(input);
                    }
                }
            });
        } finally {
            endFile();
        }
        return inputs.failed() ? ExitStatus.FAILED : hasErrors() ? ExitStatus.REJECTED : ExitStatus.ACCEPTED;
    }

    private boolean hasErrors() {
        return otherErrors > 0 || count(Status.REJECTED) > 0;
    }

    public boolean isStopped() {
        return stopAtError && (hasErrors() || inputs.failed());
    }

    public long count(Status status) {
        return transactions.getOrDefault(status, 0L);
    }

    public int files() {
        return files;
    }

    /** The errors that no transaction carries. */
    public int otherErrors() {
        return otherErrors;
    }

    private void read(Input input) {
        String name = input.name();
        try (X12Reader reader = new X12Reader(progress.watch(input.open(terminal, work)), options.withSource(name))) {
            work.add(() -> beginFile(name));
            try {
                interchanges(reader, name);
            } finally {
                work.add(this::endFile);
            }
        } catch (IOException e) {
            work.add(() -> inputs.fail(name, e));
        } catch (UncheckedIOException e) {
            work.add(() -> inputs.fail(name, e));
        }
    }

    private void beginFile(String name) {
        files++;
        listener.beginFile(name);
        openFile = name;
    }

    private void endFile() {
        String name = openFile;
        openFile = null;
        if (name != null) {
            listener.endFile(name);
        }
    }

    private void interchanges(X12Reader reader, String name) {
        int reported = 0;
        while (!isStopped()) {
            Interchange interchange;
            try {
                interchange = reader.next();
            } catch (X12Exception e) {
                work.add(() -> {
                    otherErrors++;
                    listener.refused(name, Text.printable(String.valueOf(e.getMessage())));
                });
                return;
            }
            List<Finding> outside = reader.findings();
            report(name, outside.subList(reported, outside.size()), false);
            reported = outside.size();
            if (interchange == null || isStopped()) {
                return;
            }
            interchange(interchange);
        }
    }

    private void interchange(Interchange interchange) {
        String subject = interchange.source() + (interchange.isBare() ? "" : ": " + interchange);
        work.add(() -> listener.beginInterchange(interchange));
        report(subject, interchange.findings(), interchange.groups().stream().anyMatch(group -> group.size() > 0));
        // A file that was cut short lacks its GE too, which is the same fault.
        boolean cutShort = policy.weigh(interchange.findings()).stream()
                .anyMatch(finding -> finding.fault() == Fault.INTERCHANGE_CUT_SHORT && finding.isError());
        for (Group group : interchange.groups()) {
            if (isStopped()) {
                break;
            }
            List<Finding> findings = group.findings().stream()
                    .filter(finding -> !(cutShort && finding.fault() == Fault.GROUP_TRAILER_MISSING))
                    .toList();
            work.add(() -> listener.beginGroup(group, policy.weigh(findings)));
            report(subject + ", group " + Text.shorten(group.header().control(), 12), findings, group.size() > 0);
            for (Transaction transaction : group.transactions()) {
                work.add(transaction.table().weight(), new TransactionJob(transaction));
                if (isStopped()) {
                    break;
                }
            }
        }
        long weight = ENVELOPE_BYTES
                * (interchange.groups().size() + interchange.findings().size());
        for (Segment segment : interchange.controlSegments()) {
            weight += ENVELOPE_BYTES + segment.toString().length();
        }
        work.add(weight, () -> listener.endInterchange(interchange));
    }

    private void report(String subject, List<Finding> findings, boolean inherited) {
        for (Finding finding : policy.weigh(findings)) {
            work.add(finding.value().length(), () -> {
                otherErrors += finding.isError() && !inherited ? 1 : 0;
                listener.finding(subject, finding, inherited);
            });
        }
    }

    private final class TransactionJob implements OrderedWork.Job {
        private final Transaction transaction;
        private @Nullable Supplier<Status> rest;

        TransactionJob(Transaction transaction) {
            this.transaction = transaction;
        }

        @Override
        public void prepare(WorkBuffer buffer) {
            if (listener instanceof ParallelListener parallel) {
                rest = parallel.prepare(transaction, buffer);
            }
        }

        @Override
        public void finish() {
            transactions.merge(rest == null ? listener.transaction(transaction) : rest.get(), 1L, Long::sum);
            progress.countTransaction();
        }
    }

    /** Whether a verdict's finding is its transaction's own, and not one that was reported with its envelope. */
    public static boolean isOwn(Transaction transaction, Finding finding) {
        return !isAmong(transaction.interchange().findings(), finding)
                && !isAmong(transaction.group().findings(), finding);
    }

    private static boolean isAmong(List<Finding> findings, Finding finding) {
        return findings.stream().anyMatch(other -> other.fault() == finding.fault());
    }
}
