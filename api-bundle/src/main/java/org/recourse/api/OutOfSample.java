package org.recourse.api;

import org.recourse.api.estimation.Interval;

/**
 * How a decision that was fitted to a sample does beyond it.
 *
 * @param isWhole whether the evaluation is on all scenarios, and so exact, or else on fresh draws
 * @param interval around the mean of independent draws, and otherwise unknown
 * @param infeasibleShare the probability of the scenarios in which the decision has no recourse, or NaN if unknown
 */
public record OutOfSample(Result evaluation, boolean isWhole, Interval interval, double infeasibleShare) {}
