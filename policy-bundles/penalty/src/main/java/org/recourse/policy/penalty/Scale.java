package org.recourse.policy.penalty;

import org.recourse.api.hedging.Residuals;

/** The units of a program, as its wait-and-see solutions show them. */
final class Scale {
    private Scale() {}

    /**
     * Returns the squared distance over which decisions differ. Ties can scatter solutions much further than matters.
     */
    static double squaredLength(Residuals first) {
        double size = first.size() > 0 ? first.size() : Math.max(1, first.spread());
        return Math.min(size, Math.max(first.spread(), 1e-2 * size));
    }

    /** Returns the penalty at which that distance costs about what agreeing does. */
    static double penalty(Residuals first, double regret) {
        double cost = Math.max(1, Math.abs(first.meanCost()));
        double stake = regret > 1e-6 * cost && Double.isFinite(regret) ? regret : 0.2 * cost;
        return stake / squaredLength(first);
    }
}
