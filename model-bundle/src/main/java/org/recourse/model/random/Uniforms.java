package org.recourse.model.random;

/** The random numbers behind one scenario. Scenarios that share a node get the same numbers up to its stage. */
public interface Uniforms {
    /** Returns a stage's next number, strictly between 0 and 1. */
    double next(int stage);
}
