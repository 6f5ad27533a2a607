package org.recourse.api.program;

import org.recourse.api.InputException;

/**
 * How to draw a sample. Scenario {@code i} of the sample depends on these values and {@code i} alone.
 *
 * @param size the number of scenarios, each with the same probability
 */
public record Sampling(int size, long seed, Method method) {
    /** The ways to spread the draws. */
    public enum Method {
        RANDOM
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
