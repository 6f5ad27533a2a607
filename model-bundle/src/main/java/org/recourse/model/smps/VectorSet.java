package org.recourse.model.smps;

import java.util.HashSet;
import java.util.Set;
import org.recourse.model.text.Messages;

/** The named vectors of an RHS, RANGES or BOUNDS section, of which the first one counts. */
final class VectorSet {
    private final String section;
    private final Set<String> ignored = new HashSet<>();
    private String chosen = "";

    VectorSet(String section) {
        this.section = section;
    }

    /** Returns whether a line of the named vector counts. A line without a name belongs to the first vector. */
    boolean admits(String name, Fields fields) {
        if (chosen.isEmpty()) {
            chosen = name;
        }
        if (name.isEmpty() || name.equalsIgnoreCase(chosen)) {
            return true;
        }
        if (ignored.add(name)) {
            fields.warn(
                    section + " sets",
                    "The " + section + " set " + Messages.quote(name) + " is ignored: only the first, "
                            + Messages.quote(chosen) + ", is used. Give the lines that name if they should count.");
        }
        return false;
    }

    /** Returns the name of the vector that counts, or an empty string. */
    String name() {
        return chosen;
    }

    boolean ignores(String name) {
        return ignored.contains(name);
    }
}
