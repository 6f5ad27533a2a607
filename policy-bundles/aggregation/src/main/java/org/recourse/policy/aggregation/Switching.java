package org.recourse.policy.aggregation;

import java.math.BigInteger;
import java.util.List;
import org.recourse.api.lshaped.Aggregator;
import org.recourse.api.lshaped.Combiner;
import org.recourse.api.lshaped.Cut;
import org.recourse.api.lshaped.Round;

/** Two aggregators on one master. Its groups are the finest that both need, and each adds them up into its own. */
final class Switching implements Aggregator {
    private final List<Aggregator> phases;
    private final double gap;
    private final int groupSize;
    private final int batchSize;

    Switching(int cuts, Aggregator first, Aggregator second, double gap) {
        phases = List.of(first, second);
        this.gap = gap;
        // A group of everything is a multiple of any size.
        int common = phases.stream()
                .map(phase -> BigInteger.valueOf(phase.groupSize() >= cuts ? 0 : phase.groupSize()))
                .reduce(BigInteger.ZERO, BigInteger::gcd)
                .intValue();
        groupSize = common == 0 ? cuts : common;
        int groups = (cuts - 1) / groupSize + 1;
        // A batch of everything would leave work for one thread only, so a full sum is taken batch by batch.
        batchSize = phases.stream()
                .mapToInt(phase -> phase.groupSize() >= cuts
                        ? Regrouping.usualBatch(groups)
                        : (int) Math.min(groups, (long) phase.batchSize() * (phase.groupSize() / groupSize)))
                .max()
                .orElseThrow();
    }

    @Override
    public int groupSize() {
        return groupSize;
    }

    @Override
    public int batchSize() {
        return batchSize;
    }

    @Override
    public Combiner newCombiner(int batch) {
        List<Combiner> combiners =
                phases.stream().map(phase -> phase.newCombiner(batch)).toList();
        return new Combiner() {
            private int phase;

            @Override
            public List<Cut> combine(List<Cut> cuts, Round round) {
                phase = round.gap() <= gap ? 1 : phase;
                int ratio = (phases.get(phase).groupSize() - 1) / groupSize + 1;
                List<Cut> own = Regrouping.sums(cuts, k -> cuts.get(k).groups()[0] / ratio);
                return combiners.get(phase).combine(own, round);
            }
        };
    }
}
