package org.recourse.solver.saa;

import java.util.Optional;
import org.recourse.api.InputException;
import org.recourse.api.program.Problem;
import org.recourse.api.program.Program;
import org.recourse.api.program.Sampling;

/** What can be known of a distribution without sampling noise. */
final class Outcomes {
    private static final int MEAN_VALUES = 1 << 21;
    private static final int FEWEST_MEAN_DRAWS = 1 << 12;
    private static final int MOST_MEAN_DRAWS = 1 << 16;

    private final Problem problem;
    private final Optional<Program> listed;

    Outcomes(Problem problem) {
        this.problem = problem;
        listed = list(problem);
    }

    /** Returns the program over every outcome, if there are at most so many. */
    Optional<Program> atMost(long count) {
        return listed.filter(program -> program.scenarios().count() <= count);
    }

    /** Returns the program for the mean scenario. Where outcomes cannot be listed, Sobol points integrate the mean. */
    Program expectedValue() {
        int affordable = Integer.highestOneBit(
                MEAN_VALUES / Math.max(1, problem.core().entries().size()));
        int draws = Math.max(FEWEST_MEAN_DRAWS, Math.min(MOST_MEAN_DRAWS, affordable));
        return listed.orElseGet(() -> problem.sample(new Sampling(draws, 0, Sampling.Method.SOBOL)))
                .expectedValue();
    }

    private static Optional<Program> list(Problem problem) {
        try {
            return Optional.of(problem.enumerate());
        } catch (InputException tooMany) {
            return Optional.empty();
        }
    }
}
