package org.recourse.commands;

import java.io.PrintWriter;

/**
 * Where commands write: results to {@code out}, everything else to {@code err}.
 *
 * @param isTerminal whether {@code err} is a terminal, on which a line can be rewritten
 */
record Console(PrintWriter out, PrintWriter err, boolean isTerminal) {
    void print(String line) {
        out.println(Text.printable(line));
    }

    /** Tells the user something that is not part of the result. */
    void tell(String message) {
        message.lines().forEach(line -> err.println(Text.printable(line)));
        err.flush();
    }

    void warn(String message) {
        tell("warning: " + message);
    }

    void flush() {
        out.flush();
        err.flush();
    }
}
