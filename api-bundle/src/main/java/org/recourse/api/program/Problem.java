package org.recourse.api.program;

import java.util.Optional;
import org.recourse.api.InputException;
import org.recourse.internal.scenarios.Stageable;

/** A core with a distribution, which may have too many outcomes to list. It yields the programs that get solved. */
public record Problem(Core core, Distribution distribution) {
    /**
     * Returns the program over every outcome.
     *
     * @throws InputException if the distribution is continuous or has too many outcomes
     */
    public Program enumerate() {
        Scenarios all = distribution.enumerate();
        return new Program(
                core,
                core.stages().size() > 2 && distribution instanceof Stageable stageable
                        ? new Stageable.Listed(all, stageable)
                        : all);
    }

    /**
     * Returns the program over every outcome, also if its paths are too many to list. Its stages must then be
     * independent or follow a Markov chain. Only {@code sddp} can solve it, and its scenarios refuse to be counted.
     *
     * @throws InputException if the distribution is continuous, or naming a dependence that cannot be handled
     */
    public Program staged() {
        try {
            return enumerate();
        } catch (InputException unlisted) {
            if (distribution instanceof Stageable stageable && hasHorizon()) {
                return stageable.staged(core, Optional.empty());
            }
            throw unlisted;
        }
    }

    /**
     * Returns the program in which each stage has one sample of outcomes, which all its nodes share. Markov chains
     * stay as they are. Later stages may get further columns, which carry named expressions on.
     *
     * @throws InputException naming a dependence that cannot be handled
     */
    public Program sampleStages(Sampling sampling) {
        if (core.stages().size() == 2 && !hasHorizon()) {
            return sample(sampling);
        }
        if (core.stages().size() < 2 || !(distribution instanceof Stageable stageable)) {
            throw new InputException(
                    "This problem has no stages whose outcomes can be drawn apart. Leave out --stage-samples.");
        }
        return stageable.staged(core, Optional.of(sampling));
    }

    /** Returns the sample average approximation. */
    public Program sample(Sampling sampling) {
        return new Program(core, distribution.sample(sampling));
    }

    private boolean hasHorizon() {
        return core.stages().size() > 2 || (distribution instanceof Stageable stageable && stageable.isEndless());
    }
}
