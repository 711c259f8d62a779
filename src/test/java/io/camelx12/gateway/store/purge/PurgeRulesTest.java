package io.camelx12.gateway.store.purge;

import static org.assertj.core.api.Assertions.assertThat;

import io.camelx12.gateway.RunningGateway;
import io.camelx12.gateway.store.PurgeRule;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PurgeRulesTest {

    @Test
    void everyTableOfTheSchemaHasOnePurgeRule(@TempDir Path home) {
        try (RunningGateway gateway = new RunningGateway(home).start()) {
            List<String> tables = gateway.texts(
                    "SELECT name FROM sqlite_master WHERE type = 'table' AND name <> 'flyway_schema_history'");

            assertThat(gateway.bean(Purge.class).rules())
                    .extracting(PurgeRule::table)
                    .containsExactlyInAnyOrderElementsOf(tables);
        }
    }
}
