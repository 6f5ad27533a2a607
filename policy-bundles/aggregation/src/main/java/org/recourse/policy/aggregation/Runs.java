package org.recourse.policy.aggregation;

import java.util.List;
import java.util.stream.IntStream;
import org.recourse.api.lshaped.Cut;

/** Fills one slot after another with runs of cuts, whose length may shrink from round to round. */
final class Runs implements Labeller {
    private final double decay;
    private final int shortest;
    private double length;

    Runs(int firstLength, double decay) {
        this.decay = decay;
        length = firstLength;
        shortest = Math.max(1, firstLength / 4);
    }

    @Override
    public int[] label(List<Cut> cuts) {
        int now = Math.max(shortest, (int) Math.rint(length));
        length *= decay;
        return IntStream.range(0, cuts.size()).map(k -> k / now).toArray();
    }
}
