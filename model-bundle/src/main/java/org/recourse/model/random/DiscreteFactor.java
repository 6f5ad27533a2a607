package org.recourse.model.random;

import java.util.function.DoubleSupplier;

/** A factor with finitely many outcomes. It takes over the arrays that it is given. */
public final class DiscreteFactor implements Factor {
    private final int[] slots;
    private final double[] outcomes;
    private final Probabilities probabilities;
    private final int stage;

    /**
     * Creates a factor.
     *
     * @param outcomes one outcome after another, each with a value for every slot
     * @param stage the first stage that knows the outcome, at least 1 when counted from 0
     */
    public DiscreteFactor(int[] slots, double[] outcomes, Probabilities probabilities, int stage) {
        if (stage < 1 || outcomes.length != slots.length * probabilities.count()) {
            throw new IllegalArgumentException("A factor needs a later stage, and each slot's value in each outcome.");
        }
        this.slots = slots;
        this.outcomes = outcomes;
        this.probabilities = probabilities;
        this.stage = stage;
    }

    @Override
    public void draw(DoubleSupplier uniforms, double[] into) {
        write(probabilities.quantile(uniforms.getAsDouble()), into);
    }

    void write(int outcome, double[] into) {
        int first = outcome * slots.length;
        for (int member = 0; member < slots.length; member++) {
            into[slots[member]] = outcomes[first + member];
        }
    }

    int count() {
        return probabilities.count();
    }

    double probability(int outcome) {
        return probabilities.of(outcome);
    }

    int stage() {
        return stage;
    }
}
