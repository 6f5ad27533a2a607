package org.recourse.api;

import org.recourse.api.program.Program;
import org.recourse.api.program.Scenarios;
import org.recourse.run.Outcomes;

/** The total cost of one decision in each scenario, in the program's own sense: a profit if it maximizes. */
public final class Costs {
    private final Scenarios scenarios;
    private final double sign;

    /** In the minimizing sense, so that higher is always worse. */
    private final Outcomes losses;

    Costs(Program program, double[] losses) {
        scenarios = program.scenarios();
        sign = program.sense().sign();
        this.losses = new Outcomes(scenarios, losses);
    }

    /** Returns the scenarios that the costs belong to. */
    public Scenarios scenarios() {
        return scenarios;
    }

    public double of(int scenario) {
        return sign * losses.values()[scenario];
    }

    public double mean() {
        return sign * losses.mean();
    }

    /** Returns the standard deviation over the scenarios, taken as the whole population. */
    public double standardDeviation() {
        return Math.sqrt(losses.variance());
    }

    /** Returns the best outcome of positive probability. */
    public double best() {
        return sign * losses.possible().min().orElseThrow();
    }

    /** Returns the worst outcome of positive probability. */
    public double worst() {
        return sign * losses.possible().max().orElseThrow();
    }

    /** Returns the best value such that, with at least this probability, the outcome is no worse. */
    public double valueAtRisk(double level) {
        return sign * losses.quantile(checked(level));
    }

    /** Returns the mean of the worst outcomes, which together have probability {@code 1 − level}. */
    public double conditionalValueAtRisk(double level) {
        return sign * losses.cvar(checked(level));
    }

    private static double checked(double level) {
        if (!(level >= 0 && level <= 1)) {
            throw new InputException("The level is " + level + ". It must be from 0 to 1.");
        }
        return level;
    }
}
