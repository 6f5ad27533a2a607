package org.recourse.model.random;

import java.util.function.DoubleSupplier;
import org.recourse.api.program.Sampling;

/**
 * Places the scenarios of a sample in the unit cube. Each point by itself is uniform in the cube, which keeps means
 * unbiased. Distributions turn these points into values.
 */
interface Design {
    /** Returns the coordinates of a scenario's point in turn, each strictly between 0 and 1, the same each time. */
    DoubleSupplier point(int scenario);

    static Design of(Sampling sampling, long seed) {
        return switch (sampling.method()) {
            case RANDOM -> new RandomDesign(seed);
            case LHS -> new LatinDesign(sampling.size(), seed);
            case ANTITHETIC -> mirrored(new RandomDesign(seed));
            case SOBOL -> new SobolDesign(sampling.size(), seed);
        };
    }

    private static Design mirrored(Design pairs) {
        return scenario -> {
            DoubleSupplier point = pairs.point(scenario / 2);
            return scenario % 2 == 0 ? point : () -> 1 - point.getAsDouble();
        };
    }
}
