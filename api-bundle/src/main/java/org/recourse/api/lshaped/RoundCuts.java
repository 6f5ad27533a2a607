package org.recourse.api.lshaped;

/**
 * The optimality cuts from one trial point.
 *
 * @param round tells this trial point from the others
 * @param count how many cuts there are
 * @param active how many of them bound in the master's latest solutions
 */
public record RoundCuts(int round, int count, int active) {}
