/**
 * Findings against a definition or a guide, weighed by a partner's policy.
 * A fault is a value here, never an exception.
 */
@NullMarked
package io.camelx12.validation;

import org.jspecify.annotations.NullMarked;
