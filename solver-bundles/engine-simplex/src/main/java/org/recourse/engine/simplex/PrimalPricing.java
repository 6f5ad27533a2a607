package org.recourse.engine.simplex;

import java.util.Arrays;

/** Chooses the entering variable by Harris's Devex approximation of the steepest edge. */
final class PrimalPricing {
    /** Weights only grow. Past this they say little about the edges, and start again from 1. */
    private static final double WEIGHT_LIMIT = 1e8;

    private final Tableau tableau;
    private final double[] weights;
    private final long[] suspects;

    PrimalPricing(Tableau tableau) {
        this.tableau = tableau;
        weights = new double[tableau.program.variableCount];
        suspects = new long[weights.length / 64 + 1];
    }

    void resetWeights() {
        Arrays.fill(weights, 1);
    }

    void suspectAll() {
        Arrays.fill(suspects, -1L);
        suspects[suspects.length - 1] = (1L << weights.length) - 1;
    }

    /** Returns the most attractive variable for its edge's length, or -1 if all are dual feasible. */
    int choose() {
        int best = -1;
        double bestMerit = -1;
        for (int word = 0; word < suspects.length; word++) {
            long attractive = 0;
            for (long bits = suspects[word]; bits != 0; bits &= bits - 1) {
                int variable = (word << 6) + Long.numberOfTrailingZeros(bits);
                double attraction = tableau.attraction(variable);
                if (attraction > tableau.tolerances.dual) {
                    attractive |= 1L << variable;
                    if (attraction * attraction > bestMerit * weights[variable]) {
                        bestMerit = attraction * attraction / weights[variable];
                        best = variable;
                    }
                }
            }
            suspects[word] = attractive;
        }
        return best;
    }

    /** Accounts for a pivot that is about to be made. */
    void update(Pivot pivot, int position, int entering) {
        double element = pivot.column.values[position];
        double scale = weights[entering] / (element * element);
        for (int k = 0; k < pivot.rowCount; k++) {
            int variable = pivot.rowVariables[k];
            double weight = scale * pivot.rowValues[k] * pivot.rowValues[k];
            weights[variable] = weight > weights[variable] ? weight : weights[variable];
            suspects[variable >> 6] |= 1L << variable;
        }
        weights[tableau.basis.variables[position]] = Math.max(scale, 1);
        if (scale > WEIGHT_LIMIT) {
            resetWeights();
        }
    }
}
