package org.recourse.solver.lshaped;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.engine.WarmStart;
import org.recourse.api.execution.Decision;
import org.recourse.api.execution.Evaluator;
import org.recourse.api.program.Scenarios;
import org.recourse.api.structure.Subproblem;

/** Solves the scenarios of a block at a trial, and turns their duals into cuts. */
final class CutEvaluator implements Evaluator<Trial, BlockAnswer> {
    private final CutJob job;
    private final Scenarios scenarios;
    private final Subproblem subproblem;
    private final Partition partition;
    private final @Nullable WarmStart[] starts;
    private int timestamp = -1;
    private @Nullable WarmStart seed;

    CutEvaluator(CutJob job, Subproblem subproblem) {
        this.job = job;
        this.subproblem = subproblem;
        scenarios = job.scenarios;
        partition = job.partition;
        starts = job.starts;
    }

    @Override
    public Optional<BlockAnswer> evaluate(Decision<Trial> decision, int block, BooleanSupplier stop) {
        Trial trial = decision.value();
        moveTo(decision);
        int first = partition.startOfBlock(block);
        int end = partition.endOfBlock(block);
        WarmStart neighbour = trial.isRay() || starts[first] == null ? seed(stop) : null;
        long pivotsBefore = subproblem.pivots();
        AnswerBuilder answer = new AnswerBuilder(trial);
        for (int scenario = first; scenario < end; scenario++) {
            WarmStart own = trial.isRay() ? null : starts[scenario];
            LpStatus status = subproblem.solve(scenario, own == null ? neighbour : own, stop);
            if (status == LpStatus.STOPPED || stop.getAsBoolean()) {
                return Optional.empty();
            }
            answer.add(subproblem, status, scenarios.probability(scenario));
            neighbour = subproblem.save(own);
            if (!trial.isRay()) {
                starts[scenario] = neighbour;
            }
            int group = partition.groupOf(scenario);
            if (scenario + 1 == Math.min(end, partition.endOfGroup(group))) {
                answer.endGroup(group);
            }
        }
        return Optional.of(
                answer.build(cuts -> job.combine(block, cuts, trial), end - first, subproblem.pivots() - pivotsBefore));
    }

    @Override
    public void close() {
        subproblem.close();
    }

    private void moveTo(Decision<Trial> decision) {
        if (decision.timestamp() == timestamp) {
            return;
        }
        timestamp = decision.timestamp();
        seed = null;
        if (decision.value().isRay()) {
            subproblem.moveAlong(decision.value().values());
        } else {
            subproblem.moveTo(decision.value().values());
        }
    }

    /** Returns a start for a block that has none. Every thread finds the same one, which keeps runs repeatable. */
    private WarmStart seed(BooleanSupplier stop) {
        if (seed == null) {
            subproblem.solve(0, null, stop);
            seed = subproblem.save(null);
        }
        return seed;
    }
}
