package org.recourse.api;

/** A fault in what the user gave: a file, a model or a setting. The message states the cause and a remedy. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
