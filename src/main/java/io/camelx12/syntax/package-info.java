/**
 * Bytes to segments and envelopes, and back.
 * Nothing here knows what a transaction set means.
 */
@NullMarked
package io.camelx12.syntax;

import org.jspecify.annotations.NullMarked;
