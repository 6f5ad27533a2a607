package org.recourse.model.smps;

import java.util.HashSet;
import java.util.Set;
import org.recourse.model.text.Messages;

/** The named vectors of an RHS, RANGES or BOUNDS section, of which the first one counts, or all as one. */
final class VectorSet {
    private final String section;
    private final boolean allCount;
    private final Set<String> later = new HashSet<>();
    private String first = "";
    private String previous = "";

    VectorSet(String section, boolean allCount) {
        this.section = section;
        this.allCount = allCount;
    }

    /** Returns whether a line of the named vector counts. A line without a name belongs to the first vector. */
    boolean admits(String name, Fields fields) {
        if (name.isEmpty()) {
            if (ignores(previous)) {
                fields.warn(
                        "blank names",
                        "The line names no set. It counts for " + Messages.quote(first) + ", though it follows "
                                + Messages.quote(previous) + ". Write its set's name.");
            }
            return true;
        }
        previous = name;
        if (first.isEmpty()) {
            first = name;
        }
        if (!name.equalsIgnoreCase(first) && later.add(name) && !allCount) {
            fields.warn(
                    section + " sets",
                    "The " + section + " set " + Messages.quote(name) + " is ignored: only the first, "
                            + Messages.quote(first) + ", is used. If all sets should count, pass --smps-sets all.");
        }
        return !ignores(name);
    }

    /** Returns the name of the first vector, or an empty string. */
    String name() {
        return first;
    }

    /** Returns whether a name is that of a vector which counts. */
    boolean includes(String name) {
        return name.equalsIgnoreCase(first) || (allCount && later.contains(name));
    }

    boolean ignores(String name) {
        return !allCount && later.contains(name);
    }

    /** Returns whether several vectors are read as one. */
    boolean isMerged() {
        return allCount && !later.isEmpty();
    }
}
