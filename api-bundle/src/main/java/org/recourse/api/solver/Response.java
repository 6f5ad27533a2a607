package org.recourse.api.solver;

/**
 * The later stages' best values in one scenario. Nobody changes its arrays.
 *
 * @param cost the total over all stages
 * @param values those of the core's columns after the first stage
 * @param duals those of the core's rows after the first stage, or none if there are integer columns
 */
public record Response(double cost, double[] values, double[] duals) {}
