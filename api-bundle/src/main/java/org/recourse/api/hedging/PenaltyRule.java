package org.recourse.api.hedging;

import org.osgi.annotation.versioning.ConsumerType;

/** The penalty of one solve. */
@ConsumerType
public interface PenaltyRule {
    /**
     * Returns the first penalty, above 0.
     *
     * @param residuals those of the wait-and-see solutions
     * @param regret how much more their consensus costs than they do; infinite if it lacks a recourse
     */
    double first(Residuals residuals, double regret);

    /** Returns the penalty for the next round, above 0. */
    double next(Residuals residuals);
}
