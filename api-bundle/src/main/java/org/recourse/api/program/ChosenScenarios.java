package org.recourse.api.program;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.recourse.api.wire.Encoder;
import org.recourse.internal.outline.Outline;

/** Some scenarios of a larger set, with new probabilities. */
final class ChosenScenarios extends DerivedScenarios implements Outline.Bearer {
    static final String RECIPE = "subsample";

    private final int[] chosen;
    private final double[] probabilities;
    private final int[][] leaders;

    /** The arguments that repeat the choice, if it was drawn. */
    private final @Nullable Encoder draw;

    ChosenScenarios(Scenarios all, int stageCount, int[] chosen, double[] weights) {
        this(all, stageCount, chosen, weights, null);
    }

    private ChosenScenarios(Scenarios all, int stageCount, int[] chosen, double[] weights, @Nullable Encoder draw) {
        super(all);
        double total = Arrays.stream(weights).sum();
        if (chosen.length != weights.length
                || !(total > 0)
                || Arrays.stream(weights).anyMatch(weight -> weight < 0)) {
            throw new IllegalArgumentException("Each chosen scenario needs a weight of at least 0, and one above 0.");
        }

        this.draw = draw;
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

    /** Draws one scenario from each of several equal slices of the cumulative probability. */
    static ChosenScenarios stratified(Scenarios all, int stageCount, int size, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] chosen = new int[size];
        double[] weights = new double[size];
        int distinct = 0;
        int scenario = 0;
        double cumulative = all.probability(0);
        for (int slice = 0; slice < size; slice++) {
            double level = (slice + random.nextDouble()) / size;
            while (cumulative <= level && scenario + 1 < all.count()) {
                cumulative += all.probability(++scenario);
            }
            if (distinct == 0 || chosen[distinct - 1] != scenario) {
                chosen[distinct++] = scenario;
            }
            weights[distinct - 1]++;
        }
        Encoder draw = new Encoder().integer(stageCount).integer(size).longInteger(seed);
        return new ChosenScenarios(
                all, stageCount, Arrays.copyOf(chosen, distinct), Arrays.copyOf(weights, distinct), draw);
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
    protected int sourceOf(int scenario) {
        return chosen[scenario];
    }

    @Override
    public int leader(int scenario, int stage) {
        return leaders[stage][scenario];
    }

    @Override
    public Optional<Recipe> recipe() {
        return Optional.ofNullable(draw).flatMap(data -> source().recipe().map(recipe -> recipe.then(RECIPE, data)));
    }

    @Override
    public Optional<Outline> outline() {
        return Outline.of(source()).map(outline -> outline.restrictedTo(chosen));
    }
}
