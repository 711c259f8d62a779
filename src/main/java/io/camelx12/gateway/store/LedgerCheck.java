package io.camelx12.gateway.store;

import io.camelx12.gateway.config.Settings;
import io.camelx12.gateway.config.values.Secret;
import io.camelx12.gateway.runtime.CheckResult;
import io.camelx12.gateway.runtime.SafeText;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Properties;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.MigrationInfoService;
import org.flywaydb.core.api.MigrationState;
import org.flywaydb.core.api.output.ValidateResult;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** Looks at a ledger for {@code x12 check}. It only reads, so a gateway of an earlier release can still open it. */
public final class LedgerCheck {
    private LedgerCheck() {}

    public static CheckResult sqlite(Path file) {
        if (!Files.exists(file)) {
            return CheckResult.ok(file + " will be made at the first start");
        }
        if (!Files.isReadable(file) || !Files.isWritable(file)) {
            return CheckResult.failed(
                    file + " may not be read and written; run this as its owner, or correct its permissions");
        }
        // Without a log nothing is writing, and a reader that expected a writer would leave a log behind.
        boolean logged = Files.exists(file.resolveSibling(file.getFileName() + "-wal"));
        String url = "jdbc:sqlite:" + file.toUri() + (logged ? "?mode=ro" : "?mode=ro&immutable=1");
        try {
            return schema(file.toString(), new DriverManagerDataSource(url));
        } catch (RuntimeException e) {
            return CheckResult.failed(file + " cannot be read (" + cause(e) + "); restore it from a backup");
        }
    }

    public static CheckResult postgres(String url, Settings.Ledger settings) {
        Properties options = new Properties();
        options.setProperty("connectTimeout", "10");
        options.setProperty("socketTimeout", "30");
        DriverManagerDataSource source = new DriverManagerDataSource(url, options);
        source.setUsername(settings.username());
        Secret password = settings.password();
        source.setPassword(password == null ? null : password.reveal());
        String name = url.replaceFirst("\\?.*", "");
        try (Connection connection = source.getConnection()) {
            Sql sql = new Sql(Statements.keepingNone(connection));
            if (sql.texts("SHOW transaction_read_only").contains("on")) {
                return CheckResult.failed(name + " only takes reads; point ledger.url at the primary server");
            }
            boolean mayCreate =
                    sql.number("SELECT COUNT(*) WHERE has_schema_privilege(current_schema(), 'CREATE')") > 0;
            if (!mayCreate && Ledger.migrations(source).load().info().pending().length > 0) {
                return CheckResult.failed(
                        name + " lacks tables that this login may not make; grant it CREATE on the schema");
            }
            return schema(name, source);
        } catch (SQLException | RuntimeException e) {
            return CheckResult.failed(name + " cannot be opened (" + cause(e).replace(url, name)
                    + "); check ledger.url, username and password");
        }
    }

    private static CheckResult schema(String name, DataSource source) {
        Flyway flyway = Ledger.migrations(source)
                .ignoreMigrationPatterns("*:pending", "*:future")
                .load();
        MigrationInfoService info = flyway.info();
        if (info.current() == null) {
            return CheckResult.ok(name + " is empty, and gets its tables at the first start");
        }
        ValidateResult valid = flyway.validateWithResult();
        if (!valid.validationSuccessful) {
            return CheckResult.failed(name + " does not have the tables that this release expects ("
                    + SafeText.line(valid.getAllErrorMessages()) + "); restore it from a backup");
        }
        if (Arrays.stream(info.all()).anyMatch(step -> step.getState() == MigrationState.FUTURE_SUCCESS)) {
            return CheckResult.warning(name + " has been upgraded by a later release; run that release");
        }
        return CheckResult.ok(
                name + (info.pending().length == 0 ? " is up to date" : " will be upgraded at the next start"));
    }

    private static String cause(Exception failure) {
        return SafeText.cause(NestedExceptionUtils.getMostSpecificCause(failure));
    }
}
