/**
 * The writer and the reader behind canonical JSON.
 * Not supported API: it may change in any release.
 */
@NullMarked
package io.camelx12.canonical.internal;

import org.jspecify.annotations.NullMarked;
