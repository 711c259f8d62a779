/**
 * Acknowledgments, written and read: TA1, TA3, 997, 999 and 824.
 * What is written here is valid whatever it answers.
 */
@NullMarked
package io.camelx12.ack;

import org.jspecify.annotations.NullMarked;
