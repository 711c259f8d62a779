/**
 * Business rules, which judge what a well-formed document says: its totals, its number, or whatever a user adds.
 * The 997 accepts a document that breaks one, and an 824 reports the fault.
 */
@NullMarked
package io.camelx12.rules;

import org.jspecify.annotations.NullMarked;
