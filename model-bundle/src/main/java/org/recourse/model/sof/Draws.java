package org.recourse.model.sof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recourse.model.random.ChainFactor;
import org.recourse.model.random.DiscreteFactor;
import org.recourse.model.random.Factor;
import org.recourse.model.random.IndependentFactors;
import org.recourse.model.sof.Graph.Visit;

/**
 * The randomness of a graph, as draws of each stage's slots. A stage of one visit is independent of the past. One of
 * several takes two steps of a chain: the visit, given the last, and then that visit's realization.
 */
final class Draws {
    private static final long MOST_VALUES = 100_000_000;

    /** The random variables that each stage draws. */
    final List<List<String>> variables = new ArrayList<>();

    private final List<Factor> factors = new ArrayList<>();
    private final List<ChainFactor.Step> steps = new ArrayList<>();
    private final List<List<String>> names = new ArrayList<>();
    private final List<int[]> slotsByStage = new ArrayList<>();
    private List<Visit> previous = List.of();

    /** The step that drew the previous stage's visit, if it had several. */
    private int previousStep;

    private int width;
    private long valueCount;

    /** Adds the next stage, with the random variables that it draws. */
    void add(List<Visit> layer, List<String> variables) {
        this.variables.add(variables);
        int stage = names.size();
        int first = width + (layer.size() > 1 ? 1 : 0);
        int[] slots = IntStream.range(first, first + variables.size()).toArray();
        if (layer.size() > 1) {
            addVisits(layer.size(), stage);
            if (slots.length > 0) {
                addRealizations(layer, variables, slots, stage);
            }
        } else if (slots.length > 0) {
            Graph.Node node = layer.get(0).node;
            double[] outcomes = states(node, variables).stream()
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
            factors.add(new DiscreteFactor(slots, outcomes, node.probabilities(), stage));
        }
        names.add(Stream.concat(Stream.of("node").limit(first - width), variables.stream())
                .toList());
        slotsByStage.add(IntStream.range(width, first + slots.length).toArray());
        width = first + slots.length;
        previous = layer;
    }

    GraphDistribution distribution(String origin, List<StageFormula> formulas) {
        List<Factor> all = new ArrayList<>(factors);
        if (!steps.isEmpty()) {
            all.add(new ChainFactor(steps));
        }
        return new GraphDistribution(
                new IndependentFactors(origin, all, width, names.size()),
                List.of(StagedNames.of(names)),
                slotsByStage.toArray(new int[0][]),
                formulas);
    }

    private void addVisits(int count, int stage) {
        List<ChainFactor.Rule> rules = previous.stream()
                .<ChainFactor.Rule>map(visit -> new ChainFactor.Draw(
                        visit.next, visit.node.edges().orElseThrow().probabilities()))
                .toList();
        List<double[]> numbers = IntStream.rangeClosed(1, count)
                .mapToObj(number -> new double[] {number})
                .toList();
        steps.add(new ChainFactor.Step(
                new int[] {width},
                stage,
                numbers,
                rules.size() == 1 ? rules.get(0) : new ChainFactor.Given(previousStep, rules)));
        previousStep = steps.size() - 1;
    }

    private void addRealizations(List<Visit> layer, List<String> variables, int[] slots, int stage) {
        List<double[]> states = new ArrayList<>();
        Map<String, ChainFactor.Rule> byNode = new HashMap<>();
        List<ChainFactor.Rule> rules = new ArrayList<>();
        for (Visit visit : layer) {
            rules.add(byNode.computeIfAbsent(visit.node.name(), name -> {
                int first = states.size();
                states.addAll(states(visit.node, variables));
                return new ChainFactor.Draw(
                        IntStream.range(first, states.size()).toArray(), visit.node.probabilities());
            }));
        }
        steps.add(new ChainFactor.Step(slots, stage, states, new ChainFactor.Given(previousStep, rules)));
    }

    private List<double[]> states(Graph.Node node, List<String> variables) {
        valueCount += (long) node.realizations().size() * variables.size();
        if (valueCount > MOST_VALUES) {
            throw node.source()
                    .fault("The realizations times their stages' random variables pass the limit of"
                            + " 100,000,000. Use fewer realizations.");
        }
        return node.realizations().stream()
                .map(support -> variables.stream()
                        .mapToDouble(name -> support.getOrDefault(name, 0.0))
                        .toArray())
                .toList();
    }
}
