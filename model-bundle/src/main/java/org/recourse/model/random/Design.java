package org.recourse.model.random;

import java.util.function.DoubleSupplier;
import org.recourse.api.program.Sampling;

/** Places the scenarios of a sample in the unit cube. Distributions turn these points into values. */
interface Design {
    /** Returns the coordinates of a scenario's point in turn, each strictly between 0 and 1, the same each time. */
    DoubleSupplier point(int scenario);

    static Design of(Sampling sampling) {
        return switch (sampling.method()) {
            case RANDOM -> new RandomDesign(sampling.seed());
        };
    }
}
