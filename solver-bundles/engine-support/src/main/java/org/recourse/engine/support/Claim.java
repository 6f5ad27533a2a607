package org.recourse.engine.support;

import org.recourse.api.engine.LpSolver;

/**
 * What a library says of a program.
 *
 * @param duals the rows' multipliers at a continuous optimum, signed as {@link LpSolver#rowDual} describes
 * @param bound the lower bound at an integer optimum
 */
public record Claim(Kind kind, double[] point, double[] duals, double bound) {
    /** How the library ended. */
    public enum Kind {
        OPTIMAL,
        INFEASIBLE,
        /** Unbounded, or either that or infeasible. */
        NO_OPTIMUM,
        FAILED
    }

    public static Claim optimum(double[] point, double[] duals) {
        return new Claim(Kind.OPTIMAL, point, duals, Double.NEGATIVE_INFINITY);
    }

    public static Claim integerOptimum(double[] point, double bound) {
        return new Claim(Kind.OPTIMAL, point, new double[0], bound);
    }

    /** Returns a claim that comes without values. */
    public static Claim of(Kind kind) {
        return new Claim(kind, new double[0], new double[0], Double.NEGATIVE_INFINITY);
    }

    public boolean isOptimal() {
        return kind == Kind.OPTIMAL;
    }
}
