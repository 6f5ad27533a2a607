package org.recourse.model.export;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.recourse.api.program.Core;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.program.Program;
import org.recourse.internal.numerics.Fingerprint;
import org.recourse.model.text.Decimals;
import org.recourse.model.text.Interruption;
import org.recourse.model.text.OutputFiles;

/**
 * The text of a StochOptFormat file, for a program whose scenarios are a policy graph. The edges of a node that have
 * the same target are the realizations of one node of the file, so independent stages need one node each.
 */
final class SofText implements OutputFiles.Content {
    /** JSON has no infinity, and solvers take a limit of this size for it. */
    private static final double HUGE = 1e30;

    private final Core core;
    private final PolicyGraph graph;
    private final SofStages stages;
    private final List<Node> nodes = new ArrayList<>();

    /** For each node of the graph, the probability of each of the file's that it leads to. */
    private final List<Map<String, Double>> successors = new ArrayList<>();

    private record Node(String name, int stage, int[] outcomes, double[] probabilities, int target) {}

    SofText(Program staged) {
        core = staged.core();
        graph = staged.scenarios().policyGraph().orElseThrow();
        stages = new SofStages(core, graph);
        nodes.add(new Node("1", 0, new int[0], new double[0], graph.nodes().isEmpty() ? PolicyGraph.END : 0));
        Map<Fingerprint, String> known = new HashMap<>();
        int[] counts = new int[core.stages().size()];
        graph.nodes().forEach(from -> successors.add(split(from, known, counts)));
    }

    private Map<String, Double> split(PolicyGraph.Node from, Map<Fingerprint, String> known, int[] counts) {
        Map<Integer, List<Integer>> byTarget = IntStream.range(0, from.edges().length)
                .boxed()
                .collect(Collectors.groupingBy(
                        branch -> graph.edges().get(from.edges()[branch]).target(),
                        LinkedHashMap::new,
                        Collectors.toList()));
        Map<String, Double> edges = new LinkedHashMap<>();
        byTarget.forEach((target, branches) -> {
            double mass = branches.stream()
                    .mapToDouble(branch -> from.probabilities()[branch])
                    .sum();
            int[] outcomes =
                    branches.stream().mapToInt(branch -> from.edges()[branch]).toArray();
            double[] probabilities = branches.stream()
                    .mapToDouble(branch -> mass > 0 ? from.probabilities()[branch] / mass : 1.0 / outcomes.length)
                    .toArray();
            String name = known.computeIfAbsent(Fingerprint.rounded(probabilities, outcomes), key -> {
                String own = (from.stage() + 1) + "." + ++counts[from.stage()];
                nodes.add(new Node(own, from.stage(), outcomes, probabilities, target));
                return own;
            });
            // A sum that missed 1 by its rounding would be a discount.
            edges.put(name, byTarget.size() == 1 ? 1 : Math.min(1, mass));
        });
        return edges;
    }

    @Override
    public void writeTo(Writer out) throws IOException {
        JsonWriter json = new JsonWriter(out);
        json.setIndent(" ");
        json.beginObject().name("name").value(core.name());
        json.name("version").jsonValue("{\"major\": 1, \"minor\": 0}");
        json.name("root").beginObject().name("state_variables").beginObject();
        for (String state : stages.states()) {
            json.name(state).value(0);
        }
        json.endObject();
        writeSuccessors(json, Map.of("1", 1.0), 1);
        json.endObject().name("nodes").beginObject();
        for (Node node : nodes) {
            writeNode(json.name(node.name), node);
        }
        json.endObject().name("subproblems").beginObject();
        for (int stage = 0; stage < core.stages().size(); stage++) {
            stages.write(json.name("stage" + (stage + 1)), stage);
        }
        json.endObject().endObject().flush();
        out.write("\n");
    }

    private void writeNode(JsonWriter json, Node node) throws IOException {
        json.beginObject().name("subproblem").value("stage" + (node.stage + 1));
        if (node.outcomes.length > 0) {
            json.name("realizations").beginArray();
            for (int k = 0; k < node.outcomes.length; k++) {
                Interruption.check(k, 1L + graph.width());
                json.beginObject().name("probability").jsonValue(probability(node.probabilities[k]));
                json.name("support").beginObject();
                double[] values = graph.edges().get(node.outcomes[k]).values();
                for (Map.Entry<Integer, String> variable :
                        stages.randomVariables(node.stage).entrySet()) {
                    double value = values[variable.getKey()];
                    json.name(variable.getValue())
                            .jsonValue(Decimals.format(Double.isFinite(value) ? value : Math.copySign(HUGE, value)));
                }
                json.endObject().endObject();
            }
            json.endArray();
        }
        if (node.target != PolicyGraph.END) {
            double discount = node.outcomes.length == 0
                    ? 1
                    : graph.edges().get(node.outcomes[0]).discount();
            writeSuccessors(json, successors.get(node.target), discount);
        }
        json.endObject();
    }

    /** This always has a decimal point, without which SDDP.jl reads an integer and fails. */
    private static String probability(double value) {
        return Double.toString(value);
    }

    private static void writeSuccessors(JsonWriter json, Map<String, Double> edges, double discount)
            throws IOException {
        json.name("successors").beginObject();
        for (Map.Entry<String, Double> edge : edges.entrySet()) {
            json.name(edge.getKey()).jsonValue(probability(discount * edge.getValue()));
        }
        json.endObject();
    }
}
