/**
 * The checks behind the validator.
 * Not supported API: it may change in any release.
 */
@NullMarked
package io.camelx12.validation.internal;

import org.jspecify.annotations.NullMarked;
