/**
 * The ledger: original bytes, each document's state, control numbers and the outbox.
 * One class a table, with the same SQL on SQLite and PostgreSQL. A method that takes an Sql joins that transaction.
 */
@NullMarked
package io.camelx12.gateway.ledger;

import org.jspecify.annotations.NullMarked;
