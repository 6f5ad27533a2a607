package org.recourse.engine.simplex;

import java.util.Arrays;
import org.recourse.internal.numerics.Tolerance;

/** Judges a row of the tableau that no pivot can make feasible: either it is rounding, or it yields a Farkas ray. */
final class Infeasibility {
    /** Rounding explains a shortfall of this many primal tolerances, plus this share of the row's terms. */
    private static final double FORGIVEN_TOLERANCES = 10;

    private static final double FORGIVEN_SHARE = 1e-13;

    /** A bound is widened by this share of the terms too, so that their last digits cannot violate it again. */
    private static final double MARGIN = 1e-15;

    private final Tableau tableau;
    private final PackedLines forgiven = new PackedLines(1, 4);

    /** The position of the last row that was judged infeasible in this solve. */
    int deadEnd;

    /** Whether a shortfall has been forgiven that only a nearly singular basis explains, and no size of the rows. */
    boolean isDoubtful;

    Infeasibility(Tableau tableau) {
        this.tableau = tableau;
    }

    void reset() {
        forgiven.clear();
        deadEnd = 0;
        isDoubtful = false;
    }

    /** Returns whether some variable's lower bound exceeds its upper one. The ray is then zero. */
    boolean boundsCross() {
        double[] lower = tableau.program.lower;
        double[] upper = tableau.program.upper;
        for (int variable = 0; variable < lower.length; variable++) {
            if (lower[variable] > upper[variable]) {
                Arrays.fill(tableau.reducedCost, 0);
                return true;
            }
        }
        return false;
    }

    /** Widens the violated bound for the rest of the solve, if rounding can explain the shortfall. */
    boolean forgive(Pivot pivot, int position, int direction, double shortfall) {
        double magnitude = Math.abs(tableau.basicValue[position]);
        double largest = magnitude;
        PackedLines rows = tableau.program.rows;
        for (int k = 0; k < pivot.inverseRow.count; k++) {
            int row = pivot.inverseRow.indices[k];
            for (int entry = rows.starts[row]; entry < rows.starts[row + 1]; entry++) {
                double term = Math.abs(rows.values[entry] * tableau.value[rows.indices[entry]]);
                magnitude += Math.abs(pivot.inverseRow.values[row]) * term;
                largest = Math.max(largest, term);
            }
        }
        if (shortfall > FORGIVEN_TOLERANCES * tableau.tolerances.primal + FORGIVEN_SHARE * magnitude) {
            return false;
        }
        double amount = shortfall + MARGIN * magnitude;
        isDoubtful |= amount > FORGIVEN_TOLERANCES * tableau.tolerances.primal + Tolerance.ACCURACY * largest;
        tableau.widen(position, direction < 0 ? amount : 0, direction > 0 ? amount : 0);
        forgiven.add(tableau.basis.variables[position], direction * amount);
        return true;
    }

    /** Widens the forgiven bounds again after the tableau has taken back its shifts. */
    void reapply() {
        for (int entry = 0; entry < forgiven.size; entry++) {
            tableau.shiftBound(forgiven.indices[entry], forgiven.values[entry]);
        }
    }

    /** Leaves the Farkas ray in the reduced costs, and returns whether the program's own data confirm it. */
    boolean prove(Pivot pivot, int position, int direction) {
        deadEnd = position;
        ScaledProgram program = tableau.program;
        double[] ray = tableau.reducedCost;
        Arrays.fill(ray, 0);
        for (int k = 0; k < pivot.inverseRow.count; k++) {
            int row = pivot.inverseRow.indices[k];
            program.rows.subtractFrom(ray, row, direction * pivot.inverseRow.values[row]);
        }
        // This covers every entry that the ratio test has passed over as too small.
        double noise = 2 * Tolerance.ACCURACY + Tolerance.NOISE * Math.sqrt(pivot.rowWeight);
        double proof = 0;
        for (int variable = 0; variable < ray.length; variable++) {
            double bound = ray[variable] > 0 ? program.lower[variable] : program.upper[variable];
            boolean otherBasic =
                    tableau.basis.status[variable] == Basis.BASIC && variable != tableau.basis.variables[position];
            if (Double.isFinite(bound) && !otherBasic) {
                proof += ray[variable] * bound;
            } else if (Math.abs(ray[variable]) <= noise) {
                ray[variable] = 0;
            } else {
                return false;
            }
        }
        return proof > 0;
    }
}
