package org.recourse.engine.support;

import org.recourse.api.engine.LpSolver;
import org.recourse.api.engine.LpStatus;

/**
 * A checked answer, with values as {@link LpSolver} describes them. Those that do not apply are empty.
 *
 * @param primal the optimum, or a ray of falling cost
 */
public record Answer(LpStatus status, double[] primal, double[] rowDuals, double[] reducedCosts) {
    static Answer of(LpStatus status, double... primal) {
        return new Answer(status, primal, new double[0], new double[0]);
    }
}
