/**
 * Trading partners: the keys of a partner's file, and the engine objects made from them.
 * Record constructors give defaults, and refuse a mistake as "key: what to fix".
 */
@NullMarked
package io.camelx12.gateway.partner;

import org.jspecify.annotations.NullMarked;
