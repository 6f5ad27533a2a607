package org.recourse.policy.risk;

import java.util.stream.IntStream;
import org.recourse.api.Costs;
import org.recourse.api.InputException;
import org.recourse.api.program.Program;
import org.recourse.api.risk.RiskMeasure;

/** A measure that is known by its weights alone, since no linear program expresses it. */
abstract class ReweightedMeasure implements RiskMeasure {
    private static final double REPORTED_LEVEL = 0.95;

    @Override
    public final boolean hasReformulation() {
        return false;
    }

    @Override
    public final Program reformulate(Program program) {
        throw new InputException("No linear program expresses this measure of risk. Choose another, such as cvar.");
    }

    @Override
    public final double of(Costs costs) {
        if (!Double.isFinite(costs.mean())) {
            return costs.mean();
        }
        int count = costs.scenarios().count();
        double[] probabilities = IntStream.range(0, count)
                .mapToDouble(costs.scenarios()::probability)
                .toArray();
        double[] losses = IntStream.range(0, count)
                .mapToDouble(k -> probabilities[k] > 0 ? costs.of(k) : 0)
                .toArray();
        double[] weights = weights(probabilities, losses);
        return IntStream.range(0, count)
                        .mapToDouble(k -> weights[k] * losses[k])
                        .sum()
                - penalty(probabilities, weights);
    }

    @Override
    public final double level() {
        return REPORTED_LEVEL;
    }

    /** Returns the outcomes that can happen. No other gets any weight. */
    static int[] possible(double[] probabilities) {
        return IntStream.range(0, probabilities.length)
                .filter(k -> probabilities[k] > 0)
                .toArray();
    }
}
