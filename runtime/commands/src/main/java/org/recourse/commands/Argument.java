package org.recourse.commands;

import java.nio.file.Path;
import org.recourse.api.InputException;

/**
 * An argument that names a file, or in the shell is an object such as a loaded program.
 *
 * @param value a {@link Path}, or the object
 */
record Argument(Object value) {
    static final Argument NONE = new Argument(Path.of(""));

    /** Returns the error for an object of the wrong kind. */
    InputException isNot(String wanted) {
        return new InputException("A " + value.getClass().getSimpleName() + " was given where " + wanted
                + " belongs. Check the order of the arguments.");
    }
}
