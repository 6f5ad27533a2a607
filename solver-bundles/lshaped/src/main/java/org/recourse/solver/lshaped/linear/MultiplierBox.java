package org.recourse.solver.lshaped.linear;

import java.util.Arrays;
import org.recourse.internal.numerics.Dense;
import org.recourse.internal.numerics.Tolerance;

/** The multipliers of the means, and the box around them that the next must lie in. It grows where it binds. */
final class MultiplierBox {
    private static final double FIRST_SHARE = 0.05;
    private static final double GROWTH = 1.5;
    private static final double URGENT_GROWTH = 4;

    /** A multiplier of so many times the largest cost suggests that its mean cannot be met. */
    private static final double BEYOND_ANY_PRICE = 1e7;

    double[] multipliers;

    private final double[] radii;
    private final double cost;

    /** Takes the largest cost in the program. */
    MultiplierBox(double[] start, double cost) {
        multipliers = start;
        radii = Dense.of(start.length, k -> FIRST_SHARE * (start[k] == 0 ? cost : Math.abs(start[k])));
        this.cost = cost;
    }

    double[] side(int sign) {
        return Dense.of(radii.length, k -> multipliers[k] + sign * radii[k]);
    }

    /** Takes whether the box is what keeps the gap open. */
    void moveTo(double[] next, boolean isUrgent) {
        double growth = isUrgent ? URGENT_GROWTH : GROWTH;
        for (int k = 0; k < next.length; k++) {
            radii[k] *= Math.abs(next[k] - multipliers[k]) >= radii[k] * (1 - Tolerance.LIBRARY) ? growth : 1;
        }
        // Rounding must not give a multiplier the wrong sign, which may make a scenario unbounded.
        multipliers = Dense.of(
                next.length, k -> Math.abs(next[k]) < Tolerance.ACCURACY * Math.min(cost, radii[k]) ? 0 : next[k]);
    }

    void widen() {
        Arrays.setAll(radii, k -> URGENT_GROWTH * radii[k]);
    }

    boolean isExhausted() {
        return Dense.largest(radii) > BEYOND_ANY_PRICE * cost;
    }
}
