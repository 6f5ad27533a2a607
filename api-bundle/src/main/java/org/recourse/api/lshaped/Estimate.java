package org.recourse.api.lshaped;

/** A first-stage point and its total cost, by the cut model or in truth. Nobody changes its array. */
public record Estimate(double[] point, double cost) {}
