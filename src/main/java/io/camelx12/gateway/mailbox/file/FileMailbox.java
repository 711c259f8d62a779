package io.camelx12.gateway.mailbox.file;

import static java.util.Objects.requireNonNull;

import io.camelx12.gateway.config.mailbox.AfterStoring;
import io.camelx12.gateway.mailbox.api.Delivery;
import io.camelx12.gateway.mailbox.api.DeliveryRuns;
import io.camelx12.gateway.mailbox.api.Intake;
import io.camelx12.gateway.mailbox.api.Mailbox;
import io.camelx12.gateway.mailbox.api.MailboxFaults;
import io.camelx12.gateway.mailbox.api.Receipt;
import io.camelx12.gateway.mailbox.api.SendException;
import io.camelx12.gateway.runtime.CheckResult;
import io.camelx12.gateway.runtime.HealthReport;
import io.camelx12.gateway.runtime.SafeText;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A folder to collect from and a folder to deliver to, each over its own connection. */
public final class FileMailbox<P> implements Mailbox {
    private final String name;
    private final Duration pollInterval;
    private final List<Volume<P>> volumes;
    private final @Nullable CollectionSettings<P> settings;
    private final MailboxFaults faults;
    private final @Nullable Collector<P> collector;
    private final @Nullable Uploader<P> uploader;
    private Optional<DeliveryRuns> runs = Optional.empty();

    /** A mailbox that only sends has no {@code settings}, and one that only receives has no {@code out}. */
    public FileMailbox(
            String name,
            Volume<P> incoming,
            @Nullable CollectionSettings<P> settings,
            Volume<P> outgoing,
            @Nullable P out,
            boolean temporaryName,
            Intake intake,
            Clock clock) {
        this.name = name;
        this.settings = settings;
        pollInterval = settings == null ? Duration.ofHours(1) : settings.pollInterval();
        volumes = List.of(incoming, outgoing);
        faults = new MailboxFaults(name, clock);
        collector = settings == null ? null : new Collector<>(name, incoming, settings, intake, faults, clock);
        uploader = out == null ? null : new Uploader<>(outgoing, out, temporaryName);
    }

    /** Lets its deliveries be sent in runs. Call it before the mailbox is used. */
    public FileMailbox<P> withRuns(Function<Uploader<P>, DeliveryRuns> kind) {
        runs = Optional.ofNullable(uploader).map(kind);
        return this;
    }

    @Override
    public Optional<DeliveryRuns> runs() {
        return runs;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Duration pollInterval() {
        return pollInterval;
    }

    @Override
    public Duration pause() {
        return collector == null ? pollInterval : collector.pause();
    }

    @Override
    public Optional<Path> idleFolder() {
        return collector != null
                        && collector.isIdle()
                        && requireNonNull(settings).in() instanceof Path in
                ? Optional.of(in)
                : Optional.empty();
    }

    @Override
    public int poll(BooleanSupplier proceed) {
        return collector == null ? 0 : collector.poll(proceed);
    }

    @Override
    public void standBy() {
        if (collector != null) {
            collector.standBy();
        }
    }

    @Override
    public boolean finish() {
        return collector == null || collector.finish();
    }

    @Override
    public void retryNow() {
        volumes.forEach(Volume::retryNow);
        if (collector != null) {
            collector.retryNow();
        }
    }

    @Override
    public Receipt send(Delivery delivery) throws SendException {
        if (uploader == null) {
            throw SendException.refused("the mailbox " + name + " only receives; give it an out folder");
        }
        try {
            P place = uploader.put(delivery);
            faults.clear("send");
            return new Receipt.Placed(place.toString());
        } catch (IOException | RuntimeException | Error e) {
            String message = "cannot deliver to " + uploader.folder() + ": " + SafeText.cause(e);
            faults.problem("send", message);
            throw SendException.retryable(message, e);
        }
    }

    @Override
    public void delivered(String partner) {
        faults.clear("send");
    }

    @Override
    public HealthReport health() {
        return faults.health();
    }

    /** One volume tries every folder, so that a wrong password is sent only once. */
    @Override
    public List<CheckResult> check() {
        return volumes.get(0)
                .check(
                        settings == null ? null : settings.in(),
                        settings == null || settings.afterStoring() != AfterStoring.MOVE ? null : settings.archive(),
                        uploader == null ? null : uploader.folder());
    }

    @Override
    public void close() {
        volumes.forEach(Volume::close);
    }
}
