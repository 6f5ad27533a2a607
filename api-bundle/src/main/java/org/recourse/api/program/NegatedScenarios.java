package org.recourse.api.program;

import java.util.List;
import java.util.stream.IntStream;

/** Scenarios with the sign of every objective entry changed. */
final class NegatedScenarios implements Scenarios {
    private final Scenarios original;
    private final int[] negated;

    NegatedScenarios(Scenarios original, List<RandomEntry> entries) {
        this.original = original;
        negated = IntStream.range(0, entries.size())
                .filter(entry -> entries.get(entry).inObjective())
                .toArray();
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
}
