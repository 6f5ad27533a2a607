package org.recourse.api;

/** A failure while solving, such as a linear program that no recovery could solve accurately. */
public final class SolveException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public SolveException(String message) {
        super(message);
    }

    public SolveException(String message, Throwable cause) {
        super(message, cause);
    }
}
