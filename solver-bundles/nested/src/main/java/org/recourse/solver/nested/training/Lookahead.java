package org.recourse.solver.nested.training;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.staged.StageSolution;
import org.recourse.solver.cuts.Ledger;
import org.recourse.solver.nested.stage.Stages;

/**
 * Makes cuts for the nodes after a stage whose solution gives no valid cut yet: the stage is unbounded, or its
 * cost-to-go has no cut. So the user need not give a bound on that.
 */
record Lookahead(Block block) {
    /** A ray that so many ensembles in a row do nothing to block is taken to be unblocked. */
    private static final int IDLE_ENSEMBLES = 4;

    /** Adds cuts after an edge until its solution gives a valid one. */
    StageSolution completed(StageSolution first, PolicyGraph.Edge edge, double[] state, boolean isRay) {
        StageSolution solution = first;
        while (!solution.hasValidCut()) {
            boolean isUnbounded = solution.status() == LpStatus.UNBOUNDED;
            if (edge.target() == PolicyGraph.END
                    || !findsCut(new Visit.Start(
                            edge.target(), solution.nextState(), isRay || isUnbounded, Visit.ALL_PATHS))) {
                throw isUnbounded ? new Report.Abandoned(Report.Ending.UNBOUNDED) : Ledger.stalled();
            }
            solution = block.solve(edge, state, isRay);
        }
        return solution;
    }

    /** Looks one stage ahead, and if that gives no new cut, to the end. */
    private boolean findsCut(Visit.Start start) {
        long before = block.cutCount;
        cutAhead(start);
        try {
            if (block.cutCount == before) {
                new BackwardPass(block).run(new ForwardPass(block, false).run(List.of(start)));
            }
        } catch (Report.Abandoned abandoned) {
            abandoned.requireTooWide();
            SplittableRandom random = new SplittableRandom(before);
            for (int tries = 0; tries < IDLE_ENSEMBLES && block.cutCount == before; tries++) {
                double[] levels =
                        random.doubles(block.stages.pathLength(Stages.FADED)).toArray();
                Ensemble.run(
                        block, new Visit.Start(start.node(), start.state(), start.isRay(), levels), Order.Task.EXPLORE);
            }
        }
        return block.cutCount > before;
    }

    /** Makes a node's cut. A run of nodes after it that have none yet goes first, in a loop, since it may be long. */
    private void cutAhead(Visit.Start start) {
        Deque<Visit.Start> run = new ArrayDeque<>();
        for (Visit.Start next = start; next != null; next = firstWithoutCuts(next)) {
            run.push(next);
        }
        run.forEach(new BackwardPass(block)::cutAt);
    }

    private Visit.@Nullable Start firstWithoutCuts(Visit.Start from) {
        for (int number : block.stages.node(from.node()).edges()) {
            PolicyGraph.Edge edge = block.stages.edge(number);
            if (edge.target() != PolicyGraph.END
                    && block.costToGo(edge.target()).optimalityCuts().isEmpty()) {
                StageSolution guess = block.solve(edge, from.state(), from.isRay());
                boolean isRay = from.isRay() || guess.status() == LpStatus.UNBOUNDED;
                return guess.isInfeasible()
                        ? null
                        : new Visit.Start(edge.target(), guess.nextState(), isRay, Visit.ALL_PATHS);
            }
        }
        return null;
    }
}
