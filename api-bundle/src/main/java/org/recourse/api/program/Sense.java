package org.recourse.api.program;

import java.util.Locale;

/** Whether an objective is a cost or a profit. */
public enum Sense {
    MINIMIZE,
    MAXIMIZE;

    /** Returns the factor that turns an objective of this sense into one to minimize, and back. */
    public double sign() {
        return this == MINIMIZE ? 1 : -1;
    }

    /** Returns {@code minimize} or {@code maximize}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
