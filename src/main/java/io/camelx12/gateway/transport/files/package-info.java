/**
 * Mailboxes made of folders, on this machine or on an SFTP server.
 * Both share one rule for when a file is finished.
 */
@NullMarked
package io.camelx12.gateway.transport.files;

import org.jspecify.annotations.NullMarked;
