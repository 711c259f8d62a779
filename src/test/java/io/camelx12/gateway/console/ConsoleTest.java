package io.camelx12.gateway.console;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.io.TempDir;

/** The pages and the API, on one gateway. */
class ConsoleTest {
    private static Office office;

    @BeforeAll
    static void start(@TempDir Path home) {
        office = new Office(home);
    }

    @AfterAll
    static void stop() {
        office.close();
    }

    @Nested
    class InABrowser extends BrowserCases {
        InABrowser() {
            super(ConsoleTest.office);
        }
    }

    @Nested
    class ForPrograms extends ApiCases {
        ForPrograms() {
            super(ConsoleTest.office);
        }
    }
}
