package org.recourse.model.random;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.recourse.api.program.Recipe;
import org.recourse.api.program.Scenarios;

/**
 * Every combination of the outcomes of discrete factors. A scenario's number has a digit for each factor, and those of
 * earlier stages are the more significant.
 */
final class ProductScenarios implements Scenarios {
    private final DiscreteFactor[] factors;
    private final int lastStage;
    private final int count;

    ProductScenarios(List<DiscreteFactor> unordered, int stageCount) {
        factors = unordered.toArray(new DiscreteFactor[0]);
        Arrays.sort(factors, Comparator.comparingInt(DiscreteFactor::stage));
        lastStage = stageCount - 1;
        int product = 1;
        for (DiscreteFactor factor : factors) {
            product *= factor.count();
        }
        count = product;
    }

    @Override
    public int count() {
        return count;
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
    public String name(int scenario) {
        boolean named = factors.length == 1 && !factors[0].names().isEmpty();
        return named ? factors[0].names().get(scenario) : Scenarios.super.name(scenario);
    }

    @Override
    public int leader(int scenario, int stage) {
        if (stage == 0 || stage == lastStage) {
            return Scenarios.super.leader(scenario, stage);
        }
        int leader = 0;
        int weight = 1;
        for (int place = factors.length - 1; place >= 0; place--) {
            leader += weight * factors[place].leader(scenario / weight % factors[place].count(), stage);
            weight *= factors[place].count();
        }
        return leader;
    }

    /** The outcomes of a single factor are a list, of which a worker needs only its share. */
    @Override
    public Optional<Recipe> recipe() {
        return factors.length == 1
                ? Optional.empty()
                : DrawFactory.recipe(Arrays.asList(factors), 0, lastStage + 1, null);
    }
}
