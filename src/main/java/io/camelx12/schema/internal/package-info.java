/**
 * The compiled tables that validation and conversion walk, and the parser of definition files.
 * Not supported API: it may change in any release.
 */
@NullMarked
package io.camelx12.schema.internal;

import org.jspecify.annotations.NullMarked;
