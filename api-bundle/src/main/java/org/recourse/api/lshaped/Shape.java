package org.recourse.api.lshaped;

/**
 * The size of what is to be aggregated.
 *
 * @param cuts the cuts of a round before this aggregation: one for each scenario, unless it is nested in another
 * @param dimension the length of their gradients
 */
public record Shape(int cuts, int dimension) {}
