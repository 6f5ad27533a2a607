package org.recourse.solver.nested.training;

import java.util.Arrays;
import java.util.Optional;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.staged.DualityHandler;
import org.recourse.api.staged.StageSolution;
import org.recourse.internal.numerics.Tolerance;

/**
 * Turns to the duality's stronger cuts where a stage has integers. They cost many solves, so each kind is tried only
 * where the last has left most of the room below the stage's true cost.
 */
record IntegerCuts(Block block) {
    /** A cut that raises the cost-to-go by this share of one stage's part of it is good enough as it is. */
    private static final double GOOD_GAIN = 1e-3;

    /** Takes the branches' solutions with their first cuts, and returns them with the cuts that the node is to get. */
    StageSolution[] strengthened(Visit.Start start, StageSolution[] first) {
        PolicyGraph.Node node = block.stages.node(start.node());
        double known = block.costToGo(start.node()).valueAt(start.state(), false);
        if (start.isRay()
                || !block.stages.hasIntegers(node.stage())
                || Arrays.stream(first).anyMatch(StageSolution::isInfeasible)
                || !(value(node, first) - known <= GOOD_GAIN * Math.abs(known) / block.stages.count())) {
            return first;
        }
        StageSolution[] whole = Arrays.stream(node.edges())
                .mapToObj(edge -> block.decide(block.stages.edge(edge), start.state(), false))
                .toArray(StageSolution[]::new);
        if (Arrays.stream(whole).anyMatch(StageSolution::isInfeasible)) {
            return Arrays.stream(whole).anyMatch(solution -> solution.cut().isFeasibility()) ? whole : first;
        }
        double enough = (known + value(node, whole)) / 2;
        StageSolution[] best = first.clone();
        for (Optional<DualityHandler> duality = block.duality.stronger();
                duality.isPresent() && value(node, best) < enough;
                duality = duality.get().stronger()) {
            for (int branch = 0; branch < best.length; branch++) {
                double most = whole[branch].value();
                if (most - best[branch].value() > Tolerance.ACCURACY * Math.abs(most)) {
                    PolicyGraph.Edge edge = block.stages.edge(node.edges()[branch]);
                    best[branch] = block.withCutOf(duality.get(), first[branch], edge, start.state());
                }
            }
        }
        return best;
    }

    private double value(PolicyGraph.Node node, StageSolution[] solutions) {
        return block.measure(
                node.probabilities(),
                Arrays.stream(solutions).mapToDouble(StageSolution::value).toArray());
    }
}
