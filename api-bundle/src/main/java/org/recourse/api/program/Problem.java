package org.recourse.api.program;

import org.recourse.api.InputException;

/** A core with a distribution, which may have too many outcomes to list. It yields the programs that get solved. */
public record Problem(Core core, Distribution distribution) {
    /**
     * Returns the program over every outcome.
     *
     * @throws InputException if the distribution is continuous or has too many outcomes
     */
    public Program enumerate() {
        return new Program(core, distribution.enumerate());
    }

    /** Returns the sample average approximation. */
    public Program sample(Sampling sampling) {
        return new Program(core, distribution.sample(sampling));
    }
}
