package org.recourse.model.random;

import java.util.List;
import java.util.stream.IntStream;

/** Goes through all outcomes of some steps of a chain. The last step turns fastest. */
final class Odometer {
    /** Every step's state. */
    final int[] path;

    private final List<ChainFactor.Step> steps;
    private final int[] turning;

    /** For each step that turns, the place of its state in its draw. */
    private final int[] picks;

    Odometer(List<ChainFactor.Step> steps) {
        this(steps, IntStream.range(0, steps.size()).toArray(), new int[steps.size()]);
    }

    /** Turns some steps, in a path that has the states of those before them. */
    Odometer(List<ChainFactor.Step> steps, int[] turning, int[] path) {
        this.steps = steps;
        this.turning = turning;
        this.path = path;
        picks = new int[turning.length];
        follow(0);
    }

    boolean advance() {
        for (int k = picks.length - 1; k >= 0; k--) {
            if (++picks[k] < draw(k).states().length) {
                follow(k);
                return true;
            }
            picks[k] = 0;
        }
        return false;
    }

    double probability() {
        double probability = 1;
        for (int k = 0; k < picks.length; k++) {
            probability *= draw(k).probabilities().of(picks[k]);
        }
        return probability;
    }

    private void follow(int from) {
        for (int k = from; k < picks.length; k++) {
            path[turning[k]] = draw(k).states()[picks[k]];
        }
    }

    private ChainFactor.Draw draw(int k) {
        return steps.get(turning[k]).drawAfter(path);
    }
}
