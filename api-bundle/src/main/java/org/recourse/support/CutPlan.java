package org.recourse.support;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.recourse.api.solver.Plan;

/**
 * A first decision, and the cuts that guide the later ones.
 *
 * @param futures one for each fork of the program's {@link Lattice}
 * @param isCertified whether its cost was added up over all paths from cold solves. Those break ties in the same way
 *     whatever came before, so whoever follows the plan by cold solves gets that cost.
 */
public record CutPlan(double[] decision, List<Future> futures, boolean isCertified) implements Plan {
    /**
     * The cuts on what follows a node.
     *
     * @param states for each state, the core's column whose unit it has
     */
    public record Future(int[] states, List<Plane> planes) {}

    /** Returns this plan with each column's values and the costs multiplied by a factor. */
    public CutPlan times(IntToDoubleFunction ofColumn, double ofCosts) {
        double[] scaled = new double[decision.length];
        Arrays.setAll(scaled, column -> decision[column] * ofColumn.applyAsDouble(column));
        List<Future> changed = new ArrayList<>();
        for (Future future : futures) {
            List<Plane> planes = new ArrayList<>();
            for (Plane plane : future.planes) {
                double[] gradient = new double[future.states.length];
                Arrays.setAll(gradient, k -> plane.gradient()[k] * ofCosts / ofColumn.applyAsDouble(future.states[k]));
                planes.add(new Plane(plane.isLimit(), gradient, plane.constant() * ofCosts, List.of()));
            }
            changed.add(new Future(future.states, planes));
        }
        return new CutPlan(scaled, changed, isCertified);
    }
}
