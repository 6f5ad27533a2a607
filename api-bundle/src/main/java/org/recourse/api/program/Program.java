package org.recourse.api.program;

import java.util.Arrays;
import java.util.Map;
import org.recourse.api.InputException;
import org.recourse.internal.scenarios.ScaledScenarios;

/** A stochastic program with finitely many scenarios. It is immutable, and can be solved any number of times. */
public record Program(Core core, Scenarios scenarios) {
    /** Returns the program with one stage that consists of a linear program. */
    public static Program deterministic(String name, LinearProgram linear) {
        return new Program(Core.deterministic(name, linear), Scenarios.certain());
    }

    public Sense sense() {
        return core.linear().sense();
    }

    public int stageCount() {
        return core.stages().size();
    }

    /** Returns the program in which every random entry has its mean. */
    public Program expectedValue() {
        double[] mean = new double[core.entries().size()];
        double[] values = new double[mean.length];
        double[] first = new double[mean.length];
        scenarios.values(0, first);
        // Averaging the differences from one scenario keeps a value that never varies exact.
        for (int scenario = 0; scenario < scenarios.count(); scenario++) {
            double probability = scenarios.probability(scenario);
            if (probability > 0) {
                scenarios.values(scenario, values);
                for (int entry = 0; entry < mean.length; entry++) {
                    mean[entry] += probability * (values[entry] - finitePart(first[entry]));
                }
            }
        }
        Arrays.setAll(mean, entry -> mean[entry] + finitePart(first[entry]));
        return new Program(core, Scenarios.certain(mean));
    }

    /**
     * Returns the program over some of the scenarios, in the given order.
     *
     * @param weights one for each chosen scenario; they are rescaled to add up to 1
     */
    public Program restrictedTo(int[] chosen, double[] weights) {
        return new Program(core, new ChosenScenarios(scenarios, stageCount(), chosen, weights));
    }

    /**
     * Returns the program over a stratified sample of the scenarios. One that is drawn several times is listed once.
     * Unlike a {@linkplain #restrictedTo choice}, the sample reaches workers as its size and seed.
     */
    public Program subsample(int size, long seed) {
        return new Program(core, ChosenScenarios.stratified(scenarios, stageCount(), size, seed));
    }

    /** Returns this program if it minimizes, and otherwise the one that minimizes the negated objective. */
    public Program minimizing() {
        if (sense() == Sense.MINIMIZE) {
            return this;
        }
        Core negated = core.extendedTo(core.linear().minimizing());
        double[] signs = core.entries().stream()
                .mapToDouble(entry -> entry.inObjective() ? -1 : 1)
                .toArray();
        return new Program(negated, ScaledScenarios.of(scenarios, signs));
    }

    /** Returns the core with one scenario's values in it, and an entry at the place of every random coefficient. */
    public LinearProgram linear(int scenario) {
        double[] values = new double[core.entries().size()];
        scenarios.values(scenario, values);
        LinearProgram.Builder builder = core.linear().toBuilder();
        for (int k = 0; k < values.length; k++) {
            RandomEntry entry = core.entries().get(k);
            builder.replace(entry, entry.valueIn(core.linear()), values[k]);
        }
        return builder.build();
    }

    /** Returns the program of a decision maker who knows that this scenario will come. */
    public Program waitAndSee(int scenario) {
        return restrictedTo(new int[] {scenario}, new double[] {1});
    }

    /**
     * Returns a decision's values in the order of the first stage's columns.
     *
     * @throws InputException unless it names all of those and no others
     */
    public double[] decisionValues(Map<String, Double> decision) {
        return DecisionValues.inColumnOrder(this, decision);
    }

    private static double finitePart(double value) {
        return Double.isFinite(value) ? value : 0;
    }
}
