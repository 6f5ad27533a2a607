package org.recourse.api.program;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.recourse.api.InputException;
import org.recourse.internal.numerics.Dense;

/**
 * Scenarios as a graph. A node stands for all histories that have the same cost-to-go. Each of its edges is one
 * realization of the next stage's random data. Independent stages need one node each, and a Markov chain one for each
 * state, however many paths there are. Paths are only made when they are asked for. Nobody changes the arrays.
 */
public final class PolicyGraph implements Scenarios {
    /** The target of an edge after which nothing follows. */
    public static final int END = -1;

    private static final int MOST_PATHS = 10_000_000;

    private final int width;
    private final int[][] entries;
    private final List<Edge> edges;
    private final List<Node> nodes;
    private final Optional<Cycle> cycle;
    private final boolean isStagewise;

    /** For each node, the number of paths through its edges up to and with each one. */
    private final double[][] pathsUpTo;

    /**
     * A realization of a stage, which is counted from 0. Several nodes may share it.
     *
     * @param values one for each of the stage's {@link #entries}
     * @param target the node that follows the stage's decision
     * @param discount the weight of that node's cost-to-go, above 0
     */
    public record Edge(int stage, String name, double[] values, int target, double discount) {
        public Edge(int stage, String name, double[] values, int target) {
            this(stage, name, values, target, 1);
        }

        /** Returns this edge with other values. */
        public Edge with(double[] others) {
            return new Edge(stage, name, others, target, discount);
        }
    }

    /** The edges that may come next, which are of this stage. Node 0 follows the first stage. */
    public record Node(int stage, int[] edges, double[] probabilities) {
        /** Returns the place among the edges at which the cumulative probability passes a level from 0 to 1. */
        public int branchAt(double level) {
            return Dense.passing(probabilities, level);
        }
    }

    /**
     * How the edges of the last stage lead back to the nodes of an earlier one. The discounts make a round weigh less
     * than the one before.
     *
     * @param firstStage the first that comes again, counted from 0 and never 0
     * @param columns the core's columns from before that stage which it or later ones use
     * @param standIns for each of those, the column whose value it has in the next round. It may be the same one.
     */
    public record Cycle(int firstStage, int[] columns, int[] standIns) {}

    /** Changes the value of an entry. */
    public interface Change {
        double of(int entry, double value);
    }

    /**
     * Makes a graph whose paths end.
     *
     * @param width the number of the core's random entries
     * @param entries for each stage, the random entries that it reveals. Where several name one, their values add up.
     * @throws InputException if the edges form a cycle
     */
    public PolicyGraph(int width, int[][] entries, List<Edge> edges, List<Node> nodes) {
        this(width, entries, edges, nodes, Optional.empty());
    }

    /** Makes a graph that may have a cycle. No edge ends a path then. */
    public PolicyGraph(int width, int[][] entries, List<Edge> edges, List<Node> nodes, Optional<Cycle> cycle) {
        this.cycle = cycle;
        this.width = width;
        this.entries = entries;
        this.edges = edges;
        this.nodes = nodes;
        isStagewise = edges.stream()
                .allMatch(edge -> edge.target == END
                        ? edge.stage + 1 == entries.length
                        : edge.stage + 1 == nodes.get(edge.target).stage && edge.discount == 1);
        pathsUpTo = new double[nodes.size()][0];
        if (cycle.isEmpty()) {
            countPaths();
        }
    }

    public int width() {
        return width;
    }

    public int[][] entries() {
        return entries;
    }

    public List<Edge> edges() {
        return edges;
    }

    public List<Node> nodes() {
        return nodes;
    }

    public Optional<Cycle> cycle() {
        return cycle;
    }

    /** Returns the most that a round of the cycle weighs against the one before, or 0 if there is no cycle. */
    public double roundDiscount() {
        double[] most = new double[entries.length];
        edges.forEach(edge -> most[edge.stage] = Math.max(most[edge.stage], edge.discount));
        return cycle.map(round ->
                        Arrays.stream(most, round.firstStage, most.length).reduce(1, (first, second) -> first * second))
                .orElse(0.0);
    }

    /** Returns whether every path goes through all stages in turn, without a discount. Only those can be listed. */
    public boolean isStagewise() {
        return isStagewise;
    }

    /** Returns this graph with other values. */
    public PolicyGraph changed(Change change) {
        List<Edge> changed = new ArrayList<>(edges.size());
        for (Edge edge : edges) {
            double[] values = new double[edge.values.length];
            Arrays.setAll(values, k -> change.of(entries[edge.stage][k], edge.values[k]));
            changed.add(edge.with(values));
        }
        return new PolicyGraph(width, entries, changed, nodes, cycle);
    }

    @Override
    public Optional<PolicyGraph> policyGraph() {
        return Optional.of(this);
    }

    @Override
    public double pathCount() {
        return cycle.isPresent() ? Double.POSITIVE_INFINITY : pathsFrom(nodes.isEmpty() ? END : 0);
    }

    @Override
    public boolean isListable() {
        return isStagewise && pathCount() <= MOST_PATHS;
    }

    @Override
    public int count() {
        if (!isListable()) {
            throw unlisted();
        }
        return (int) pathCount();
    }

    @Override
    public double probability(int scenario) {
        double probability = 1;
        for (Walk walk = new Walk(scenario); walk.node != END; ) {
            probability *= walk.step();
        }
        return probability;
    }

    @Override
    public void values(int scenario, double[] into) {
        Arrays.fill(into, 0, width, 0);
        for (Walk walk = new Walk(scenario); walk.node != END; ) {
            walk.step();
            Edge edge = edges.get(walk.edge);
            for (int k = 0; k < edge.values.length; k++) {
                into[entries[edge.stage][k]] += edge.values[k];
            }
        }
    }

    @Override
    public int leader(int scenario, int stage) {
        Walk walk = new Walk(scenario);
        for (int steps = 0; steps < stage; steps++) {
            walk.step();
        }
        return scenario - walk.rank;
    }

    private InputException unlisted() {
        return new InputException("The program has "
                + (isStagewise ? "more than 10,000,000 paths" : "paths that repeat, are discounted or leave out stages")
                + ", which cannot be listed. Use solve with --solver sddp, and simulate for what follows the first"
                + " stage.");
    }

    /** Searches depth first, with a stack of its own, since a horizon may be long. */
    private void countPaths() {
        BitSet opened = new BitSet();
        Deque<Integer> stack = new ArrayDeque<>();
        IntStream.range(0, nodes.size()).forEach(stack::push);
        while (!stack.isEmpty()) {
            int node = stack.element();
            int[] targets = Arrays.stream(nodes.get(node).edges)
                    .map(edge -> edges.get(edge).target)
                    .toArray();
            int[] uncounted = Arrays.stream(targets)
                    .filter(next -> next != END && pathsUpTo[next].length == 0)
                    .toArray();
            if (uncounted.length == 0) {
                double[] paths = new double[targets.length];
                Arrays.setAll(paths, k -> (k == 0 ? 0 : paths[k - 1]) + pathsFrom(targets[k]));
                pathsUpTo[stack.pop()] = paths;
            } else if (opened.get(node)) {
                throw new InputException("Node " + node + " of the policy graph lies on a cycle. Give it an end.");
            }
            opened.set(node);
            Arrays.stream(uncounted).forEach(stack::push);
        }
    }

    private double pathsFrom(int node) {
        return node == END ? 1 : pathsUpTo[node][pathsUpTo[node].length - 1];
    }

    /** Follows a path by its number. */
    private final class Walk {
        int node;
        int edge;

        /** The path's number among those that share its history. */
        int rank;

        Walk(int scenario) {
            if (cycle.isPresent()) {
                throw unlisted();
            }
            rank = scenario;
        }

        /** Takes the next edge, and returns its probability. */
        double step() {
            Node from = nodes.get(node);
            int branch = -Arrays.binarySearch(pathsUpTo[node], rank + 0.5) - 1;
            rank -= branch == 0 ? 0 : (int) pathsUpTo[node][branch - 1];
            edge = from.edges[branch];
            node = edges.get(edge).target;
            return from.probabilities[branch];
        }
    }
}
