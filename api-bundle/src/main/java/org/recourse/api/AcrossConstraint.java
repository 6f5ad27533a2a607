package org.recourse.api;

import org.recourse.api.estimation.Interval;

/**
 * A constraint on a mean, a variance, a conditional value at risk or a probability, as a decision meets it.
 *
 * @param value that of its side with the variables, over the program's scenarios
 * @param limits those that the value is to lie within
 * @param holds whether it does, up to rounding. It always does for a solve's decision.
 * @param dual how fast the bound changes with the limit, or NaN after an evaluation, with integers or a probability
 * @param interval where the value lies at the settings' confidence, if the scenarios are independent draws that the
 *     decision was not fitted to
 */
public record AcrossConstraint(
        String name, double value, Interval limits, boolean holds, double dual, Interval interval) {}
