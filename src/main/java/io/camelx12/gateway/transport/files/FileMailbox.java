package io.camelx12.gateway.transport.files;

import io.camelx12.gateway.transport.Delivery;
import io.camelx12.gateway.transport.FolderSettings;
import io.camelx12.gateway.transport.Intake;
import io.camelx12.gateway.transport.Mailbox;
import io.camelx12.gateway.transport.MailboxHealth;
import io.camelx12.gateway.transport.Receipt;
import io.camelx12.gateway.transport.SendException;
import io.camelx12.gateway.transport.SftpSettings;
import io.camelx12.gateway.transport.support.Faults;
import io.camelx12.gateway.transport.support.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;

/** A folder to collect from and a folder to deliver to, each over its own connection. */
public final class FileMailbox<P> implements Mailbox {
    private final String name;
    private final Duration pollInterval;
    private final List<Volume<P>> volumes;
    private final Faults faults;
    private final Collector<P> collector;
    private final Uploader<P> uploader;

    private FileMailbox(
            String name,
            Volume<P> incoming,
            Pickup<P> pickup,
            Volume<P> outgoing,
            P out,
            boolean temporaryName,
            Intake intake,
            Clock clock) {
        this.name = name;
        pollInterval = pickup.pollInterval();
        volumes = List.of(incoming, outgoing);
        faults = new Faults(name, clock);
        collector = new Collector<>(name, incoming, pickup, intake, faults, clock);
        uploader = new Uploader<>(outgoing, out, temporaryName);
    }

    /** Makes both folders now, so that they are there for the partner before the first poll. */
    public static Mailbox local(String name, FolderSettings settings, Path home, Intake intake, Clock clock) {
        Path in = home.resolve(settings.in());
        Path out = home.resolve(settings.out());
        Pickup<Path> pickup = new Pickup<>(
                in,
                home.resolve(settings.archive()),
                settings.afterStoring(),
                settings.pollInterval(),
                settings.quietTime(),
                settings.incompleteTime());
        return new FileMailbox<>(name, made("in", in), pickup, made("out", out), out, true, intake, clock);
    }

    private static LocalVolume made(String key, Path folder) {
        LocalVolume volume = new LocalVolume(folder);
        try {
            volume.connect();
        } catch (IOException e) {
            throw new IllegalArgumentException(
                    key + ": cannot make the folder (" + Text.cause(e) + "); give one that the gateway may write", e);
        }
        return volume;
    }

    public static Mailbox sftp(String name, SftpSettings settings, Path config, Intake intake, Clock clock) {
        SftpLogin login = new SftpLogin(settings, config);
        Pickup<String> pickup = new Pickup<>(
                settings.in(),
                settings.archive(),
                settings.afterStoring(),
                settings.pollInterval(),
                settings.quietTime(),
                settings.incompleteTime());
        return new FileMailbox<>(
                name,
                new SftpVolume(settings, login),
                pickup,
                new SftpVolume(settings, login),
                settings.out(),
                settings.temporaryName(),
                intake,
                clock);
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
    public int poll(BooleanSupplier proceed) {
        return collector.poll(proceed);
    }

    @Override
    public void standBy() {
        collector.forgetAll();
    }

    @Override
    public Receipt send(Delivery delivery) throws SendException {
        try {
            P place = uploader.put(delivery);
            faults.clear("send");
            return new Receipt.Placed(place.toString());
        } catch (IOException | RuntimeException e) {
            String message = "cannot deliver to " + uploader.folder() + ": " + Text.cause(e);
            faults.problem("send", message);
            throw SendException.retryable(message, e);
        }
    }

    @Override
    public void delivered(String partner) {
        faults.clear("send");
    }

    @Override
    public MailboxHealth health() {
        return faults.health();
    }

    @Override
    public void close() {
        volumes.forEach(Volume::close);
    }
}
