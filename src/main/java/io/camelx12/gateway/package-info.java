/**
 * The running gateway: its start and stop, its HTTP side and its health.
 * Spring finds the components of this package and those below it; routes/ names their steps.
 */
@NullMarked
package io.camelx12.gateway;

import org.jspecify.annotations.NullMarked;
