package org.recourse.model.sof;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recourse.api.InputException;
import org.recourse.api.program.Distribution;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.program.Program;
import org.recourse.internal.scenarios.Observations;
import org.recourse.model.random.Endless;
import org.recourse.model.sof.Graph.Visit;
import org.recourse.model.text.Messages;

/**
 * The policy graph of layers whose last leads back to an earlier one. Each visit is followed by a node, and each of its
 * realizations is an edge, which has the visit's discount.
 */
record Cycles(List<List<Visit>> layers, PolicyGraph.Cycle cycle) {
    /** Takes the names of each stage's random variables. */
    Distribution distribution(GraphDistribution slots, List<List<String>> variables) {
        return new Endless(
                (core, sampling) -> {
                    if (sampling.isPresent()) {
                        throw new InputException("This graph lists its realizations. Leave out --stage-samples.");
                    }
                    Observations observed =
                            new Observations(slots.names(), graph(slots, variables), slots::apply, Optional.empty());
                    return new Program(core, observed.ofEntries(core.entries().size(), slots.entries()));
                },
                Optional.empty());
    }

    private PolicyGraph graph(GraphDistribution slots, List<List<String>> variables) {
        List<PolicyGraph.Edge> edges = new ArrayList<>();
        List<List<int[]>> edgesOfVisits = new ArrayList<>(List.of(List.of()));
        int firstNode = 0;
        for (int stage = 1; stage < layers.size(); stage++) {
            firstNode += layers.get(stage - 1).size();
            List<int[]> own = new ArrayList<>();
            for (Visit visit : layers.get(stage)) {
                int first = edges.size();
                for (Map<String, Double> support : visit.node.realizations()) {
                    double[] values = Stream.concat(
                                    Stream.of(own.size() + 1.0)
                                            .limit(layers.get(stage).size() > 1 ? 1 : 0),
                                    variables.get(stage).stream().map(name -> support.getOrDefault(name, 0.0)))
                            .mapToDouble(Double::doubleValue)
                            .toArray();
                    String name = (edges.size() - first + 1) + " of node " + Messages.printable(visit.node.name());
                    double discount = visit.node.edges().orElseThrow().discount();
                    edges.add(new PolicyGraph.Edge(stage, name, values, firstNode + own.size(), discount));
                }
                own.add(IntStream.range(first, edges.size()).toArray());
            }
            edgesOfVisits.add(own);
        }
        List<PolicyGraph.Node> nodes = new ArrayList<>();
        for (int stage = 0; stage < layers.size(); stage++) {
            int next = stage + 1 < layers.size() ? stage + 1 : cycle.firstStage();
            layers.get(stage).forEach(visit -> nodes.add(node(visit, next, edgesOfVisits.get(next))));
        }
        return new PolicyGraph(slots.names().size(), slots.slots(), edges, nodes, Optional.of(cycle));
    }

    private PolicyGraph.Node node(Visit from, int stage, List<int[]> edgesOfVisits) {
        IntStream.Builder edges = IntStream.builder();
        DoubleStream.Builder probabilities = DoubleStream.builder();
        for (int k = 0; k < from.next.length; k++) {
            int[] own = edgesOfVisits.get(from.next[k]);
            double chance = from.node.edges().orElseThrow().probabilities().of(k);
            for (int realization = 0; realization < own.length && chance > 0; realization++) {
                edges.add(own[realization]);
                probabilities.add(chance
                        * layers.get(stage)
                                .get(from.next[k])
                                .node
                                .probabilities()
                                .of(realization));
            }
        }
        return new PolicyGraph.Node(
                stage, edges.build().toArray(), probabilities.build().toArray());
    }
}
