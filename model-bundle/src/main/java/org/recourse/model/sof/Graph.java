package org.recourse.model.sof;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.recourse.api.InputException;
import org.recourse.internal.numerics.Fingerprint;
import org.recourse.model.random.Probabilities;
import org.recourse.model.random.SumRule;
import org.recourse.model.reading.Json;
import org.recourse.model.text.Interruption;
import org.recourse.model.text.Magnitudes;
import org.recourse.model.text.Messages;

/** A policy graph, unrolled into layers by the number of steps from the root. */
final class Graph {
    private static final int MOST_LAYERS = 100_000;
    private static final int MOST_EDGES = 10_000_000;

    /** Successors this near 1 in sum lose nothing but their rounding. */
    private static final double ROUNDING = 1e-7;

    private final Json file;
    private final SumRule rule;
    private final Consumer<String> warnings;
    private final Map<String, Node> nodes = new HashMap<>();
    private final Map<String, Subproblem> subproblems = new HashMap<>();
    private boolean warnedOfDiscount;
    private long edgeCount;
    private boolean hasCycle;

    /** The layer that follows the last, or 0 if the paths end. */
    int firstRepeated;

    /** A node's successors. Their probabilities add up to 1, and the discount is what they added up to. */
    record Edges(Json source, List<String> targets, Probabilities probabilities, double discount) {}

    /** A node. Each realization has a value for each of the subproblem's random variables. */
    record Node(
            String name,
            Json source,
            Subproblem subproblem,
            List<Map<String, Double>> realizations,
            Probabilities probabilities,
            Optional<Edges> edges) {}

    /** A node as some paths reach it, with one discount. */
    static final class Visit {
        final Node node;
        final double weight;

        /** The next layer's visits, in the order of the node's edges. */
        int[] next = {};

        Visit(Node node, double weight) {
            this.node = node;
            this.weight = weight;
        }
    }

    Graph(Json file, SumRule rule, Consumer<String> warnings) {
        this.file = file;
        this.rule = rule;
        this.warnings = warnings;
    }

    /** Returns the layers. The first has one visit, which is certain: the root's only successor, or else the root. */
    List<List<Visit>> layers() {
        // The schema has no name here, but SDDP.jl always writes one.
        Json root = file.get("root").only("state_variables", "successors", "name");
        Edges start = edges(root.get("successors"))
                .orElseThrow(
                        () -> root.fault("The root leads nowhere. Give it a successor with a positive probability."));
        explore(start);
        file.get("nodes").members().entrySet().stream()
                .filter(node -> !nodes.containsKey(node.getKey()))
                .findFirst()
                .ifPresent(node -> warnings.accept(
                        node.getValue().located("No path from the root reaches this node, so it is left out.")));
        Node origin = new Node(
                "root", root, Subproblem.ofRoot(root), List.of(Map.of()), Probabilities.equal(1), Optional.of(start));
        Node only = Objects.requireNonNull(nodes.get(start.targets.get(0)));
        boolean isCertain = start.targets.size() == 1 && only.realizations.size() == 1;
        // In a cycle the discounts stay on the edges, and the first stage has none to put its own on.
        if (isCertain && (!hasCycle || (start.discount == 1 && only.edges.orElseThrow().discount == 1))) {
            return layersFrom(new Visit(only, start.discount * only.probabilities.mass()), root);
        }
        if (hasCycle && start.discount != 1) {
            throw start.source.fault("In a graph with a cycle, the root's successors must add up to 1. Correct them.");
        }
        warnings.accept(start.source.located(
                (isCertain ? "The first node is discounted." : "Something is revealed before the first decision.")
                        + " So stage 1 holds only"
                        + " the initial state, and the first node is stage 2."
                        + " See its decisions with simulate or --save-recourse."));
        return layersFrom(new Visit(origin, 1), root);
    }

    /** Ends where the paths do, or with a layer that leads to the nodes of an earlier one. */
    private List<List<Visit>> layersFrom(Visit first, Json root) {
        List<List<Visit>> layers = new ArrayList<>(List.of(List.of(first)));
        Map<Set<String>, Integer> known = new HashMap<>();
        for (List<Visit> layer = after(layers.get(0)); !layer.isEmpty(); layer = after(layer)) {
            List<String> names = layer.stream().map(visit -> visit.node.name).toList();
            Integer earlier = hasCycle ? known.putIfAbsent(Set.copyOf(names), layers.size()) : null;
            if (earlier != null) {
                List<String> order = layers.get(earlier).stream()
                        .map(visit -> visit.node.name)
                        .toList();
                for (Visit visit : layers.get(layers.size() - 1)) {
                    Arrays.setAll(visit.next, k -> order.indexOf(names.get(visit.next[k])));
                }
                firstRepeated = earlier;
                return layers;
            }
            layers.add(layer);
            if (layers.size() > MOST_LAYERS + 1) {
                throw tooLong(root);
            }
        }
        return layers;
    }

    /** Reads the nodes that paths reach, and notes whether those can come back to one. */
    private void explore(Edges start) {
        Map<String, Integer> arrivals = new HashMap<>();
        Deque<Edges> open = new ArrayDeque<>(List.of(start));
        for (Edges from = open.poll(); from != null; from = open.poll()) {
            for (String name : from.targets) {
                if (arrivals.merge(name, 1, Integer::sum) == 1) {
                    Node node = node(name, named("nodes", name, from.source.get(name)));
                    nodes.put(name, node);
                    node.edges.ifPresent(open::add);
                }
            }
        }
        // A node goes once all edges into it have gone, which leaves those on a cycle.
        open.add(start);
        for (Edges from = open.poll(); from != null; from = open.poll()) {
            for (String name : from.targets) {
                if (arrivals.merge(name, -1, Integer::sum) == 0) {
                    Objects.requireNonNull(nodes.get(name)).edges.ifPresent(open::add);
                }
            }
        }
        hasCycle = arrivals.values().stream().anyMatch(left -> left > 0);
    }

    private List<Visit> after(List<Visit> layer) {
        List<Visit> next = new ArrayList<>();
        Map<List<Object>, Integer> known = new HashMap<>();
        for (Visit visit : layer) {
            Node first = layer.get(0).node;
            if (visit.node.edges.isPresent() != first.edges.isPresent()) {
                throw visit.node.source.fault("Of this node and " + Messages.quote(first.name) + ", which are in one"
                        + " stage, only one has successors. Give every path the same number of nodes.");
            } else if (visit.node.edges.isEmpty()) {
                continue;
            }
            Edges edges = visit.node.edges.get();
            visit.next = new int[edges.targets.size()];
            for (int k = 0; k < visit.next.length; k++) {
                Interruption.check(edgeCount);
                Node target = Objects.requireNonNull(nodes.get(edges.targets.get(k)));
                if (hasCycle && target.probabilities.mass() != 1) {
                    throw target.source.fault("In a cycle, probabilities cannot count as written. Rescale them.");
                }
                double weight = hasCycle ? 1 : visit.weight * edges.discount * target.probabilities.mass();
                if (++edgeCount > MOST_EDGES || Magnitudes.isInfinite(weight)) {
                    throw edges.source.fault("The paths differ too much in their discounts: there are over 10,000,000"
                            + " edges, or a factor of 1e20. Let each stage's successors add up to the same number.");
                }
                visit.next[k] = known.computeIfAbsent(
                        List.of(target.name, Fingerprint.rounded(new double[] {weight})), key -> {
                            next.add(new Visit(target, weight));
                            return next.size() - 1;
                        });
            }
        }
        return next;
    }

    private Node node(String name, Json source) {
        Json reference = source.only("subproblem", "realizations", "successors").get("subproblem");
        Subproblem subproblem = subproblems.computeIfAbsent(
                reference.text(), key -> new Subproblem(named("subproblems", key, reference)));
        Optional<Edges> edges = source.find("successors").flatMap(this::edges);
        List<Json> given = source.find("realizations").map(Json::items).orElse(List.of());
        if (given.isEmpty()) {
            if (!subproblem.random.isEmpty()) {
                throw source.fault(
                        "The subproblem has random variables, but this node gives them no values. Add realizations.");
            }
            return new Node(name, source, subproblem, List.of(Map.of()), Probabilities.equal(1), edges);
        }
        double[] weights = given.stream()
                .mapToDouble(each -> each.get("probability").probability())
                .toArray();
        Json list = source.get("realizations");
        Probabilities probabilities =
                rule.apply(weights, "the realizations", list::fault, warning -> warnings.accept(list.located(warning)));
        List<Map<String, Double>> realizations = given.stream()
                .map(each -> support(each.get("support"), subproblem))
                .toList();
        return new Node(name, source, subproblem, realizations, probabilities, edges);
    }

    private static Map<String, Double> support(Json support, Subproblem subproblem) {
        Map<String, Double> values = new HashMap<>();
        subproblem.random.forEach(variable -> values.put(variable.name, variable.admit(support.get(variable.name))));
        support.members().forEach((name, value) -> {
            if (!values.containsKey(name)) {
                throw value.fault("This is not among the subproblem's random_variables. List it there, or remove it.");
            }
        });
        return values;
    }

    private Optional<Edges> edges(Json source) {
        List<String> targets = List.copyOf(source.members().keySet());
        double[] weights = source.members().values().stream()
                .mapToDouble(Json::probability)
                .toArray();
        double sum = Probabilities.sum(weights);
        if (sum == 0) {
            return Optional.empty();
        } else if (sum >= 1 - ROUNDING) {
            Probabilities probabilities = rule.apply(
                    weights, "the successors", source::fault, warning -> warnings.accept(source.located(warning)));
            return Optional.of(new Edges(source, targets, probabilities, probabilities.mass()));
        }
        if (sum > 0.998 && weights.length > 1 && !warnedOfDiscount) {
            warnedOfDiscount = true;
            warnings.accept(source.located("The successors add up to a little less than 1, which discounts the future."
                    + " Write more digits if that is only rounding."));
        }
        return Optional.of(new Edges(source, targets, new Probabilities(weights), sum));
    }

    private Json named(String kind, String name, Json reference) {
        Json all = file.get(kind);
        return all.find(name)
                .orElseThrow(() -> reference.fault(Messages.quote(name) + " is not among the " + kind + "."
                        + Messages.suggestion(name, all.members().keySet()) + " Name one that is."));
    }

    private static InputException tooLong(Json at) {
        return at.fault("A path passes the limit of 100,000 nodes. Use fewer stages.");
    }
}
