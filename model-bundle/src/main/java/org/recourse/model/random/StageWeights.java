package org.recourse.model.random;

import java.util.Arrays;
import java.util.function.Function;
import org.recourse.api.InputException;
import org.recourse.model.text.Magnitudes;

/**
 * The factor of each stage's costs that makes up for rescaling probabilities which are to count as written. Solvers
 * then see probabilities that add up to 1, and find the same objective.
 */
public final class StageWeights {
    private final double[] weights;

    public StageWeights(int stageCount) {
        weights = new double[Math.max(2, stageCount)];
        Arrays.fill(weights, 1);
    }

    /** Takes in the {@linkplain Probabilities#mass mass} of outcomes that become known in a stage, counted from 0. */
    public void include(double mass, int firstStage, Function<String, InputException> fault) {
        for (int stage = firstStage; stage < weights.length; stage++) {
            weights[stage] *= mass;
            if (Magnitudes.isInfinite(weights[stage])) {
                throw fault.apply("As written, the probabilities multiply the costs by 1e20 or more. Correct them, or"
                        + " pass --probabilities rescale.");
            }
        }
    }

    public double of(int stage) {
        return weights[stage];
    }
}
