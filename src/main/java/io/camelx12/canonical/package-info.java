/**
 * Transactions to canonical JSON and back, driven by their definitions.
 * The JSON has one shape for every partner and release, and converts back without loss.
 */
@NullMarked
package io.camelx12.canonical;

import org.jspecify.annotations.NullMarked;
