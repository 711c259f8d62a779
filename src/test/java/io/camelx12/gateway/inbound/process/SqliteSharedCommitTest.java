package io.camelx12.gateway.inbound.process;

import io.camelx12.gateway.RunningGateway;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

class SqliteSharedCommitTest extends SharedCommitContract {
    @BeforeAll
    void startOnSqlite(@TempDir Path home) throws IOException {
        start(new RunningGateway(home));
    }
}
