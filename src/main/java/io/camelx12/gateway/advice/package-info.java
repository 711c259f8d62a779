/**
 * Business verdicts on received documents: a partner's rules, and what applications say on x12.advice.
 * Each goes back to the sender as an 824.
 */
@NullMarked
package io.camelx12.gateway.advice;

import org.jspecify.annotations.NullMarked;
