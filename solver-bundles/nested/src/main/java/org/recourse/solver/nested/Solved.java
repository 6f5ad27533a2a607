package org.recourse.solver.nested;

import org.recourse.api.engine.LpStatus;
import org.recourse.support.Plane;

/**
 * A node's answer to a state. Nobody changes its arrays.
 *
 * @param isGuess whether the future had no cut, and counted as nothing. There is no valid cut then.
 * @param cost the stage's own
 * @param future what the cuts make of the later stages
 * @param next the leaving state, or its part of the ray if the stage is unbounded
 * @param cut on the cost from this stage on, or a limit if the stage is infeasible
 * @param rates how the cut rises with each of the node's values, or none if it does not hold for others
 */
record Solved(LpStatus status, boolean isGuess, double cost, double future, double[] next, Plane cut, double[] rates) {
    double value() {
        return cost + future;
    }

    boolean isInfeasible() {
        return status == LpStatus.INFEASIBLE;
    }

    boolean hasCut() {
        return isInfeasible() || (status == LpStatus.OPTIMAL && !isGuess);
    }
}
