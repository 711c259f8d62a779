package io.camelx12.cli.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** A command's three streams. Text is UTF-8 whatever the locale, and a failure to write is always reported. */
public final class Terminal {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final String ERASE_LINE = "\r\033[K";

    private final InputStream in;
    private final OutputStream target;
    private final Output out = new Output();
    private final PrintWriter text;
    private final PrintWriter errors;
    private final boolean outIsScreen;
    private final boolean errorsAreScreen;
    private final int threads;
    private boolean statusShown;
    private boolean midLine;

    public Terminal(
            InputStream in, OutputStream out, OutputStream errors, boolean outIsScreen, boolean errorsAreScreen) {
        this(in, out, errors, outIsScreen, errorsAreScreen, Runtime.getRuntime().availableProcessors());
    }

    /** The same, for a command that is to work on this many threads. */
    public Terminal(
            InputStream in,
            OutputStream out,
            OutputStream errors,
            boolean outIsScreen,
            boolean errorsAreScreen,
            int threads) {
        this.threads = threads;
        this.in = in;
        this.target = out;
        this.text = new PrintWriter(new OutputStreamWriter(out, UTF_8), true);
        this.errors = new PrintWriter(new OutputStreamWriter(errors, UTF_8), true);
        this.outIsScreen = outIsScreen;
        this.errorsAreScreen = errorsAreScreen;
    }

    /** The streams of this process. */
    public static Terminal system() {
        return new Terminal(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                isScreen("1"),
                isScreen("2"));
    }

    /** Whether a stream is a terminal. Java cannot tell for a single stream, so bin/x12 says, or else Linux's /proc. */
    private static boolean isScreen(String descriptor) {
        String told = System.getProperty("x12.terminals");
        if (told != null) {
            return told.contains(descriptor);
        }
        String device = device(descriptor);
        return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    }

    private static String device(String descriptor) {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd", descriptor)).toString();
        } catch (IOException | UnsupportedOperationException notLinux) {
            return "";
        }
    }

    public InputStream in() {
        return in;
    }

    /** Standard output, buffered, for one thread. A failure is an {@link OutputFailure}. */
    public OutputStream out() {
        return out;
    }

    /** Standard output, unbuffered, for help and for the commands that print only messages. */
    public PrintWriter text() {
        return text;
    }

    public PrintWriter errors() {
        return errors;
    }

    public boolean outIsScreen() {
        return outIsScreen;
    }

    boolean errorsAreScreen() {
        return errorsAreScreen;
    }

    /** How many threads a command may keep busy. */
    public int threads() {
        return threads;
    }

    public void write(byte[] result) {
        write(result, 0, result.length);
    }

    void write(byte[] result, int start, int count) {
        out.write(result, start, count);
    }

    void flush() {
        out.flush();
    }

    public void print(String result) {
        write(result.getBytes(UTF_8));
    }

    public void println(String result) {
        print(result);
        out.write('\n');
    }

    /** Writes a line to standard error, after the results that came before it. */
    public void tell(String message) {
        out.flush();
        eraseStatus();
        errors.println(message);
    }

    /** Shows a line on standard error until anything else is written to the screen. */
    void status(String line) {
        if (errorsAreScreen && !(outIsScreen && midLine)) {
            errors.print(ERASE_LINE + line);
            errors.flush();
            statusShown = true;
        }
    }

    private void eraseStatus() {
        if (statusShown) {
            errors.print(ERASE_LINE);
            errors.flush();
            statusShown = false;
        }
    }

    public void finish() {
        eraseStatus();
        text.flush();
        errors.flush();
        out.flush();
    }

    /** Standard output cannot be written, so there is no point in going on. */
    public static final class OutputFailure extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final boolean closedPipe;

        private OutputFailure(IOException cause, boolean toPipe) {
            super("standard output cannot be written: " + cause.getMessage(), cause);
            this.closedPipe = toPipe
                    || String.valueOf(cause.getMessage())
                            .toLowerCase(Locale.ROOT)
                            .contains("pipe");
        }

        /**
         * Whether the reader of a pipe has gone. The system's message may be translated, so any failure on a pipe
         * counts.
         */
        public boolean isClosedPipe() {
            return closedPipe;
        }
    }

    /** Unlike a BufferedOutputStream this takes no lock, and it forgets what it could not write. */
    private final class Output extends OutputStream {
        private final byte[] buffer = new byte[BUFFER_BYTES];
        private int length;

        @Override
        public void write(int b) {
            if (length == buffer.length) {
                flush();
            }
            buffer[length++] = (byte) b;
        }

        @Override
        public void write(byte[] bytes, int start, int count) {
            if (count > buffer.length - length) {
                flush();
            }
            if (count > buffer.length) {
                send(bytes, start, count);
            } else {
                System.arraycopy(bytes, start, buffer, length, count);
                length += count;
            }
        }

        @Override
        public void flush() {
            int count = length;
            length = 0;
            if (count > 0) {
                send(buffer, 0, count);
            }
        }

        private void send(byte[] bytes, int start, int count) {
            if (outIsScreen) {
                eraseStatus();
            }
            midLine = bytes[start + count - 1] != '\n';
            try {
                target.write(bytes, start, count);
            } catch (IOException e) {
                throw new OutputFailure(
                        e, target instanceof FileOutputStream && device("1").startsWith("pipe:"));
            }
        }
    }
}
