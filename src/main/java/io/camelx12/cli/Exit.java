package io.camelx12.cli;

/** The exit statuses. Of two that apply, the higher is given. */
final class Exit {
    static final int ACCEPTED = 0;
    static final int REJECTED = 1;
    static final int FAILED = 2;

    /** What a shell reports for any program whose reader has gone: 128 and the number of SIGPIPE. */
    static final int CLOSED_PIPE = 141;

    private Exit() {}
}
