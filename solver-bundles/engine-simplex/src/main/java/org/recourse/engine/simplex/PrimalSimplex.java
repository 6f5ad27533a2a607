package org.recourse.engine.simplex;

import java.util.Arrays;

/** The primal simplex method, for a basis that is primal feasible: after costs change, or shifts are taken back. */
final class PrimalSimplex {
    /** After this many pivots in a row that gain nothing, the limits are perturbed. */
    private static final int STALL_LIMIT = 30;

    private final Tableau tableau;
    private final Pivot pivot;
    private final Budget budget;
    private final PrimalPricing pricing;
    private final PrimalRatioTest ratioTest;
    private int stalled;
    private int perturbations;

    PrimalSimplex(Tableau tableau, Pivot pivot, Budget budget) {
        this.tableau = tableau;
        this.pivot = pivot;
        this.budget = budget;
        pricing = new PrimalPricing(tableau);
        ratioTest = new PrimalRatioTest(tableau);
    }

    /** Pivots until no variable is attractive. If the program is unbounded, the ray is left in the tableau's values. */
    Verdict run() {
        stalled = 0;
        perturbations = 0;
        pricing.resetWeights();
        pricing.suspectAll();
        while (budget.allowsStep()) {
            int entering = pricing.choose();
            if (entering < 0) {
                return Verdict.SETTLED;
            }
            int direction = tableau.reducedCost[entering] < 0 ? 1 : -1;
            pivot.computeColumn(entering);
            int position = ratioTest.choose(pivot.column, direction);
            double range = tableau.upper[entering] - tableau.lower[entering];
            if (range < Double.POSITIVE_INFINITY && range <= ratioTest.step) {
                pivot.move(direction * range);
                tableau.rest(entering, direction > 0);
            } else if (position < 0 || !tryPivot(position, entering, direction)) {
                if (tableau.factorization.isFresh()) {
                    return position < 0 && proveUnbounded(entering, direction) ? Verdict.UNBOUNDED : Verdict.FAILED;
                }
                refresh();
            }
        }
        return budget.verdict();
    }

    private boolean tryPivot(int position, int entering, int direction) {
        pivot.computeRow(position);
        if (!pivot.isStable(position, entering)) {
            return false;
        }
        if (ratioTest.step < 0) {
            admit(position);
        }
        double element = pivot.column.values[position];
        stalled = ratioTest.step * Math.abs(element) <= tableau.tolerances.primal ? stalled + 1 : 0;
        pricing.update(pivot, position, entering);
        pivot.exchange(position, entering, direction * element < 0);
        if (tableau.factorization.isWorn()) {
            refresh();
        }
        if (stalled > STALL_LIMIT) {
            perturbLimits();
        }
        return true;
    }

    private void refresh() {
        tableau.refresh();
        pricing.suspectAll();
        for (int position = 0; position < tableau.basicValue.length; position++) {
            if (tableau.violation(position) > tableau.tolerances.primal) {
                admit(position);
            }
        }
    }

    /** Shifts the limit that a basic variable is past up to its value. */
    private void admit(int position) {
        double value = tableau.basicValue[position];
        tableau.widen(
                position,
                Math.max(0, tableau.basicLower[position] - value),
                Math.max(0, value - tableau.basicUpper[position]));
    }

    private void perturbLimits() {
        stalled = 0;
        perturbations++;
        for (int position = 0; position < tableau.basicValue.length; position++) {
            double amount = tableau.tolerances.perturbation
                    * (1 + Math.abs(tableau.basicValue[position]))
                    * Tolerances.jitter(tableau.basis.variables[position], perturbations);
            if (tableau.violation(position) > -amount) {
                tableau.widen(position, amount, amount);
            }
        }
    }

    /** Checks that the unblocked edge truly lowers the cost, beyond what cancellation could fake, and stores it. */
    private boolean proveUnbounded(int entering, int direction) {
        double[] ray = tableau.value;
        Arrays.fill(ray, 0);
        ray[entering] = direction;
        for (int k = 0; k < pivot.column.count; k++) {
            int position = pivot.column.indices[k];
            ray[tableau.basis.variables[position]] = -direction * pivot.column.values[position];
        }
        double slope = 0;
        double magnitude = 0;
        for (int variable = 0; variable < ray.length; variable++) {
            double limit = ray[variable] > 0 ? tableau.upper[variable] : tableau.lower[variable];
            ray[variable] = Double.isFinite(limit) ? 0 : ray[variable];
            slope += ray[variable] * tableau.cost[variable];
            magnitude += Math.abs(ray[variable] * tableau.cost[variable]);
        }
        return slope < -1e-12 * magnitude;
    }
}
