package org.recourse.model.random;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.recourse.api.program.Scenarios;

/**
 * Every combination of the outcomes of discrete factors. A scenario's number has a digit for each factor. Those of
 * earlier stages are the more significant, which makes each node of the tree a run of consecutive scenarios.
 */
final class ProductScenarios implements Scenarios {
    private final DiscreteFactor[] factors;
    private final int[] scenariosPerNode;

    ProductScenarios(List<DiscreteFactor> unordered, int stageCount) {
        factors = unordered.toArray(new DiscreteFactor[0]);
        Arrays.sort(factors, Comparator.comparingInt(DiscreteFactor::stage));
        scenariosPerNode = new int[stageCount];
        Arrays.fill(scenariosPerNode, 1);
        for (DiscreteFactor factor : factors) {
            for (int stage = 0; stage < Math.min(factor.stage(), stageCount); stage++) {
                scenariosPerNode[stage] *= factor.count();
            }
        }
    }

    @Override
    public int count() {
        return scenariosPerNode[0];
    }

    @Override
    public double probability(int scenario) {
        double probability = 1;
        int digits = scenario;
        for (int place = factors.length - 1; place >= 0; place--) {
            probability *= factors[place].probability(digits % factors[place].count());
            digits /= factors[place].count();
        }
        return probability;
    }

    @Override
    public void values(int scenario, double[] into) {
        int digits = scenario;
        for (int place = factors.length - 1; place >= 0; place--) {
            factors[place].write(digits % factors[place].count(), into);
            digits /= factors[place].count();
        }
    }

    @Override
    public int leader(int scenario, int stage) {
        return scenario - scenario % scenariosPerNode[stage];
    }
}
