package org.recourse.engine.simplex;

import java.util.Arrays;

/** The primal simplex method, for a basis that is primal feasible: after costs change, or shifts are taken back. */
final class PrimalSimplex {

    private final Tableau tableau;
    private final Pivot pivot;
    private final Budget budget;
    private final PrimalPricing pricing;
    private final PrimalRatioTest ratioTest;
    private final PrimalSafeguards safeguards;

    PrimalSimplex(Tableau tableau, Pivot pivot, Budget budget) {
        this.tableau = tableau;
        this.pivot = pivot;
        this.budget = budget;
        pricing = new PrimalPricing(tableau);
        ratioTest = new PrimalRatioTest(tableau);
        safeguards = new PrimalSafeguards(tableau);
    }

    /** Pivots until no variable is attractive. If the program is unbounded, the ray is left in the tableau's values. */
    Verdict run() {
        safeguards.reset();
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
            double range = tableau.room(entering, direction);
            if (range < Double.POSITIVE_INFINITY && range <= ratioTest.step) {
                tableau.lowerBasics(pivot.column, direction * range);
                tableau.rest(entering, direction > 0);
            } else if (position < 0 || !tryPivot(position, entering, direction)) {
                if (tableau.factors().isFresh()) {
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
        double element = pivot.column.values[position];
        safeguards.beforePivot(position, ratioTest.step * Math.abs(element));
        pricing.update(pivot, position, entering);
        pivot.exchange(position, entering, direction * element < 0);
        if (tableau.factors().isWorn()) {
            refresh();
        }
        safeguards.afterPivot();
        return true;
    }

    private void refresh() {
        tableau.refresh();
        pricing.suspectAll();
        safeguards.admitAll();
    }

    private boolean proveUnbounded(int entering, int direction) {
        Arrays.fill(tableau.value, 0);
        tableau.value[entering] = direction;
        return safeguards.completeRay(pivot.column, direction);
    }
}
