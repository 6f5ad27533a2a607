package org.recourse.api.program;

import org.osgi.annotation.versioning.ConsumerType;

/** A handle on one variable or constraint of a model, by which results are read. */
@ConsumerType
public interface Named {
    /** Returns the name that it has in the program, such as {@code acres[wheat]}. */
    String name();
}
