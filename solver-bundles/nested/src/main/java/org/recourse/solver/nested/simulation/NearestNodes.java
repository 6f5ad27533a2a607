package org.recourse.solver.nested.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recourse.api.program.PolicyGraph;

/**
 * Finds the nodes of a policy graph that some uncertain values are nearest to, stage by stage and without looking
 * ahead.
 */
final class NearestNodes {
    /**
     * Each stage counts for more than all before it, so a chain's latest state wins over a history that it cannot
     * follow.
     */
    private static final double FADING = 0.4;

    private final PolicyGraph observed;

    /** For each uncertain value, the range of its outcomes, or 1 if it has none. */
    private final double[] ranges;

    /** For each stage, its nodes. */
    private final List<List<Integer>> nodes;

    NearestNodes(PolicyGraph observed) {
        this.observed = observed;
        double[] least = new double[observed.width()];
        double[] most = new double[least.length];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        Arrays.fill(most, Double.NEGATIVE_INFINITY);
        for (PolicyGraph.Edge edge : observed.edges()) {
            int[] slots = observed.entries()[edge.stage()];
            for (int k = 0; k < slots.length; k++) {
                least[slots[k]] = Math.min(least[slots[k]], edge.values()[k]);
                most[slots[k]] = Math.max(most[slots[k]], edge.values()[k]);
            }
        }
        ranges = IntStream.range(0, least.length)
                .mapToDouble(slot -> most[slot] - least[slot])
                .map(range -> range > 0 && Double.isFinite(range) ? range : 1)
                .toArray();
        nodes = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(observed.entries().length)
                .toList();
        IntStream.range(0, observed.nodes().size())
                .forEach(node -> nodes.get(observed.nodes().get(node).stage()).add(node));
    }

    /**
     * Returns for each stage the node that follows the history that is nearest so far.
     *
     * @param values NaN where one is not known
     */
    int[] nodes(double[] values, int stageCount) {
        int[] after = new int[stageCount];
        Map<Integer, Double> distances = Map.of(0, 0.0);
        for (int stage = 1; stage < stageCount; stage++) {
            int any = observed.edges()
                    .get(observed.nodes().get(nodes.get(stage).get(0)).edges()[0])
                    .target();
            if (any == PolicyGraph.END
                    || nodes.get(observed.nodes().get(any).stage()).size() == 1) {
                after[stage] = any;
                distances = Map.of(any, 0.0);
                continue;
            }
            Map<Integer, Double> next = new LinkedHashMap<>();
            for (int node : nodes.get(stage)) {
                double past = FADING * distances.getOrDefault(node, Double.POSITIVE_INFINITY);
                for (int edge : observed.nodes().get(node).edges()) {
                    next.merge(
                            observed.edges().get(edge).target(),
                            past + distance(observed.edges().get(edge), values),
                            Math::min);
                }
            }
            after[stage] = Collections.min(next.entrySet(), Map.Entry.comparingByValue())
                    .getKey();
            distances = next;
        }
        return after;
    }

    private double distance(PolicyGraph.Edge edge, double[] values) {
        int[] slots = observed.entries()[edge.stage()];
        double distance = 0;
        for (int k = 0; k < slots.length; k++) {
            double difference = Math.abs(edge.values()[k] - values[slots[k]]) / ranges[slots[k]];
            distance += Double.isNaN(difference) ? 0 : difference;
        }
        return distance;
    }
}
