package org.recourse.solver.nested.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.recourse.solver.nested.stage.Stages;

/**
 * One backward pass for many paths at once. A cut falls behind by all that the later stages gain after it was made, so
 * over a long horizon only the latest cuts count. Here every cut of a stage rests on all the new ones of the next, and
 * the states of a stage {@linkplain DualSharing share their duals}.
 */
final class Sweep {
    /** The first iterations move the states too far for many cuts at them to pay. */
    private static final int FIRST_ITERATION = 32;

    static final int ITERATIONS_BETWEEN = 4;
    private static final int MOST_PATHS = 256;

    /** Sweeps pay where a stage has so many branches, whose duals they can share. */
    private static final int MANY_BRANCHES = 16;

    private Sweep() {}

    /** Returns the paths of the sweep that is due after an iteration, or 0. They grow with the horizon. */
    static int paths(Stages stages, int iteration) {
        boolean isDue = iteration >= FIRST_ITERATION
                && iteration % ITERATIONS_BETWEEN == 0
                && !stages.isInteger
                && stages.graph.cycle().isEmpty()
                && stages.graph.pathCount() > Stages.MOST_EVALUATED
                && Arrays.stream(stages.mostBranches).average().orElse(0) >= MANY_BRANCHES;
        return isDue ? Math.min(MOST_PATHS, 2 * Math.min(iteration, stages.count())) : 0;
    }

    static void run(PassWorkers workers, List<Visit.Start> paths) {
        Stages stages = workers.block.stages;
        Map<Integer, List<double[]>> states = new HashMap<>();
        for (double[] path : workers.share(Order.Task.FORWARD, paths)) {
            for (int at = 0; at < path.length; ) {
                int node = (int) path[at++];
                int end = at + stages.width(stages.node(node).stage());
                states.computeIfAbsent(node, none -> new ArrayList<>()).add(Arrays.copyOfRange(path, at, end));
                at = end;
            }
        }
        workers.cutAt(node -> states.getOrDefault(node, List.of()), 1, Visit.SOME_BRANCHES);
    }

    /** A block's part: each node of a path, followed by the state in which it is reached. */
    static double[] states(Block block, Visit.Start start) {
        return new ForwardPass(block, false)
                .run(List.of(start)).stages().stream()
                        .flatMap(List::stream)
                        .flatMapToDouble(visit -> DoubleStream.concat(
                                DoubleStream.of(visit.start.node()), Arrays.stream(visit.start.state())))
                        .toArray();
    }
}
