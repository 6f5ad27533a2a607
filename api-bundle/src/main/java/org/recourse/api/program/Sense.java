package org.recourse.api.program;

/** Whether an objective is a cost or a profit. */
public enum Sense {
    MINIMIZE,
    MAXIMIZE;

    /** Returns the factor that turns an objective of this sense into one to minimize, and back. */
    public double sign() {
        return this == MINIMIZE ? 1 : -1;
    }
}
