package org.recourse.model.random;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.recourse.api.InputException;
import org.recourse.api.program.PolicyGraph;
import org.recourse.internal.numerics.Fingerprint;
import org.recourse.internal.scenarios.StageOrder;
import org.recourse.model.text.Interruption;
import org.recourse.model.text.Messages;

/**
 * Makes the graph of a chain of draws. After each stage it remembers the draws that later ones depend on, and those
 * whose values a later stage needs. Each state of that memory is a node.
 */
final class Unfolding {
    private static final int MOST_BRANCHES = 1_000_000;
    private static final int MOST_NODES = 2000;
    private static final long MOST_VALUES = 40_000_000;

    private final String origin;
    private final List<ChainFactor.Step> steps;
    private final int[][] needs;
    private final List<String> names;

    /** For each slot, its step and its place in that. */
    private final int[] stepOf;

    private final int[] placeOf;

    /** For each step, the last stage that needs its values, and the last that needs it at all. */
    private final int[] lastValueUse;

    private final int[] lastUse;
    private final List<PolicyGraph.Edge> edges = new ArrayList<>();
    private final List<PolicyGraph.Node> nodes = new ArrayList<>();
    private final Optional<Repetition> repetition;

    /** The steps of each stage. */
    private final StageOrder byStage;

    /** The step that stands in for each that a cycle remembers from before it. */
    private final Map<Integer, Integer> standIns = new HashMap<>();

    /** The state of each step on the path at hand. */
    private final int[] path;

    private long size;

    Unfolding(
            String origin,
            List<ChainFactor.Step> steps,
            int[][] needs,
            List<String> names,
            Optional<Repetition> repetition) {
        this.repetition = repetition;
        byStage =
                new StageOrder(steps.stream().mapToInt(ChainFactor.Step::stage).toArray(), needs.length);
        path = new int[steps.size()];
        this.origin = origin;
        this.steps = steps;
        this.needs = needs;
        this.names = names;
        stepOf = new int[names.size()];
        placeOf = new int[names.size()];
        for (int step = 0; step < steps.size(); step++) {
            int[] slots = steps.get(step).slots();
            for (int place = 0; place < slots.length; place++) {
                stepOf[slots[place]] = step;
                placeOf[slots[place]] = place;
            }
        }
        lastValueUse = new int[steps.size()];
        for (int stage = 1; stage < needs.length; stage++) {
            for (int slot : needs[stage]) {
                lastValueUse[stepOf[slot]] = stage;
            }
        }
        lastUse = lastValueUse.clone();
        do {
            for (int step = steps.size() - 1; step >= 0; step--) {
                if (lastUse[step] > 0) {
                    useParents(steps.get(step).rule(), steps.get(step).stage());
                }
            }
        } while (repetition.filter(this::findsStandIns).isPresent());
    }

    static void requireRoom(int branches, String origin, int stage) {
        if (branches > MOST_BRANCHES) {
            throw new InputException(origin + "Stage " + (stage + 1)
                    + " has more than 1,000,000 outcomes. Draw fewer with --stage-samples N.");
        }
    }

    PolicyGraph graph(Optional<PolicyGraph.Cycle> cycle) {
        int[][] slots = new int[needs.length][0];
        Memory memory = new Memory(new int[0], 0);
        memory.node();
        Memory entry = memory;
        for (int stage = 1; stage < needs.length; stage++) {
            entry = stage == cycle.map(PolicyGraph.Cycle::firstStage).orElse(0) ? memory : entry;
            Layer layer = new Layer(stage, memory, entry);
            for (int[] states : memory.states) {
                for (int k = 0; k < states.length; k++) {
                    path[memory.remembered[k]] = states[k];
                }
                layer.addNode();
            }
            slots[stage] = layer.slots;
            memory = layer.after;
        }
        return new PolicyGraph(names.size(), slots, edges, nodes, cycle);
    }

    /** Keeps to the end what stands in for the steps that a cycle remembers, and returns whether any is new. */
    private boolean findsStandIns(Repetition rounds) {
        int known = standIns.size();
        for (int step : Arrays.copyOf(byStage.items(), byStage.start(rounds.firstStage()))) {
            if (lastUse[step] >= rounds.firstStage() && !standIns.containsKey(step)) {
                Map<String, Integer> candidates = new LinkedHashMap<>();
                stepsOf(rounds.roundLater(steps.get(step).stage(), needs.length))
                        .flatMap(later -> Arrays.stream(steps.get(later).slots()))
                        .forEach(slot -> candidates.put(names.get(slot), stepOf[slot]));
                int standIn = rounds.standIn(
                                names.get(steps.get(step).slots()[0]), candidates.keySet(), List.of(), needs.length)
                        .map(candidates::get)
                        .orElse(step);
                standIns.put(step, standIn);
                lastUse[standIn] = needs.length;
            }
        }
        return standIns.size() > known;
    }

    private IntStream stepsOf(int stage) {
        return Arrays.stream(byStage.items(), byStage.start(stage), byStage.start(stage + 1));
    }

    /** The nodes that follow a stage, by the states of the steps that are remembered. */
    private final class Memory {
        final int[] remembered;
        final List<int[]> states = new ArrayList<>();

        private final int firstNode;
        private final Map<Fingerprint, Integer> known = new HashMap<>();

        Memory(int[] remembered, int firstNode) {
            this.remembered = remembered;
            this.firstNode = firstNode;
        }

        /** Returns the node of the path at hand. */
        int node() {
            int[] own = Arrays.stream(remembered).map(step -> path[step]).toArray();
            return known.computeIfAbsent(Fingerprint.of(own), key -> {
                states.add(own);
                return firstNode + states.size() - 1;
            });
        }

        /** Returns the node at which the path at hand starts its next round. */
        int nodeOfNextRound() {
            int[] own = Arrays.stream(remembered).map(this::stateOfStandIn).toArray();
            Integer node = known.get(Fingerprint.of(own));
            if (node == null) {
                String name = names.get(steps.get(remembered[0]).slots()[0]);
                throw new InputException(origin + "A round can end with an outcome that " + Messages.quote(name)
                        + " does not have, so nothing says what follows. Give it every such outcome, with a"
                        + " probability above 0.");
            }
            return node;
        }

        private int stateOfStandIn(int step) {
            int standIn = Objects.requireNonNull(standIns.get(step));
            double[] values = steps.get(standIn).states().get(path[standIn]);
            List<double[]> all = steps.get(step).states();
            return standIn == step
                    ? path[step]
                    : IntStream.range(0, all.size())
                            .filter(state -> Arrays.equals(all.get(state), values))
                            .findFirst()
                            .orElse(-1);
        }
    }

    private void useParents(ChainFactor.Rule rule, int stage) {
        if (rule instanceof ChainFactor.Given given) {
            lastUse[given.step()] = Math.max(lastUse[given.step()], stage);
            given.byState().forEach(next -> useParents(next, stage));
        }
    }

    /** The nodes and edges of one stage. */
    private final class Layer {
        /** The slots that tell the edges apart. */
        final int[] slots;

        final Memory after;

        private final int stage;
        private final Memory entry;
        private final int[] drawn;
        private final int[] remembered;
        private final Map<Fingerprint, Integer> knownEdges = new HashMap<>();

        /** Takes the memory before this stage, and that before the cycle if there is one. */
        Layer(int stage, Memory before, Memory entry) {
            this.stage = stage;
            this.entry = entry;
            drawn = stepsOf(stage).filter(step -> lastUse[step] > 0).toArray();
            remembered = IntStream.concat(Arrays.stream(before.remembered), Arrays.stream(drawn))
                    .filter(step -> lastUse[step] > stage)
                    .sorted()
                    .toArray();
            after = new Memory(remembered, nodes.size() + before.states.size());
            slots = IntStream.concat(
                            Arrays.stream(needs[stage]),
                            Arrays.stream(remembered)
                                    .flatMap(step ->
                                            Arrays.stream(steps.get(step).slots())))
                    .distinct()
                    .toArray();
        }

        void addNode() {
            Map<Integer, Double> branches = new LinkedHashMap<>();
            Odometer outcome = new Odometer(steps, drawn, path);
            int count = 0;
            do {
                Interruption.check(count);
                requireRoom(++count, origin, stage);
                size += slots.length + 1;
                if (size > MOST_VALUES) {
                    throw tooMuch();
                }
                branches.merge(edge(), outcome.probability(), Double::sum);
            } while (outcome.advance());
            nodes.add(new PolicyGraph.Node(
                    stage,
                    branches.keySet().stream().mapToInt(Integer::intValue).toArray(),
                    branches.values().stream().mapToDouble(Double::doubleValue).toArray()));
        }

        private int edge() {
            double[] values = new double[slots.length];
            Arrays.setAll(
                    values, k -> steps.get(stepOf[slots[k]]).states().get(path[stepOf[slots[k]]])[placeOf[slots[k]]]);
            boolean isLast = stage + 1 == needs.length;
            int node = !isLast ? after.node() : repetition.isPresent() ? entry.nodeOfNextRound() : PolicyGraph.END;
            if (after.states.size() > MOST_NODES) {
                throw tooMuch();
            }
            double discount = isLast ? repetition.map(Repetition::discount).orElse(1.0) : 1;
            return knownEdges.computeIfAbsent(Fingerprint.exact(values, node), key -> {
                edges.add(new PolicyGraph.Edge(
                        stage, (knownEdges.size() + 1) + " of stage " + (stage + 1), values, node, discount));
                return edges.size() - 1;
            });
        }

        private InputException tooMuch() {
            for (int step : remembered) {
                if (lastValueUse[step] > stage) {
                    int slot = Arrays.stream(needs[lastValueUse[step]])
                            .filter(needed -> stepOf[needed] == step)
                            .findFirst()
                            .orElseThrow();
                    return new InputException(origin + "Stage " + (lastValueUse[step] + 1) + " depends on "
                            + Messages.quote(names.get(slot)) + " of stage "
                            + (steps.get(step).stage() + 1)
                            + " in a cost, a coefficient or a function, and such values have too many"
                            + " histories to remember. Only right-hand sides that are linear in"
                            + " earlier outcomes are carried as states. Describe the rest by a Markov"
                            + " chain with few states.");
                }
            }
            return new InputException(origin + "Up to stage " + (stage + 1)
                    + ", there are more than 2,000 states of the Markov chains together, or 40,000,000 values"
                    + " in the outcomes."
                    + " Use fewer states, or fewer outcomes with --stage-samples N.");
        }
    }
}
