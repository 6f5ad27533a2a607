package org.recourse.support;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.recourse.api.Conflict;

/**
 * A cut on the cost that follows a stage, as a function of that stage's state. Nobody changes its array.
 *
 * @param isLimit whether it is a feasibility cut, which must not be above 0. Otherwise the cost is at least its value.
 * @param causes the constraints that a feasibility cut comes from, which do not count in comparisons
 */
public record Plane(boolean isLimit, double[] gradient, double constant, List<Conflict> causes) {
    /** Returns the value at a state, or the slope along a ray. */
    public double valueAt(double[] state, boolean isRay) {
        return (isRay ? 0 : constant) + Dense.dot(gradient, state);
    }

    /** Returns whether the value is above a level by more than rounding. */
    public boolean exceeds(double level, double[] state, boolean isRay) {
        Sum sum = new Sum().add(isRay ? 0 : constant).add(-level);
        for (int k = 0; k < gradient.length; k++) {
            sum.add(gradient[k] * state[k]);
        }
        return sum.value() > Tolerance.NOISE * sum.magnitude();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Plane plane
                && constant == plane.constant
                && isLimit == plane.isLimit
                && Arrays.equals(gradient, plane.gradient);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(gradient);
    }
}
