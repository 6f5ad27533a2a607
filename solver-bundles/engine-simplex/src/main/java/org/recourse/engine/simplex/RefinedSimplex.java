package org.recourse.engine.simplex;

import java.util.Arrays;
import org.recourse.api.engine.Duals;
import org.recourse.internal.numerics.Tolerance;

/**
 * Finishes a solve whose numbers lie so far apart that no fixed tolerance is right: a violation of 1e-10 can cost 100,
 * and a pivot of 1e-12 can be all that makes a row feasible. It takes textbook dual and primal steps from the basis
 * that the fast methods have left, on values from {@link IterativeRefinement}, and ignores only what {@link
 * Sensitivity} shows to be rounding.
 */
final class RefinedSimplex {
    /** After a smaller pivot, the updated factors and values are not worth going on with. */
    private static final double SOUND_PIVOT = 1e-5;

    /** Slides that undo each other are given up after so many. */
    private static final int MOST_SLIDES = 20;

    private final Tableau tableau;
    private final Pivot pivot;
    private final Budget budget;
    private final IterativeRefinement refinement;
    private final Sensitivity sensitivity;
    private final TextbookRatioTest ratioTest;

    /** Whether the values are those of the last refinement. A verdict needs that. */
    private boolean isRefined;

    private boolean isSound;

    /** Where a sweep over the values starts: at the last row that no pivot could make feasible. */
    private int first;

    RefinedSimplex(Tableau tableau, Pivot pivot, Budget budget) {
        this.tableau = tableau;
        this.pivot = pivot;
        this.budget = budget;
        refinement = new IterativeRefinement(tableau);
        sensitivity = new Sensitivity(tableau, pivot, refinement);
        ratioTest = new TextbookRatioTest(tableau, pivot, sensitivity);
    }

    /** Takes the position that the dual method ended at, which is looked at first. */
    Verdict run(int suspect) {
        first = suspect;
        tableau.unshift();
        for (int sweeps = 100 + 2 * tableau.value.length; sweeps > 0; sweeps--) {
            if (!budget.allowsStep()) {
                return budget.verdict();
            }
            refresh();
            Verdict verdict = sweepValues();
            if (verdict == Verdict.SETTLED && isRefined && !Arrays.equals(tableau.cost, tableau.program.cost)) {
                tableau.unshift();
                continue;
            }
            verdict = verdict == Verdict.SETTLED && isRefined ? sweepReducedCosts() : verdict;
            if (verdict != Verdict.SETTLED || isRefined) {
                return verdict;
            }
        }
        return Verdict.FAILED;
    }

    private void refresh() {
        if (!tableau.factors().isFresh()) {
            tableau.discardFactors();
        }
        tableau.factoring.ensure();
        tableau.computeValues(false);
        refinement.refine();
        isRefined = true;
        isSound = true;
    }

    /** Puts each basic value that is at a bound up to rounding there, and pivots out those that are truly beyond. */
    private Verdict sweepValues() {
        int count = tableau.basicValue.length;
        int slides = 0;
        for (int k = 0; k < count && isSound; k++) {
            int position = (first + k) % count;
            double violation = tableau.violation(position);
            // Small violations of updated values are mostly the updates' own rounding.
            if (isRefined ? violation == 0 || violation < -Tolerance.ACCURACY : violation < Tolerance.ACCURACY) {
                continue;
            }
            double value = tableau.basicValue[position];
            boolean isHigh = value - tableau.basicUpper[position] > tableau.basicLower[position] - value;
            pivot.computeRow(position);
            double magnitude = sensitivity.ofValue();
            // A basis that is nearly singular explains any violation, but the rows must hold without it too.
            boolean isHarmless = sensitivity.rowsBear(tableau.basis.variables[position], violation);
            boolean isRounding = isHarmless && Math.abs(violation) <= Tolerance.ROUNDING * magnitude;
            int entering = isRounding || violation < 0 ? -1 : ratioTest.entering(position, isHigh ? 1 : -1);
            if (entering >= 0) {
                if (tableau.attraction(entering) > 0) {
                    tableau.shiftCost(entering, -tableau.reducedCost[entering]);
                }
                exchange(position, entering, isHigh);
            } else if (violation > Tolerance.slack(Tolerance.ACCURACY, magnitude)
                    && !sensitivity.isNoiseInRow(violation)) {
                first = position;
                return isRefined ? proveInfeasible(position, isHigh ? 1 : -1) : Verdict.SETTLED;
            } else if (violation > 0 && !isHarmless) {
                if (++slides > MOST_SLIDES) {
                    return Verdict.FAILED;
                }
                slide(position, isHigh ? violation : -violation);
                k = -1;
            } else if (isRounding || violation > 0) {
                tableau.basicValue[position] = isHigh ? tableau.basicUpper[position] : tableau.basicLower[position];
            }
        }
        return Verdict.SETTLED;
    }

    /** Lowers a basic value by missing the row whose rounding it feels most. The others move too, so the rest hold. */
    private void slide(int position, double fall) {
        pivot.computeColumn(tableau.program.columnCount + sensitivity.weightiestRow());
        tableau.lowerBasics(pivot.column, fall / pivot.column.values[position]);
        refinement.gatherValues();
    }

    /** Zeroes each reduced cost that is only rounding, and pivots in the variables that truly lower the cost. */
    private Verdict sweepReducedCosts() {
        double small = Tolerance.ACCURACY * tableau.program.typicalCost();
        for (int variable = 0; variable < tableau.value.length && isSound; variable++) {
            double size = Math.abs(tableau.reducedCost[variable]);
            boolean attracts = tableau.attraction(variable) > 0;
            if (size == 0 || (!attracts && (size > small || !isRefined))) {
                continue;
            }
            pivot.computeColumn(variable);
            double magnitude = sensitivity.ofReducedCost(variable);
            if (size <= Math.min(small, Sensitivity.UNREAL * magnitude)) {
                tableau.reducedCost[variable] = 0;
            } else if (attracts && !enter(variable) && size > Tolerance.NOISE * magnitude) {
                return isRefined ? proveUnbounded(variable) : Verdict.SETTLED;
            }
        }
        return Verdict.SETTLED;
    }

    /** Moves a variable until it or a basic one meets a bound, and returns false if none ever does. */
    private boolean enter(int variable) {
        int direction = tableau.reducedCost[variable] < 0 ? 1 : -1;
        double range = tableau.room(variable, direction);
        int position = ratioTest.leaving(variable, direction, range);
        if (position >= 0) {
            exchange(position, variable, direction * pivot.column.values[position] < 0);
        } else if (range < Double.POSITIVE_INFINITY) {
            tableau.lowerBasics(pivot.column, direction * range);
            tableau.rest(variable, direction > 0);
            isRefined = false;
        }
        return position >= 0 || range < Double.POSITIVE_INFINITY;
    }

    private void exchange(int position, int entering, boolean leavesAtUpper) {
        double size = Math.abs(pivot.column.values[position]);
        pivot.exchange(position, entering, leavesAtUpper);
        refinement.gatherValues();
        isRefined = false;
        isSound = size > SOUND_PIVOT
                && size < 1 / SOUND_PIVOT
                && !tableau.factors().isWorn();
    }

    /** Leaves the Farkas ray in the reduced costs. */
    private Verdict proveInfeasible(int position, int direction) {
        double[] ray = tableau.reducedCost;
        int leaving = tableau.basis.variables[position];
        double proof = 0;
        for (int variable = 0; variable < ray.length; variable++) {
            boolean isBasic = tableau.basis.status[variable] == Basis.BASIC;
            double entry =
                    -direction * (isBasic ? (variable == leaving ? 1 : 0) : sensitivity.entry(position, variable));
            ray[variable] = entry;
            proof += Duals.term(entry, tableau.lower[variable], tableau.upper[variable]);
        }
        return proof > 0 ? Verdict.INFEASIBLE : Verdict.FAILED;
    }

    /** Leaves the ray in the values. */
    private Verdict proveUnbounded(int entering) {
        int direction = tableau.reducedCost[entering] < 0 ? 1 : -1;
        Arrays.fill(tableau.value, 0);
        tableau.value[entering] = direction;
        for (int k = 0; k < pivot.column.count; k++) {
            int position = pivot.column.indices[k];
            pivot.computeRow(position);
            if (sensitivity.isReal(position, entering)) {
                tableau.value[tableau.basis.variables[position]] = -direction * pivot.column.values[position];
            }
        }
        return Verdict.UNBOUNDED;
    }
}
