/**
 * The gateway's own threads, and their way into the routes.
 * They start after the routes, and stop before them.
 */
@NullMarked
package io.camelx12.gateway.background;

import org.jspecify.annotations.NullMarked;
