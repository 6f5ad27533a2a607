package org.recourse.solver.nested.training;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.recourse.api.solver.SolveContext;
import org.recourse.api.staged.CutPlan;
import org.recourse.api.staged.CutPool;
import org.recourse.internal.faults.Stopped;
import org.recourse.solver.nested.stage.Stages;

/** A plan's costs-to-go, made exact at further states. */
public final class Refinement implements AutoCloseable {
    /** A cut of a stage with integers may close only part of its gap, so the states are cut again. */
    private static final int INTEGER_SWEEPS = 10;

    private final PassWorkers workers;
    private final Stages stages;

    /** Makes cuts at each node's states, until it is stopped. */
    public Refinement(
            Configuration configuration, CutPlan plan, IntFunction<List<double[]>> states, SolveContext context) {
        workers = new PassWorkers(configuration, 2, context);
        stages = configuration.stages();
        for (int number = 0; number < plan.nodes().size(); number++) {
            int node = number;
            workers.pools.addAll(plan.nodes().get(node).cuts().stream()
                    .map(cut -> new NodeCut(node, cut, new double[cut.gradient().length], true))
                    .toList());
        }
        int sweeps = stages.isInteger && stages.form.hasBinaryStates() ? INTEGER_SWEEPS : 1;
        try {
            for (long known = -1; sweeps > 0 && known < workers.block.cutCount; sweeps--) {
                known = workers.block.cutCount;
                workers.cutAt(states, stages.rounds(Stages.FADED));
            }
        } catch (Stopped stopped) {
            context.warn("The values were not refined in all stages, so they may be off where no path has gone.");
        } finally {
            workers.dismiss();
        }
        workers.block.stop = () -> false;
    }

    /**
     * Returns a node's cost-to-go, or NaN if it is infeasible. With integers the node is solved, since its cuts hold
     * only within the states' ranges.
     */
    public double valueAt(int node, double[] state) {
        if (stages.isInteger) {
            double[] values = Arrays.stream(stages.node(node).edges())
                    .mapToDouble(edge -> workers.block
                            .decide(stages.edge(edge), state, false)
                            .value())
                    .toArray();
            return Arrays.stream(values).allMatch(Double::isFinite)
                    ? workers.block.measure(stages.node(node).probabilities(), values)
                    : Double.NaN;
        }
        CutPool pool = workers.pools.of(node);
        double value = pool.valueAt(state, false);
        return pool.mostViolated(state, value, false, cut -> false).isPresent() ? Double.NaN : value;
    }

    @Override
    public void close() {
        workers.close();
    }
}
