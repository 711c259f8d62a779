package io.camelx12.gateway.mailbox.pgp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.camelx12.gateway.config.mailbox.MailboxSettings;
import io.camelx12.gateway.mailbox.api.Delivery;
import io.camelx12.gateway.mailbox.api.Intake;
import io.camelx12.gateway.mailbox.api.Mailbox;
import io.camelx12.gateway.mailbox.api.Receipt;
import io.camelx12.gateway.mailbox.api.SendException;
import io.camelx12.gateway.runtime.CheckResult;
import io.camelx12.gateway.runtime.HealthReport;
import io.camelx12.gateway.runtime.SafeText;
import io.camelx12.gateway.store.Sha256;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Another mailbox, with PGP on all that passes through it. */
public final class PgpMailbox implements Mailbox {
    private static final Pattern PGP_ENDING = Pattern.compile("(?i).*\\.(pgp|gpg|asc)");

    private final Mailbox inner;
    private final PgpKeys keys;
    private final Path sealed;
    private final Clock clock;

    /**
     * Reads the keys.
     *
     * @param inner opens the mailbox that hands its files to the given intake
     * @throws IllegalArgumentException reading "key: what to fix"
     */
    public PgpMailbox(
            MailboxSettings settings,
            Path home,
            Path config,
            Intake intake,
            Clock clock,
            Function<Intake, Mailbox> inner) {
        keys = new PgpKeys(requireNonNull(settings.pgp()), config);
        keys.checkEnough(settings.collects(), settings.delivers());
        this.inner = inner.apply(new PgpIntake(keys, intake, home.resolve("tmp")));
        sealed = home.resolve("data/sealed").resolve(name());
        this.clock = clock;
    }

    @Override
    public Receipt send(Delivery delivery) throws SendException {
        byte[] bytes;
        try {
            bytes = sealOnce(delivery);
        } catch (IOException e) {
            throw SendException.retryable(SafeText.cause(e), e);
        }
        String name =
                delivery.fileName() + (PGP_ENDING.matcher(delivery.fileName()).matches() ? "" : ".pgp");
        return inner.send(new Delivery(delivery.id(), delivery.partner(), name, () -> new ByteArrayInputStream(bytes)));
    }

    /**
     * Encrypting twice gives other bytes, and a retry must know its own file in the partner's folder. So each partner's
     * latest file is kept, under a name that holds its delivery and the keys.
     */
    private byte[] sealOnce(Delivery delivery) throws IOException {
        Path folder = Files.createDirectories(sealed.resolve(SafeText.fileName(delivery.partner())));
        Path kept = folder.resolve(Sha256.of((delivery.id() + keys.identity()).getBytes(UTF_8)));
        if (Files.exists(kept)) {
            return Files.readAllBytes(kept);
        }
        try (InputStream x12 = delivery.content().open();
                DirectoryStream<Path> earlier = Files.newDirectoryStream(folder)) {
            for (Path file : earlier) {
                Files.delete(file);
            }
            byte[] bytes = keys.seal(x12);
            Path part = Files.createTempFile(folder, "", ".part");
            Files.move(Files.write(part, bytes, StandardOpenOption.WRITE, StandardOpenOption.SYNC), kept);
            return bytes;
        }
    }

    @Override
    public HealthReport health() {
        HealthReport health = inner.health();
        return new HealthReport(
                health.problems(),
                Stream.concat(health.warnings().stream(), keys.expiring(clock.instant()).stream())
                        .toList());
    }

    @Override
    public List<CheckResult> check() {
        return Stream.of(
                        inner.check().stream(),
                        Stream.of(CheckResult.ok("its PGP keys can be read")),
                        keys.expiring(clock.instant()).stream().map(CheckResult::warning))
                .flatMap(results -> results)
                .toList();
    }

    @Override
    public void retryNow() {
        inner.retryNow();
    }

    @Override
    public boolean finish() {
        return inner.finish();
    }

    @Override
    public String name() {
        return inner.name();
    }

    @Override
    public Duration pollInterval() {
        return inner.pollInterval();
    }

    @Override
    public Duration pause() {
        return inner.pause();
    }

    @Override
    public Optional<Path> idleFolder() {
        return inner.idleFolder();
    }

    @Override
    public int poll(BooleanSupplier proceed) {
        return inner.poll(proceed);
    }

    @Override
    public void standBy() {
        inner.standBy();
    }

    @Override
    public void delivered(String partner) {
        inner.delivered(partner);
    }

    @Override
    public void close() {
        inner.close();
    }
}
