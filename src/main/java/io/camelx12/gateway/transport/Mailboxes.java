package io.camelx12.gateway.transport;

import io.camelx12.gateway.transport.as2.Stations;
import io.camelx12.gateway.transport.files.FileMailbox;
import jakarta.servlet.http.HttpServlet;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/** Opens mailboxes from their settings, and closes them together. */
public final class Mailboxes implements AutoCloseable {
    private final Path home;
    private final Path config;
    private final Intake intake;
    private final Clock clock;
    private final Stations stations;
    private final List<Mailbox> opened = new CopyOnWriteArrayList<>();

    /**
     * Folders are relative to {@code home}; keys and certificates to {@code config}.
     *
     * @param maxAs2BodyBytes the longest HTTP body that is read
     * @param maxAs2ContentBytes the most that a body may decompress to
     */
    public Mailboxes(
            Path home,
            Path config,
            Intake intake,
            As2Store store,
            Clock clock,
            long maxAs2BodyBytes,
            long maxAs2ContentBytes) {
        this.home = home;
        this.config = config;
        this.intake = intake;
        this.clock = clock;
        stations = new Stations(config, home.resolve("tmp"), intake, store, clock, maxAs2BodyBytes, maxAs2ContentBytes);
    }

    /**
     * Reads key files and makes local folders, but uses no network.
     *
     * @param partners for an AS2 station, its partners by the gateway's names for them
     * @throws IllegalArgumentException reading "key: what to fix"
     */
    public Mailbox open(String name, MailboxSettings settings, Map<String, As2PartnerSettings> partners) {
        Mailbox mailbox;
        if (settings instanceof FolderSettings folder) {
            mailbox = FileMailbox.local(name, folder, home, intake, clock);
        } else if (settings instanceof SftpSettings sftp) {
            mailbox = FileMailbox.sftp(name, sftp, config, intake, clock);
        } else {
            mailbox = stations.open(name, (As2Settings) settings, partners);
        }
        opened.add(mailbox);
        return mailbox;
    }

    /** The endpoint of every AS2 station, opened before or after this call. */
    public HttpServlet as2Servlet() {
        return stations.servlet();
    }

    @Override
    public void close() {
        opened.forEach(Mailbox::close);
    }
}
