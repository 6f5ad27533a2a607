package org.recourse.solver.nested.training;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.recourse.api.lshaped.Cut;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.staged.StageSolution;
import org.recourse.internal.numerics.Tolerance;
import org.recourse.internal.numerics.Weighting;

/**
 * Makes the cuts. From the last stage back, it solves every branch at each state that the {@link ForwardPass} has
 * reached, and gives the node the expectation of the branches' cuts.
 */
record BackwardPass(Block block) {
    /** Returns each start's true cost. It is infinite unless all its paths were followed and are feasible. */
    double[] run(ForwardPass.Trajectory trajectory) {
        while (!trajectory.stages().isEmpty()) {
            trajectory.stages().pop().forEach(this::cutAt);
        }
        return trajectory.first().stream().mapToDouble(visit -> visit.cost).toArray();
    }

    /** Makes a node's cut at one state. */
    void cutAt(Visit.Start start) {
        cutAt(new Visit(start, block.stages));
    }

    private void cutAt(Visit visit) {
        Visit.Start start = visit.start;
        PolicyGraph.Node node = block.stages.node(start.node());
        if (start.isSampled() && !start.isRay()) {
            double known = block.costToGo(start.node()).valueAt(start.state(), false);
            DualSharing sharing = new DualSharing(block.stages, node, start.state(), block.duals(start.node()));
            addCuts(start, sharing.solutions(known, branch -> solve(visit, node, branch)));
            return;
        }
        StageSolution[] solutions = new StageSolution[node.edges().length];
        double[] costs = new double[solutions.length];
        for (int branch = 0; branch < solutions.length; branch++) {
            solutions[branch] = solve(visit, node, branch);
            costs[branch] = visit.decisions.length == 0
                    ? solutions[branch].cost()
                    : visit.costOf(branch, block.stages.edge(node.edges()[branch]));
        }
        double model = addCuts(start, solutions);
        if (Arrays.stream(costs).allMatch(Double::isFinite)) {
            visit.cost =
                    block.weighting(node.probabilities(), costs, start.isRay()).value(costs, start.isRay());
            if (!block.isSampling && visit.cost - model <= Tolerance.NOISE * Math.abs(model)) {
                block.settle(start.place(), visit.cost);
            }
        }
    }

    /** Returns a branch's solution under the latest cuts, which may still be its decision on the way forward. */
    private StageSolution solve(Visit visit, PolicyGraph.Node node, int branch) {
        double[] state = visit.start.state();
        boolean isRay = visit.start.isRay();
        PolicyGraph.Edge edge = block.stages.edge(node.edges()[branch]);
        StageSolution solution = visit.decisions.length == 0 ? null : visit.decisions[branch];
        if (solution == null || !stillHolds(solution, edge, isRay)) {
            solution = new Lookahead(block).completed(block.solve(edge, state, isRay), edge, state, isRay);
        }
        return isRay || solution.isInfeasible() ? solution : block.withCutOf(block.duality, solution, edge, state);
    }

    private boolean stillHolds(StageSolution decision, PolicyGraph.Edge edge, boolean isRay) {
        return decision.isInfeasible()
                || (decision.hasValidCut()
                        && (isRay || !block.stages.hasIntegers(edge.stage()))
                        && block.costToGo(edge.target())
                                .mostViolated(decision.nextState(), decision.costToGo(), isRay, cut -> false)
                                .isEmpty());
    }

    /**
     * Gives a cut to the node, and to each other whose edges are among its own. Returns the node's value by the
     * solutions.
     */
    private double addCuts(Visit.Start start, StageSolution[] first) {
        StageSolution[] solutions = new IntegerCuts(block).strengthened(start, first);
        PolicyGraph.Node node = block.stages.node(start.node());
        int[] others = block.stages.covered(start.node());
        Map<Integer, StageSolution> byEdge = new HashMap<>();
        for (int branch = 0; branch < solutions.length && others.length > 0; branch++) {
            byEdge.put(node.edges()[branch], solutions[branch]);
        }
        for (int other : others) {
            addCut(
                    other,
                    start,
                    Arrays.stream(block.stages.node(other).edges())
                            .mapToObj(byEdge::get)
                            .toArray(StageSolution[]::new));
        }
        return addCut(start.node(), start, solutions);
    }

    /**
     * The cut is the deepest feasibility cut, if there is one, and otherwise the expectation under the risk's weights.
     */
    private double addCut(int node, Visit.Start start, StageSolution[] solutions) {
        double[] values = new double[solutions.length];
        Cut deepest = null;
        for (int branch = 0; branch < solutions.length; branch++) {
            Cut cut = solutions[branch].cut();
            values[branch] = solutions[branch].value();
            if (cut.isFeasibility()
                    && (deepest == null
                            || cut.valueAt(start.state(), start.isRay())
                                    > deepest.valueAt(start.state(), start.isRay()))) {
                deepest = cut;
            }
        }
        if (deepest != null) {
            block.offer(new NodeCut(node, deepest, start.state(), start.isRay()));
            return Double.POSITIVE_INFINITY;
        }
        Weighting weighting = block.weighting(block.stages.node(node).probabilities(), values, start.isRay());
        Cut cut = weighting.cut(Arrays.stream(solutions).map(StageSolution::cut).toList());
        block.offer(new NodeCut(node, cut, start.state(), start.isRay()));
        return weighting.value(values, start.isRay());
    }
}
