package org.recourse.api.program;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.recourse.api.wire.Encoder;

/** Scenarios with the sign of every objective entry changed. */
final class NegatedScenarios implements Scenarios {
    static final String RECIPE = "negated";

    private final Scenarios original;
    private final int[] negated;

    NegatedScenarios(Scenarios original, List<RandomEntry> entries) {
        this(
                original,
                IntStream.range(0, entries.size())
                        .filter(entry -> entries.get(entry).inObjective())
                        .toArray());
    }

    NegatedScenarios(Scenarios original, int[] negated) {
        this.original = original;
        this.negated = negated;
    }

    @Override
    public int count() {
        return original.count();
    }

    @Override
    public double probability(int scenario) {
        return original.probability(scenario);
    }

    @Override
    public void values(int scenario, double[] into) {
        original.values(scenario, into);
        for (int entry : negated) {
            into[entry] = -into[entry];
        }
    }

    @Override
    public String name(int scenario) {
        return original.name(scenario);
    }

    @Override
    public int leader(int scenario, int stage) {
        return original.leader(scenario, stage);
    }

    @Override
    public Optional<Recipe> recipe() {
        return original.recipe().map(recipe -> recipe.then(RECIPE, new Encoder().integers(negated)));
    }
}
