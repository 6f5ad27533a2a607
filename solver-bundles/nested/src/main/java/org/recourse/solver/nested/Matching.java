package org.recourse.solver.nested;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recourse.support.Lattice;

/** Finds the nodes of a lattice that some uncertain values are nearest to, stage by stage and without looking ahead. */
final class Matching {
    /**
     * Each stage counts for more than all before it, so a chain's latest state wins over a history that it cannot
     * follow.
     */
    private static final double FADING = 0.4;

    private final Lattice observed;

    /** For each uncertain value, the range of its outcomes, or 1 if it has none. */
    private final double[] ranges;

    /** For each stage, its forks. */
    private final List<List<Integer>> forks;

    Matching(Lattice observed) {
        this.observed = observed;
        double[] least = new double[observed.width()];
        double[] most = new double[least.length];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        Arrays.fill(most, Double.NEGATIVE_INFINITY);
        for (Lattice.Node node : observed.nodes()) {
            int[] slots = observed.entries()[node.stage()];
            for (int k = 0; k < slots.length; k++) {
                least[slots[k]] = Math.min(least[slots[k]], node.values()[k]);
                most[slots[k]] = Math.max(most[slots[k]], node.values()[k]);
            }
        }
        ranges = IntStream.range(0, least.length)
                .mapToDouble(slot -> most[slot] - least[slot])
                .map(range -> range > 0 && Double.isFinite(range) ? range : 1)
                .toArray();
        forks = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(observed.entries().length)
                .toList();
        IntStream.range(0, observed.forks().size())
                .forEach(fork -> forks.get(observed.forks().get(fork).stage()).add(fork));
    }

    /**
     * Returns for each stage the fork that follows the history that is nearest so far.
     *
     * @param values NaN where one is not known
     */
    int[] forks(double[] values, int stageCount) {
        int[] after = new int[stageCount];
        Map<Integer, Double> distances = Map.of(0, 0.0);
        for (int stage = 1; stage < stageCount; stage++) {
            boolean isLast = stage + 1 == forks.size();
            if (isLast || forks.get(stage + 1).size() == 1) {
                after[stage] = isLast ? Lattice.END : forks.get(stage + 1).get(0);
                distances = Map.of(after[stage], 0.0);
                continue;
            }
            Map<Integer, Double> next = new LinkedHashMap<>();
            for (int fork : forks.get(stage)) {
                double past = FADING * distances.getOrDefault(fork, Double.POSITIVE_INFINITY);
                for (int node : observed.forks().get(fork).nodes()) {
                    next.merge(
                            observed.nodes().get(node).fork(),
                            past + distance(observed.nodes().get(node), values),
                            Math::min);
                }
            }
            after[stage] = Collections.min(next.entrySet(), Map.Entry.comparingByValue())
                    .getKey();
            distances = next;
        }
        return after;
    }

    private double distance(Lattice.Node node, double[] values) {
        int[] slots = observed.entries()[node.stage()];
        double distance = 0;
        for (int k = 0; k < slots.length; k++) {
            double difference = Math.abs(node.values()[k] - values[slots[k]]) / ranges[slots[k]];
            distance += Double.isNaN(difference) ? 0 : difference;
        }
        return distance;
    }
}
