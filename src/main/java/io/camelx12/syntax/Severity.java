package io.camelx12.syntax;

/** What a finding does to its transaction, from mildest to worst. */
public enum Severity {
    /** For our own side only. The sender is not told. */
    WARNING,
    /** Reported to the sender, but the transaction is accepted with errors. */
    NOTED,
    /** Reported to the sender, and the transaction is rejected. */
    ERROR
}
