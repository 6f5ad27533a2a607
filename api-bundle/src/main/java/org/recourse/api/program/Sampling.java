package org.recourse.api.program;

import org.recourse.api.InputException;

/**
 * How to draw a sample. Scenario {@code i} of the sample depends on these values and {@code i} alone.
 *
 * @param size the number of equally likely scenarios; with more than two stages, the number of branches that each node
 *     has into each stage that reveals something
 */
public record Sampling(int size, long seed, Method method) {
    /** The ways to spread the draws. */
    public enum Method {
        /** Independent draws. */
        RANDOM,
        /** A Latin hypercube: each random number falls once into each of {@code size} equally likely intervals. */
        LHS,
        /** Pairs of a draw and its mirror image. */
        ANTITHETIC,
        /** Scrambled Sobol points for the first 1,000 random numbers of a stage, and a Latin hypercube for the rest. */
        SOBOL
    }

    public Sampling {
        if (size < 1) {
            throw new InputException("The sample size is " + size + ". Ask for at least 1 scenario.");
        }
    }

    /** Returns independent draws. */
    public static Sampling random(int size, long seed) {
        return new Sampling(size, seed, Method.RANDOM);
    }
}
