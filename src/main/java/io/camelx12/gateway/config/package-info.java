/**
 * The configuration folder, read strictly into immutable values.
 * A mistake is reported with its file, line and key.
 */
@NullMarked
package io.camelx12.gateway.config;

import org.jspecify.annotations.NullMarked;
