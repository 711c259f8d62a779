/**
 * The {@code x12} component, data format and language for Apache Camel.
 * Start at {@link io.camelx12.camel.X12}; options are in {@link io.camelx12.camel.X12Configuration}.
 */
@NullMarked
package io.camelx12.camel;

import org.jspecify.annotations.NullMarked;
