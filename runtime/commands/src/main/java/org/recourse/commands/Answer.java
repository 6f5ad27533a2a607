package org.recourse.commands;

import org.jspecify.annotations.Nullable;
import org.recourse.api.Status;

/**
 * What a command ends with. The command line exits with the code. The shell returns the value, and shows it as the text
 * that the command printed; a command without a value has its text shown at once.
 */
record Answer(@Nullable Object value, int exitCode) {
    /** The answer of a command that only prints. */
    static final Answer DONE = new Answer(null, ExitCode.SUCCESS);

    static Answer of(Object value) {
        return new Answer(value, ExitCode.SUCCESS);
    }

    static Answer of(Object value, Status status) {
        return new Answer(value, ExitCode.of(status));
    }
}
