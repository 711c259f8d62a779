/**
 * The byte-level machinery behind the reader and the writer.
 * Not supported API: it may change in any release.
 */
@NullMarked
package io.camelx12.syntax.internal;

import org.jspecify.annotations.NullMarked;
