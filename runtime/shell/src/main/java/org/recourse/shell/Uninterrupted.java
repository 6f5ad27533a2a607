package org.recourse.shell;

import java.io.OutputStream;
import java.io.PrintStream;

/** Writes with the thread's interrupt flag set aside, since a channel closes itself when it meets one. */
final class Uninterrupted extends OutputStream {
    private final PrintStream target;

    Uninterrupted(PrintStream target) {
        this.target = target;
    }

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        boolean isInterrupted = Thread.interrupted();
        target.write(bytes, offset, length);
        target.flush();
        if (isInterrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
