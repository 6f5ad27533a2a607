package org.recourse.shell;

/** Ends the running statement. Whoever throws it has already said why. */
final class Stop extends RuntimeException {
    static final int FAILURE = 1;
    static final int BAD_INPUT = 2;
    static final int LIMIT = 4;

    private static final long serialVersionUID = 1;

    private final int exitCode;
    private final boolean endsShell;

    private Stop(int exitCode, boolean endsShell) {
        super("exit code " + exitCode, null, false, false);
        this.exitCode = exitCode;
        this.endsShell = endsShell;
    }

    static Stop error(int exitCode) {
        return new Stop(exitCode, false);
    }

    static Stop exit(int exitCode) {
        return new Stop(exitCode, true);
    }

    int exitCode() {
        return exitCode;
    }

    boolean endsShell() {
        return endsShell;
    }
}
