package org.recourse.solver.nested.stage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recourse.api.InputException;
import org.recourse.api.program.Core;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.program.Program;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.staged.StagedForm;
import org.recourse.api.staged.StagedStructure;
import org.recourse.api.structure.Structure;

/** A staged form, with its policy graph in the order in which the passes walk it. All threads share it. */
public final class Stages {
    /** So many paths can be evaluated whatever their states are. */
    public static final double MOST_EVALUATED = 2e6;

    /** A path through a cycle is long enough once what is left weighs this much. */
    public static final double FADED = 1e-3;

    private static final int MOST_STEPS = 1_000_000;

    /** Ordering so few edges saves no pivots, and a large tree has many such nodes. */
    private static final int FEW_EDGES = 3;

    public final Core core;
    public final StagedForm form;
    public final PolicyGraph graph;

    /** For each stage, the branches of its widest node. */
    public final int[] mostBranches;

    /** The most that a round of the cycle weighs against the one before, or 0 if there is none. */
    public final double roundDiscount;

    /** Whether a stage after the first has integer columns. */
    public final boolean isInteger;

    private final List<List<Integer>> nodesByStage;

    /** For each stage, the number of states that enter it. */
    private final int[] widths;

    private final Map<Integer, PolicyGraph.Node> ordered = new ConcurrentHashMap<>();

    /** For each node, the others of its stage whose edges it all has. */
    private final Map<Integer, int[]> covered = new ConcurrentHashMap<>();

    /** For each edge, the nodes that start with it. */
    private final Map<Integer, List<Integer>> byFirstEdge = new HashMap<>();

    public Stages(Program program, SolveContext context) {
        core = program.core();
        form = Structure.find(context.registry(), StagedStructure.class).build(program, context);
        graph = form.graph();
        widths = IntStream.range(0, count())
                .map(stage -> stage == 0 ? 0 : form.stateColumns(stage - 1).length)
                .toArray();
        roundDiscount = graph.roundDiscount();
        isInteger = core.hasIntegersFrom(1);
        if (graph.cycle().isPresent() && steps(Math.ceil(Math.log(FADED) / Math.log(roundDiscount))) > MOST_STEPS) {
            throw new InputException("With a discount of " + roundDiscount + ", a path goes through more than 1,000,000"
                    + " stages before the rest weighs a thousandth. Use a lower discount, or longer stages.");
        }
        nodesByStage =
                Stream.<List<Integer>>generate(ArrayList::new).limit(count()).toList();
        IntStream.range(0, graph.nodes().size())
                .forEach(node -> nodesOf(graph.nodes().get(node).stage()).add(node));
        mostBranches = new int[count()];
        for (int number = graph.nodes().size() - 1; number >= 0; number--) {
            PolicyGraph.Node node = graph.nodes().get(number);
            mostBranches[node.stage()] = Math.max(mostBranches[node.stage()], node.edges().length);
            byFirstEdge
                    .computeIfAbsent(node.edges()[0], none -> new ArrayList<>())
                    .add(number);
        }
    }

    public int count() {
        return core.stages().size();
    }

    public List<Integer> nodesOf(int stage) {
        return nodesByStage.get(stage);
    }

    /** Returns whether a stage after the first has integer columns, or digits of a state. */
    public boolean hasIntegers(int stage) {
        return isInteger && form.hasIntegers(stage);
    }

    /** Returns the rounds after which the rest has at most some weight. Without a cycle, that is 1. */
    public int rounds(double weight) {
        return (int) Math.max(
                1, Math.min(Math.ceil(Math.log(weight) / Math.log(roundDiscount)), MOST_STEPS / (double) period()));
    }

    /** Returns the stages that a path goes through, with the first, until the rest has at most some weight. */
    public int pathLength(double weight) {
        return (int) steps(rounds(weight));
    }

    /** Returns the stages of a round. */
    public int period() {
        return count() - graph.cycle().map(PolicyGraph.Cycle::firstStage).orElse(1);
    }

    private double steps(double rounds) {
        return count() + (rounds - 1) * period();
    }

    /** Returns the number of states that enter a stage. */
    public int width(int stage) {
        return widths[stage];
    }

    /** Returns the stage that follows one. After the last, that is the first of any cycle. */
    public int after(int stage) {
        return stage + 1 < count() ? stage + 1 : firstRepeated();
    }

    /** Returns the first stage of the cycle, or else the number of stages. */
    public int firstRepeated() {
        return graph.cycle().map(PolicyGraph.Cycle::firstStage).orElse(count());
    }

    /** Returns whether the states that leave a stage are within the ranges that the solve's own decisions keep to. */
    public boolean isInRange(int stage, double[] state) {
        return IntStream.range(0, state.length)
                .allMatch(k -> form.stateRanges(stage).get(k).contains(state[k]));
    }

    public int mostStates() {
        return Arrays.stream(widths).max().orElse(0);
    }

    public PolicyGraph.Edge edge(int number) {
        return graph.edges().get(number);
    }

    /** Returns a node with its branches in an order in which neighbours are alike. */
    public PolicyGraph.Node node(int number) {
        PolicyGraph.Node node = graph.nodes().get(number);
        return node.edges().length <= FEW_EDGES && graph.pathCount() <= MOST_EVALUATED
                ? node
                : ordered.computeIfAbsent(number, none -> EdgeOrder.through(node, graph));
    }

    /** Returns the other nodes for which the solves of this one's edges give a cut too, as in a Markov chain. */
    public int[] covered(int number) {
        return covered.computeIfAbsent(number, none -> {
            Set<Integer> own = new LinkedHashSet<>();
            Arrays.stream(graph.nodes().get(number).edges()).forEach(own::add);
            return own.stream()
                    .flatMap(edge -> byFirstEdge.getOrDefault(edge, List.of()).stream())
                    .mapToInt(Integer::intValue)
                    .filter(other -> other != number
                            && Arrays.stream(graph.nodes().get(other).edges()).allMatch(own::contains))
                    .toArray();
        });
    }
}
