package org.recourse.solver.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.recourse.api.Conflict;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.engine.WarmStart;
import org.recourse.api.execution.Blocks;
import org.recourse.api.execution.Decision;
import org.recourse.api.execution.Evaluator;
import org.recourse.api.execution.Job;
import org.recourse.api.execution.Shipping;

/** The workers' side of one pass over all scenarios. Nothing is kept of a scenario but its cost. */
record SweepJob(
        Blocks blocks,
        Supplier<? extends ScenarioSolver> solvers,
        Optional<Shipping<Boolean, SweepJob.Answer>> shipping)
        implements Job<Boolean, SweepJob.Answer> {
    private static final int MAX_CONFLICTS = 8;

    /**
     * A block's costs, which are infinity where there is no recourse and minus infinity where there is no limit.
     *
     * @param conflicts those of the first few infeasible scenarios
     */
    record Answer(double[] costs, List<Conflict> conflicts, long pivots) {}

    @Override
    public int blockCount() {
        return blocks.count();
    }

    @Override
    public Evaluator<Boolean, Answer> newEvaluator() {
        return new Sweeper(solvers.get());
    }

    private final class Sweeper implements Evaluator<Boolean, Answer> {
        private final ScenarioSolver solver;

        /** Where every block starts, on whichever thread. */
        private @Nullable WarmStart seed;

        Sweeper(ScenarioSolver solver) {
            this.solver = solver;
        }

        @Override
        public Optional<Answer> evaluate(Decision<Boolean> decision, int block, BooleanSupplier stop) {
            if (seed == null) {
                solver.solve(0, null, stop);
                seed = solver.save(null);
            }
            long pivotsBefore = solver.pivots();
            double[] costs = new double[blocks.end(block) - blocks.start(block)];
            List<Conflict> conflicts = new ArrayList<>();
            WarmStart previous = null;
            for (int k = 0; k < costs.length; k++) {
                LpStatus status = solver.solve(blocks.start(block) + k, k == 0 ? seed : previous, stop);
                if (status == LpStatus.STOPPED || stop.getAsBoolean()) {
                    return Optional.empty();
                }
                if (status == LpStatus.INFEASIBLE && conflicts.size() < MAX_CONFLICTS) {
                    conflicts.add(solver.conflict());
                }
                double limitless = status == LpStatus.INFEASIBLE ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
                costs[k] = status == LpStatus.OPTIMAL ? solver.cost() : limitless;
                previous = solver.save(previous);
            }
            return Optional.of(new Answer(costs, conflicts, solver.pivots() - pivotsBefore));
        }

        @Override
        public void close() {
            solver.close();
        }
    }
}
