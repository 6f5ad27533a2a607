package org.recourse.solver.nested.training;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.staged.StageSolution;
import org.recourse.internal.numerics.Fingerprint;
import org.recourse.solver.nested.stage.Stages;

/**
 * Decides stage by stage under the current cuts, along one path or along all. The states that it reaches are where the
 * {@link BackwardPass} makes its cuts. Paths that reach a node with the same state go on as one.
 *
 * @param isCold whether every solve starts afresh, as those of a simulation do
 */
record ForwardPass(Block block, boolean isCold) {
    /** Beyond the paths that can always be evaluated, a pass is given up once one stage needs so many solves. */
    private static final int WIDEST = 20_000;

    /** The workers, to whom the master hands both passes from the first stage that is wide enough. */
    interface Helpers {
        Helpers NONE = (visits, isCold) -> false;

        /** Finishes the visits of one stage, unless they are too few to share. */
        boolean finish(List<Visit> visits, boolean isCold);
    }

    /** The visits at the starts, and those of each stage that still need a cut, the last stage first. */
    record Trajectory(List<Visit> first, Deque<List<Visit>> stages) {}

    Trajectory run(List<Visit.Start> starts) {
        if (block.stages.graph.cycle().isPresent() && !starts.stream().allMatch(Visit.Start::isSampled)) {
            throw new Report.Abandoned(Report.Ending.TOO_WIDE);
        }
        Trajectory trajectory = new Trajectory(
                starts.stream().map(start -> new Visit(start, block.stages)).toList(), new ArrayDeque<>());
        List<Visit> reached = unsettled(trajectory.first);
        for (int step = starts.isEmpty()
                        ? 0
                        : block.stages.node(starts.get(0).node()).stage();
                !reached.isEmpty() && !block.helpers.finish(reached, isCold);
                step++) {
            trajectory.stages.push(reached);
            reached = unsettled(nextStage(reached, step));
        }
        return trajectory;
    }

    /** Solves an edge, and first blocks any ray that makes it unbounded. */
    StageSolution decide(PolicyGraph.Edge edge, double[] state, boolean isRay) {
        StageSolution decision = block.follow(edge, state, isRay, isCold);
        if (decision.status() != LpStatus.UNBOUNDED) {
            return decision;
        }
        if (!block.stages.hasIntegers(edge.stage())) {
            return new Lookahead(block).completed(decision, edge, state, isRay);
        }
        new Lookahead(block).completed(block.solve(edge, state, isRay), edge, state, isRay);
        return block.follow(edge, state, isRay, isCold);
    }

    private List<Visit> nextStage(List<Visit> visits, int step) {
        Stages stages = block.stages;
        Map<Fingerprint, Visit> next = new LinkedHashMap<>();
        for (Visit visit : visits) {
            Visit.Start start = visit.start;
            PolicyGraph.Node node = stages.node(start.node());
            int chosen = start.isSampled() ? node.branchAt(start.levels()[step]) : -1;
            boolean isEnd = step + 1 == (start.isSampled() ? start.levels().length : stages.count());
            for (int branch = 0; branch < visit.decisions.length && !(isEnd && chosen >= 0); branch++) {
                if (chosen < 0 || branch == chosen) {
                    PolicyGraph.Edge edge = stages.edge(node.edges()[branch]);
                    StageSolution decision = decide(edge, start.state(), start.isRay());
                    visit.decisions[branch] = decision;
                    Visit.Start child =
                            new Visit.Start(edge.target(), decision.nextState(), start.isRay(), start.levels());
                    visit.children[branch] = decision.isInfeasible() || isEnd
                            ? null
                            : next.computeIfAbsent(child.place(), place -> new Visit(child, stages));
                }
            }
            if ((long) next.size() * node.edges().length > WIDEST
                    && chosen < 0
                    && stages.graph.pathCount() > Stages.MOST_EVALUATED) {
                throw new Report.Abandoned(Report.Ending.TOO_WIDE);
            }
        }
        return List.copyOf(next.values());
    }

    /** Leaves out the visits whose cost is known to be what the cuts say. */
    private List<Visit> unsettled(List<Visit> visits) {
        List<Visit> open = new ArrayList<>();
        for (Visit visit : visits) {
            Double cost = isCold || visit.start.isRay() || visit.start.isSampled()
                    ? null
                    : block.settled(visit.start.place());
            if (cost == null) {
                open.add(visit);
            } else {
                visit.cost = cost;
            }
        }
        return open;
    }
}
