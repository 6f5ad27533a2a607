package org.recourse.api.engine;

/** A constraint {@code lower ≤ Σ values[k]·x[columns[k]] ≤ upper}, with its columns in rising order. */
public record Row(int[] columns, double[] values, double lower, double upper) {}
