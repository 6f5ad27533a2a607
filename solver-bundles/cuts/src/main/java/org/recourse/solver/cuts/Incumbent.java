package org.recourse.solver.cuts;

import org.recourse.api.Settings;
import org.recourse.api.lshaped.Estimate;

/** The best decision so far, judged against a bound. */
public final class Incumbent {
    private final Settings settings;
    private Estimate best = new Estimate(new double[0], Double.POSITIVE_INFINITY);

    public Incumbent(Settings settings) {
        this.settings = settings;
    }

    /** Offers a feasible point with its true cost. */
    public void offer(double[] point, double cost) {
        if (cost < best.cost()) {
            best = new Estimate(point, cost);
        }
    }

    public boolean exists() {
        return Double.isFinite(best.cost());
    }

    public Estimate get() {
        return best;
    }

    /** Returns the bound that would prove the incumbent optimal. */
    public double target() {
        return best.cost() - settings.allowedDistance(best.cost());
    }

    /** Returns whether a bound ends the search. One far above the incumbent does too, and is reported as a failure. */
    public boolean isProvedBy(double bound) {
        return exists() && (bound >= best.cost() || settings.isOptimal(best.cost(), bound));
    }

    /** Returns the bound to report, which rounding must not lift above the incumbent. */
    public double reported(double bound) {
        double rounding = Math.max(settings.allowedDistance(best.cost()), 1e-7 * Math.max(1, Math.abs(best.cost())));
        return exists() && bound - best.cost() <= rounding ? Math.min(bound, best.cost()) : bound;
    }
}
