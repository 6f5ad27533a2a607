package org.recourse.api;

import java.util.Locale;

/** How a solve ended. */
public enum Status {
    /** The objective is within the requested gap of a valid bound. */
    OPTIMAL,
    /** The objective is a simulation's estimate, or hedging has met the user's tolerance. The gap may be open. */
    CONVERGED,
    INFEASIBLE,
    UNBOUNDED,
    TIME_LIMIT,
    ITERATION_LIMIT,
    INTERRUPTED,
    /** The solver could not go on. The result's message says why. */
    FAILED;

    /** Returns the status as results print it, such as {@code time-limit}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns whether the solve reached the accuracy that was asked for. */
    public boolean isSolved() {
        return this == OPTIMAL || this == CONVERGED;
    }

    /** Returns whether the solve ended before it knew the answer. */
    public boolean isCutShort() {
        return !isSolved() && this != INFEASIBLE && this != UNBOUNDED;
    }
}
