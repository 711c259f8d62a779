/**
 * What operators see and do: the pages, the same under /api, and the metrics.
 * It reads the ledger with SQL that SQLite and PostgreSQL share, and never shows a password.
 */
@NullMarked
package io.camelx12.gateway.console;

import org.jspecify.annotations.NullMarked;
