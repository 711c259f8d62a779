/**
 * Mailboxes: the ways in and out, by folder, SFTP and AS2.
 * They carry bytes and know nothing of the ledger or the X12 engine.
 */
@NullMarked
package io.camelx12.gateway.transport;

import org.jspecify.annotations.NullMarked;
