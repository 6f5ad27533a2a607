package org.recourse.api.staged;

/**
 * What the later stages are worth when a stage leaves some amount of a state, in the program's own sense and units.
 * Both figures are NaN if the later stages are infeasible from there.
 *
 * @param stage counted from 1
 * @param marginalValue how fast the future cost rises with the amount
 */
public record StateValue(int stage, String state, double amount, double futureCost, double marginalValue) {}
