package org.recourse.solver.nested.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.recourse.api.SolveException;
import org.recourse.api.estimation.Interval;
import org.recourse.api.program.PolicyGraph;
import org.recourse.api.program.RandomEntry;
import org.recourse.internal.faults.Stopped;

/**
 * Tries to prove that every edge has a decision at every state within the states' ranges. The feasible states are a
 * convex set, so the corners of that box settle it. A side toward which a state can go without end needs no corner.
 * With integers there is no such proof.
 */
final class CompleteRecourse {
    private static final int MOST_CORNERS = 64;

    private CompleteRecourse() {}

    static boolean isProved(Block block) {
        if (block.stages.isInteger) {
            return false;
        }
        try {
            Map<Integer, List<double[]>> known = new HashMap<>();
            for (PolicyGraph.Edge edge : block.stages.graph.edges()) {
                // Along a ray, finite bounds and right-hand sides count for nothing.
                boolean isLikeOthers = Arrays.stream(edge.values()).allMatch(Double::isFinite)
                        && Arrays.stream(block.stages.graph.entries()[edge.stage()])
                                .mapToObj(block.stages.core.entries()::get)
                                .noneMatch(entry -> entry.target() == RandomEntry.Target.COEFFICIENT);
                List<double[]> corners = isLikeOthers
                        ? known.computeIfAbsent(edge.stage(), stage -> corners(block, edge))
                        : corners(block, edge);
                if (corners.isEmpty()
                        || corners.stream()
                                .anyMatch(corner ->
                                        block.solve(edge, corner, false).isInfeasible())) {
                    return false;
                }
            }
            return true;
        } catch (Stopped | SolveException unfinished) {
            return false;
        }
    }

    /** Returns none if they are too many, or infinitely far. */
    private static List<double[]> corners(Block block, PolicyGraph.Edge edge) {
        List<Interval> ranges = block.stages.form.stateRanges(edge.stage() - 1);
        int width = ranges.size();
        List<double[]> corners = List.of(new double[width]);
        for (int k = 0; k < width; k++) {
            List<Double> ends = new ArrayList<>();
            for (int side = -1; side <= 1; side += 2) {
                double[] ray = new double[width];
                ray[k] = side;
                if (block.solve(edge, ray, true).isInfeasible()) {
                    ends.add(side < 0 ? ranges.get(k).low() : ranges.get(k).high());
                }
            }
            if (!ends.stream().allMatch(Double::isFinite) || corners.size() * ends.size() > MOST_CORNERS) {
                return List.of();
            }
            corners = ends.isEmpty() ? corners : extended(corners, k, ends);
        }
        return corners;
    }

    private static List<double[]> extended(List<double[]> corners, int state, List<Double> ends) {
        List<double[]> extended = new ArrayList<>();
        for (double[] corner : corners) {
            for (double end : ends) {
                double[] copy = corner.clone();
                copy[state] = end;
                extended.add(copy);
            }
        }
        return extended;
    }
}
