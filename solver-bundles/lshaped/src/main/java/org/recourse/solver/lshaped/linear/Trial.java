package org.recourse.solver.lshaped.linear;

import org.recourse.api.lshaped.Round;

/**
 * What the master asks the workers about.
 *
 * @param isRay whether the values are a direction in which the master is unbounded, not a point
 * @param binaries the columns that cuts may take to be 0 or 1
 * @param multipliers those of the core's means
 */
public record Trial(double[] values, boolean isRay, Round round, int[] binaries, double... multipliers) {}
