package org.recourse.solver.nested.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.recourse.api.SolveException;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.estimation.Interval;
import org.recourse.api.lshaped.Cut;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.staged.CutPool;
import org.recourse.api.staged.StageSolution;
import org.recourse.internal.numerics.Tolerance;

/**
 * Finds the first cuts of a cycle whose columns' bounds give none. No last stage is there to start from, so each node
 * gets a guess, and a round of Benders cuts is made on the guesses. If those fall short of the guesses by at most r,
 * then each further round takes off at most the discount times the last, and the cuts hold when lowered by that sum.
 */
final class CycleBound {
    /** Slopes along a state without a bound must settle first, which takes until the discount has wiped out a guess. */
    private static final double WIPED_OUT = 1e-16;

    private final Block block;
    private final int firstStage;
    private final Map<Integer, Cut> guesses = new HashMap<>();

    private CycleBound(Block block, int firstStage) {
        this.block = block;
        this.firstStage = firstStage;
    }

    /** Gives the nodes of a cycle their first cuts, if there is a cycle and they have none. */
    static void prove(Block block) {
        block.stages.graph.cycle().ifPresent(cycle -> {
            if (block.costToGo(block.stages.nodesOf(cycle.firstStage()).get(0))
                    .optimalityCuts()
                    .isEmpty()) {
                new CycleBound(block, cycle.firstStage()).prove();
            }
        });
    }

    private void prove() {
        double discount = block.stages.roundDiscount;
        for (int round = 0; round < block.stages.rounds(WIPED_OUT); round++) {
            Map<Integer, Cut> made = new HashMap<>();
            for (int stage = block.stages.count() - 1; stage >= firstStage; stage--) {
                Map<Integer, Cut> next = stage + 1 == block.stages.count() ? guesses : made;
                block.stages.nodesOf(stage).forEach(node -> made.put(node, cut(node, next)));
            }
            double shortfall = block.stages.nodesOf(firstStage).stream()
                    .mapToDouble(node -> shortfall(of(node, guesses), of(node, made)))
                    .reduce(0, Math::max);
            if (Double.isFinite(shortfall)) {
                // The guesses hold when lowered by this, of which a node bears the discounts to the end of the round.
                double drop = shortfall / (1 - discount);
                for (int stage = block.stages.count() - 1; stage >= firstStage; stage--) {
                    drop *= mostDiscount(stage);
                    for (int node : block.stages.nodesOf(stage)) {
                        Cut cut = of(node, made);
                        double[] nowhere = new double[cut.gradient().length];
                        block.offer(new NodeCut(
                                node, Cut.optimality(cut.gradient(), cut.constant() - drop), nowhere, true));
                    }
                }
                return;
            }
            guesses.putAll(made);
        }
        throw unbounded();
    }

    private double mostDiscount(int stage) {
        return block.stages.nodesOf(stage).stream()
                .flatMapToInt(node -> Arrays.stream(block.stages.node(node).edges()))
                .mapToDouble(edge -> block.stages.edge(edge).discount())
                .reduce(0, Math::max);
    }

    /** Along the ray of length 0 every stage is feasible, and its duals give a valid cut. */
    private Cut cut(int number, Map<Integer, Cut> next) {
        PolicyGraph.Node node = block.stages.node(number);
        double[] ray = new double[block.stages.width(node.stage())];
        List<Cut> parts = new ArrayList<>();
        for (int branch = 0; branch < node.edges().length; branch++) {
            PolicyGraph.Edge edge = block.stages.edge(node.edges()[branch]);
            Cut guess = of(edge.target(), next);
            CutPool costToGo = new CutPool(guess.gradient().length, List.of(guess));
            StageSolution solution = block.solve(block.relaxations.cold(edge), edge, ray, true, costToGo);
            if (solution.status() != LpStatus.OPTIMAL) {
                throw unbounded();
            }
            parts.add(solution.cut());
        }
        block.relaxations.close();
        double[] constants = parts.stream().mapToDouble(Cut::constant).toArray();
        return block.weighting(node.probabilities(), constants, false).cut(parts);
    }

    private Cut of(int node, Map<Integer, Cut> cuts) {
        return cuts.getOrDefault(
                node,
                Cut.optimality(
                        new double[block.stages.width(block.stages.node(node).stage())], 0));
    }

    /** Returns the most by which a guess is above its new cut, within the states' ranges. */
    private double shortfall(Cut guess, Cut made) {
        List<Interval> ranges = block.stages.form.stateRanges(firstStage - 1);
        double most = guess.constant() - made.constant();
        for (int k = 0; k < ranges.size(); k++) {
            double slope = guess.gradient()[k] - made.gradient()[k];
            double end = slope > 0 ? ranges.get(k).high() : ranges.get(k).low();
            boolean isSettled = Math.abs(slope) <= Tolerance.ROUNDING * Math.abs(made.gradient()[k]);
            most += isSettled && Double.isInfinite(end) ? 0 : slope * end;
        }
        return most;
    }

    private static SolveException unbounded() {
        return new SolveException("No bound was found on the cost of the stages that repeat, which may have none."
                + " Give bounds to the variables that they pass on, and to those that earn.");
    }
}
