package org.recourse.policy.aggregation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.recourse.api.lshaped.Aggregator;
import org.recourse.api.lshaped.Combiner;
import org.recourse.api.lshaped.Cut;
import org.recourse.api.lshaped.Shape;
import org.recourse.api.plugin.Option;
import org.recourse.api.plugin.Options;

/** An aggregator with a θ for each cut, whose rule partitions every batch anew until the partition is locked. */
final class Regrouping implements Aggregator {
    static final Option<Integer> BATCH = Option.integer(
            "batch", 1, 4096, "The cuts that the rule sees together. Otherwise about a 32nd of them, and at least 64.");

    static final Option<Integer> LOCK = Option.integer(
                    "lock", 0, Integer.MAX_VALUE, "Keep the partition after this many rounds; 0 for never.")
            .withDefault(0);

    static final Option<Double> LOCK_GAP = Option.share(
                    "lock-gap", "Keep the partition once the gap is below this; 0 for never.")
            .withDefault(0.0);

    private final int batchSize;
    private final int lockRounds;
    private final double lockGap;
    private final IntFunction<Labeller> labellers;

    Regrouping(Shape shape, Options options, IntFunction<Labeller> labellers) {
        batchSize = options.getOrChoose(BATCH, usualBatch(shape.cuts()));
        lockRounds = options.get(LOCK);
        lockGap = options.get(LOCK_GAP);
        this.labellers = labellers;
    }

    /** Returns a batch that leaves a rule some choice and still spreads over many threads. */
    static int usualBatch(int cuts) {
        return Math.min(cuts, Math.max(64, Math.min(512, (cuts + 31) / 32)));
    }

    /** Adds up the cuts that have the same label. */
    static List<Cut> sums(List<Cut> cuts, IntUnaryOperator labelOfCut) {
        Map<Integer, List<Cut>> parts = new LinkedHashMap<>();
        for (int k = 0; k < cuts.size(); k++) {
            parts.computeIfAbsent(labelOfCut.applyAsInt(k), label -> new ArrayList<>())
                    .add(cuts.get(k));
        }
        return parts.values().stream().map(Cut::sum).toList();
    }

    @Override
    public int groupSize() {
        return 1;
    }

    @Override
    public int batchSize() {
        return batchSize;
    }

    @Override
    public Combiner newCombiner(int batch) {
        Labeller labeller = labellers.apply(batch);
        Map<Integer, Integer> labelOfGroup = new HashMap<>();
        return (cuts, round) -> {
            boolean locked = (lockRounds > 0 && round.number() > lockRounds) || round.gap() < lockGap;
            if (!cuts.isEmpty() && (!locked || labelOfGroup.isEmpty())) {
                int[] labels = labeller.label(cuts);
                labelOfGroup.clear();
                IntStream.range(0, labels.length)
                        .forEach(k -> labelOfGroup.put(cuts.get(k).groups()[0], labels[k]));
            }
            // The groups that had no cut when the partition was locked form one more part.
            return sums(cuts, k -> labelOfGroup.getOrDefault(cuts.get(k).groups()[0], -1));
        };
    }
}
