package io.camelx12.gateway.inbound.process;

import io.camelx12.gateway.RunningGateway;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;

@Tag("thorough")
class PostgresSharedCommitTest extends SharedCommitContract {
    private EmbeddedPostgres postgres;

    @BeforeAll
    void startOnPostgres(@TempDir Path home) throws IOException {
        postgres = EmbeddedPostgres.start();
        start(new RunningGateway(home).environment("X12_LEDGER_URL", postgres.getJdbcUrl("postgres", "postgres")));
    }

    @AfterAll
    @Override
    void stop() throws IOException {
        try {
            super.stop();
        } finally {
            postgres.close();
        }
    }
}
