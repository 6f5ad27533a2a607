package org.recourse.model.smps;

import org.recourse.model.random.SumRule;

/**
 * The user's choices where files mean different things to different programs.
 *
 * @param inheritFromCore whether a listed scenario gets the entries that it omits from the core, not its parent
 * @param allSetsCount whether the sets of RHS, RANGES or BOUNDS are read as one, rather than only the first
 */
record Conventions(boolean inheritFromCore, boolean allSetsCount, Integers integers, SumRule probabilities) {
    /** The range of an integer column that has no bounds. One that is not stated is nonnegative, with a warning. */
    enum Integers {
        UNSTATED,
        NONNEGATIVE,
        BINARY
    }
}
