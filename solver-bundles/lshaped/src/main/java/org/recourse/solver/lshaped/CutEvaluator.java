package org.recourse.solver.lshaped;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.recourse.api.engine.LpStatus;
import org.recourse.api.engine.WarmStart;
import org.recourse.api.execution.Decision;
import org.recourse.api.execution.Evaluator;
import org.recourse.api.structure.Subproblem;

/** Solves the scenarios of a block at a trial, and turns their duals into cuts. */
final class CutEvaluator implements Evaluator<Trial, BlockAnswer> {
    private final CutJob job;
    private final Subproblem subproblem;
    private final Partition partition;
    private int timestamp = -1;
    private @Nullable Seeds seeds;

    CutEvaluator(CutJob job, Subproblem subproblem) {
        this.job = job;
        this.subproblem = subproblem;
        partition = job.partition;
    }

    @Override
    public Optional<BlockAnswer> evaluate(Decision<Trial> decision, int block, BooleanSupplier stop) {
        Trial trial = decision.value();
        moveTo(decision);
        int first = partition.startOfBlock(block);
        int end = partition.endOfBlock(block);
        Seeds.Start last = null;
        long pivots = 0;
        AnswerBuilder answer = new AnswerBuilder(trial);
        for (int scenario = first; scenario < end; scenario++) {
            WarmStart own = trial.isRay() ? null : job.starts[scenario];
            WarmStart start = own;
            if (own == null || !job.hasHadOptimum[scenario]) {
                // A state that has only ever shown infeasibility is further from the optimum than another's optimum is.
                Seeds.Start other = seeds().nearest(scenario, last, stop);
                start = own == null || other.isOptimal() ? other.state() : own;
            }
            long pivotsBefore = subproblem.pivots();
            LpStatus status = subproblem.solve(scenario, start, stop);
            pivots += subproblem.pivots() - pivotsBefore;
            if (status == LpStatus.STOPPED || stop.getAsBoolean()) {
                return Optional.empty();
            }
            answer.add(subproblem, status, job.scenarios.probability(scenario));
            last = new Seeds.Start(scenario, subproblem.save(own), status == LpStatus.OPTIMAL);
            if (!trial.isRay()) {
                job.starts[scenario] = last.state();
                job.hasHadOptimum[scenario] |= last.isOptimal();
            }
            int group = partition.groupOf(scenario);
            if (scenario + 1 == Math.min(end, partition.endOfGroup(group))) {
                answer.endGroup(group);
            }
        }
        return Optional.of(answer.build(cuts -> job.combine(block, cuts, trial), end - first, pivots));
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
        seeds = null;
        if (decision.value().isRay()) {
            subproblem.moveAlong(decision.value().values());
        } else {
            subproblem.moveTo(decision.value().values());
        }
    }

    /** Each thread solves its own seeds. That work is not counted, so that the counts repeat too. */
    private Seeds seeds() {
        seeds = seeds == null ? new Seeds(job.scenarios, job.width, subproblem) : seeds;
        return seeds;
    }
}
