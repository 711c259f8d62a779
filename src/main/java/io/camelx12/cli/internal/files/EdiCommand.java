package io.camelx12.cli.internal.files;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.camelx12.canonical.Addressing;
import io.camelx12.canonical.CanonicalParser;
import io.camelx12.canonical.Enveloper;
import io.camelx12.canonical.InvalidDocumentException;
import io.camelx12.canonical.JsonDocument;
import io.camelx12.canonical.JsonDocuments;
import io.camelx12.canonical.Problem;
import io.camelx12.cli.internal.io.ExitStatus;
import io.camelx12.cli.internal.io.InputFiles;
import io.camelx12.cli.internal.io.InputFiles.Input;
import io.camelx12.cli.internal.io.OrderedWork;
import io.camelx12.cli.internal.io.Progress;
import io.camelx12.cli.internal.io.Terminal;
import io.camelx12.cli.internal.io.WorkBuffer;
import io.camelx12.cli.internal.options.AddressOptions;
import io.camelx12.cli.internal.options.Arguments;
import io.camelx12.cli.internal.options.LimitOptions;
import io.camelx12.cli.internal.options.NotationOptions;
import io.camelx12.cli.internal.options.RuleOptions;
import io.camelx12.cli.internal.options.WritingOptions;
import io.camelx12.syntax.CharacterSet;
import io.camelx12.syntax.ControlNumbers;
import io.camelx12.syntax.WriteOptions;
import io.camelx12.syntax.X12Exception;
import io.camelx12.syntax.internal.Text;
import io.camelx12.validation.Validator;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code x12 edi}. */
@Command(
        name = "edi",
        description = "Turns canonical JSON or XML into validated X12.",
        mixinStandardHelpOptions = true,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100)
public final class EdiCommand implements Callable<Integer> {
    private static final int HEAD_BYTES = 1024;
    private static final int BUFFER_BYTES = 1 << 16;
    /** Roughly the heap that a refusal with its hundred problems can take. */
    private static final int REFUSAL_BYTES = 1 << 15;

    @Parameters(
            paramLabel = "FILE",
            description = "Files, folders or wildcards. With none, or with -, standard input is read.")
    private List<String> files = new ArrayList<>();

    @Mixin
    private AddressOptions address = new AddressOptions();

    @Option(
            names = "--release",
            paramLabel = "RELEASE",
            description = "The release of a document that names none; 004010 by default.")
    private String release = "004010";

    @Mixin
    private WritingOptions writing = new WritingOptions();

    @Mixin
    private NotationOptions notation = new NotationOptions();

    @Mixin
    private RuleOptions checks = new RuleOptions();

    @Mixin
    private LimitOptions limits = new LimitOptions();

    private final Terminal terminal;
    private final Clock clock;

    public EdiCommand(Terminal terminal, Clock clock) {
        this.terminal = terminal;
        this.clock = clock;
    }

    @Override
    public Integer call() {
        return new Run().all();
    }

    /** The first printable ASCII characters, which are the same in every Unicode encoding. */
    private static String head(BufferedInputStream stream) throws IOException {
        stream.mark(HEAD_BYTES);
        byte[] head = stream.readNBytes(HEAD_BYTES);
        stream.reset();
        return new String(head, US_ASCII).replaceAll("[^!-~]+", "");
    }

    /** Whether a stream whose head has nothing printable also ends there. */
    private static boolean isBlank(BufferedInputStream stream) throws IOException {
        stream.mark(HEAD_BYTES);
        boolean ended = stream.readNBytes(HEAD_BYTES).length < HEAD_BYTES;
        stream.reset();
        return ended;
    }

    /** Such as {@code document/lines[1]/quantity}, ready to stand before a message. */
    private static String xpath(String jsonPath) {
        String counted = Pattern.compile("\\[([0-9]{1,9})]")
                .matcher(jsonPath)
                .replaceAll(index -> "[" + (Integer.parseInt(index.group(1)) + 1) + "]");
        return counted.equals("$") ? "" : counted.substring(2).replace('.', '/') + ": ";
    }

    /** One run over all inputs. Whatever it writes or tells is a job of {@link #work}, to keep its place in the order. */
    private final class Run {
        private final Validator validator =
                withoutCharacterCheck(checks.validation().validator());
        private final OutboundRules rules = new OutboundRules(checks.rules(validator), checks.hasUsersRule());
        private final CanonicalParser parser = new CanonicalParser(validator.definitions(), limits.limits(), clock);
        private final WriteOptions options = notation.applyTo(writing.options(UTF_8, terminal.outIsScreen()))
                .withCharacterSet(checks.validation().characterSet());
        private final Addressing usual = address.addressing(Arguments.release(release), writing.delimiters(), "");
        private final ControlNumbers numbers = address.numbers();
        private final InputFiles inputs = new InputFiles(files, terminal);
        private final Progress progress = new Progress(terminal, inputs.all(), System::nanoTime);
        private final EdiOutput output = new EdiOutput(terminal, address, usual, rules, this::enveloper);
        private final OrderedWork work = new OrderedWork(terminal.threads());
        private boolean refused;

        /** The writer checks the characters instead, since it can also replace them. */
        private static Validator withoutCharacterCheck(Validator validator) {
            return validator.withPolicy(validator.policy().withCharacterSet(CharacterSet.ANY));
        }

        private Enveloper enveloper(Addressing addressing) {
            return new Enveloper(terminal.out(), options, validator, addressing, numbers, clock);
        }

        int all() {
            work.run(() -> inputs.all().forEach(this::read));
            output.finish();
            return inputs.failed() ? ExitStatus.FAILED : refused ? ExitStatus.REJECTED : ExitStatus.ACCEPTED;
        }

        private void read(Input input) {
            try (InputStream stream = progress.watch(input.open(terminal, work))) {
                read(Text.printable(input.name()), stream);
            } catch (IOException e) {
                work.add(() -> inputs.fail(input.name(), e));
            } catch (UncheckedIOException e) {
                work.add(() -> inputs.fail(input.name(), e));
            }
        }

        private void read(String name, InputStream stream) throws IOException {
            BufferedInputStream buffered = new BufferedInputStream(stream, BUFFER_BYTES);
            String head = head(buffered);
            if (head.matches("(?s)ISA[^A-Za-z0-9].*")) {
                work.add(() ->
                        refuse(name + ":1", "this is X12 already: x12 split rewrites X12, and x12 json converts it"));
                return;
            }
            if (head.isEmpty() && isBlank(buffered)) {
                work.add(() -> refuse(name, "the input is empty"));
                return;
            }
            boolean xml = head.startsWith("<");
            try (JsonDocuments documents = xml ? parser.parseXml(buffered) : parser.parseAll(buffered)) {
                DocumentJob job = next(documents, name, xml);
                if (job == null) {
                    work.add(() -> terminal.tell(name + ": there are no documents in it"));
                }
                for (; job != null; job = next(documents, name, xml)) {
                    work.add(job.weight(), job);
                }
            }
        }

        private @Nullable DocumentJob next(JsonDocuments documents, String name, boolean xml) {
            DocumentJob job = new DocumentJob(name, xml);
            try {
                job.document = documents.next();
            } catch (X12Exception e) {
                job.refusal = e;
            }
            job.line = documents.line();
            return job.document == null && job.refusal == null ? null : job;
        }

        private void refuse(String subject, String problem) {
            refused = true;
            terminal.tell(subject + ": " + Text.printable(problem));
        }

        /** A document that has been parsed, or the reason why it could not be. */
        private final class DocumentJob implements OrderedWork.Job {
            private final String name;
            private final boolean xml;
            private int line;
            private @Nullable JsonDocument document;
            private @Nullable X12Exception refusal;
            private Enveloper.@Nullable Prepared prepared;

            DocumentJob(String name, boolean xml) {
                this.name = name;
                this.xml = xml;
            }

            long weight() {
                return document == null ? REFUSAL_BYTES : document.weight();
            }

            @Override
            public void prepare(WorkBuffer buffer) {
                prepared = document == null ? null : output.prepare(document);
                buffer.countFindings(prepared == null ? 0 : prepared.findings());
            }

            @Override
            public void finish() {
                try {
                    if (document != null) {
                        output.write(document, prepared, name, line);
                    }
                } catch (X12Exception e) {
                    refusal = e;
                }
                if (refusal instanceof InvalidDocumentException invalid) {
                    for (Problem problem : invalid.problems()) {
                        refuse(name + ":" + line, xml ? xpath(problem.path()) + problem.message() : problem.toString());
                    }
                } else if (refusal != null) {
                    refuse(name + ":" + line, String.valueOf(refusal.getMessage()));
                }
                progress.countTransaction();
            }
        }
    }
}
