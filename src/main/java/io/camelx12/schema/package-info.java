/**
 * What each transaction set holds: the dictionary, the definitions and partners' guides.
 * All of it is data, compiled into tables when a set is first met.
 */
@NullMarked
package io.camelx12.schema;

import org.jspecify.annotations.NullMarked;
