package org.recourse.policy.regularization;

import java.util.stream.IntStream;

/** Distances between points. */
final class Distances {
    private Distances() {}

    /** Returns the largest difference in any coordinate. */
    static double largest(double[] from, double[] to) {
        return IntStream.range(0, from.length)
                .mapToDouble(k -> Math.abs(from[k] - to[k]))
                .max()
                .orElse(0);
    }
}
