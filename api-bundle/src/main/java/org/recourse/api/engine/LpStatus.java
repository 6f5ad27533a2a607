package org.recourse.api.engine;

/** How the solve of a linear program ended. */
public enum LpStatus {
    OPTIMAL,
    INFEASIBLE,
    /** Feasible, with no least cost. */
    UNBOUNDED,
    /** The caller asked to stop. */
    STOPPED
}
