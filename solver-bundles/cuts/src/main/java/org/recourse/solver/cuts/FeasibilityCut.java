package org.recourse.solver.cuts;

import java.util.Arrays;
import org.recourse.api.Conflict;
import org.recourse.api.lshaped.Cut;
import org.recourse.support.Tolerance;

/**
 * The constraint {@code cut ≤ 0}, which every decision with a recourse meets.
 *
 * @param cut a cut of no groups, scaled so that its largest slope is 1
 * @param cause the scenario and constraints that it comes from
 */
public record FeasibilityCut(Cut cut, Conflict cause) {
    /** Scales the cut that a Farkas ray gives. */
    public static FeasibilityCut of(double[] slopes, double height, Conflict cause) {
        double steepest = Arrays.stream(slopes).map(Math::abs).max().orElse(0);
        // Slopes that are mere rounding beside the constant mean that no decision can help.
        boolean hopeless = steepest <= Tolerance.ROUNDING * Math.abs(height);
        double[] scaled = Arrays.stream(slopes)
                .map(slope -> hopeless ? 0 : slope / steepest)
                .toArray();
        return new FeasibilityCut(
                new Cut(new int[0], scaled, hopeless ? Math.signum(height) : height / steepest), cause);
    }
}
