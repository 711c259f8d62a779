package io.camelx12.cli.internal.io;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/** An input that may keep its reader waiting. Before it does, the results of what it gave so far are written out. */
final class PipedInput extends FilterInputStream {
    private final OrderedWork work;
    private final Terminal terminal;

    PipedInput(InputStream in, OrderedWork work, Terminal terminal) {
        super(in);
        this.work = work;
        this.terminal = terminal;
    }

    @Override
    public int read() throws IOException {
        catchUp();
        return in.read();
    }

    @Override
    public int read(byte[] buffer, int start, int length) throws IOException {
        if (length > 0) {
            catchUp();
        }
        return in.read(buffer, start, length);
    }

    private void catchUp() {
        while (available() == 0) {
            if (!work.advance()) {
                terminal.flush();
                return;
            }
        }
    }

    @Override
    public int available() {
        try {
            return in.available();
        } catch (IOException cannotTell) {
            return 0;
        }
    }
}
