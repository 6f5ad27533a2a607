package org.recourse.solver.lshaped;

/**
 * What the master asks the workers about.
 *
 * @param isRay whether the values are a direction in which the master is unbounded, not a point
 */
record Trial(double[] values, boolean isRay) {}
