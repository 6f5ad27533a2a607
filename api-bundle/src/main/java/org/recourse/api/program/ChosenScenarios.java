package org.recourse.api.program;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Some scenarios of a larger set, with new probabilities. */
final class ChosenScenarios implements Scenarios {
    private final Scenarios all;
    private final int[] chosen;
    private final double[] probabilities;
    private final int[][] leaders;

    ChosenScenarios(Scenarios all, int stageCount, int[] chosen, double[] weights) {
        double total = Arrays.stream(weights).sum();
        if (chosen.length != weights.length
                || !(total > 0)
                || Arrays.stream(weights).anyMatch(weight -> weight < 0)) {
            throw new IllegalArgumentException("Each chosen scenario needs a weight of at least 0, and one above 0.");
        }
        this.all = all;
        this.chosen = chosen.clone();
        probabilities = Arrays.stream(weights).map(weight -> weight / total).toArray();
        leaders = new int[stageCount][chosen.length];
        for (int stage = 0; stage < stageCount; stage++) {
            Map<Integer, Integer> firstAtNode = new HashMap<>();
            for (int scenario = 0; scenario < chosen.length; scenario++) {
                leaders[stage][scenario] = firstAtNode.merge(all.leader(chosen[scenario], stage), scenario, Math::min);
            }
        }
    }

    @Override
    public int count() {
        return chosen.length;
    }

    @Override
    public double probability(int scenario) {
        return probabilities[scenario];
    }

    @Override
    public void values(int scenario, double[] into) {
        all.values(chosen[scenario], into);
    }

    @Override
    public String name(int scenario) {
        return all.name(chosen[scenario]);
    }

    @Override
    public int leader(int scenario, int stage) {
        return leaders[stage][scenario];
    }
}
