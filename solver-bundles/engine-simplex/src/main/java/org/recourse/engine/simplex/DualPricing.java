package org.recourse.engine.simplex;

import java.util.Arrays;

/** Chooses the leaving variable by dual steepest edge, looking only at positions that may be infeasible. */
final class DualPricing {
    private final Tableau tableau;
    private final long[] suspects;

    DualPricing(Tableau tableau) {
        this.tableau = tableau;
        suspects = new long[tableau.program.rowCount / 64 + 1];
    }

    void suspectAll() {
        Arrays.fill(suspects, -1L);
        suspects[suspects.length - 1] = (1L << tableau.program.rowCount) - 1;
    }

    /** Notes the positions whose values a step changes. */
    void suspect(SparseVector change) {
        if (change.count > tableau.program.rowCount / 2) {
            suspectAll();
            return;
        }
        for (int k = 0; k < change.count; k++) {
            int position = change.indices[k];
            suspects[position >> 6] |= 1L << position;
        }
    }

    /** Returns the position with the largest violation for its edge's length, or -1 if all are feasible. */
    int choose() {
        float[] weights = tableau.basis.weights;
        double tolerance = tableau.tolerances.primal;
        int best = -1;
        double bestMerit = -1;
        for (int word = 0; word < suspects.length; word++) {
            long infeasible = 0;
            for (long bits = suspects[word]; bits != 0; bits &= bits - 1) {
                int position = (word << 6) + Long.numberOfTrailingZeros(bits);
                double violation = tableau.violation(position);
                if (violation > tolerance) {
                    infeasible |= 1L << position;
                    if (best < 0 || violation * violation > bestMerit * weights[position]) {
                        bestMerit = violation * violation / weights[position];
                        best = position;
                    }
                }
            }
            suspects[word] = infeasible;
        }
        return best;
    }
}
