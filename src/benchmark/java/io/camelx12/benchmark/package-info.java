/**
 * Measures the engine, the command and the gateway beside their peers, and prints the tables of docs/performance.md.
 * {@link Benchmarks} runs each {@link Part}, whose {@code ...Report} says what is compared.
 */
package io.camelx12.benchmark;
